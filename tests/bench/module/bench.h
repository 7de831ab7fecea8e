/* SPDX-License-Identifier: GPL-2.0 */
/* The bench's instruments: buses that log each edge with its time. */
#ifndef BENCH_H
#define BENCH_H

#include <linux/debugfs.h>
#include <linux/platform_device.h>

/* As on a Pi's header; the expander's ports follow the GPIO chip's lines. */
#define BENCH_MOSI	10
#define BENCH_SCK	11
#define BENCH_LINES	64

extern struct dentry *bench_debugfs;
extern struct platform_driver bench_gpio_driver;
extern struct platform_driver bench_spi_driver;
extern struct platform_driver bench_i2c_driver;

int bench_log_init(void);
unsigned long bench_log_begin(void);
void bench_log(u64 ns, unsigned int line, bool level);
void bench_log_end(unsigned long flags);
void bench_log_lines(unsigned int first, unsigned long mask, unsigned long levels);

void bench_fault_init(void);
bool bench_should_fail(unsigned long lines);

int bench_pi_init(void);

#endif
