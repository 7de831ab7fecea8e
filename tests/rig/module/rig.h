/* SPDX-License-Identifier: GPL-2.0 */
/* The rig's instruments: buses that log each edge with its time. */
#ifndef RIG_H
#define RIG_H

#include <linux/debugfs.h>
#include <linux/platform_device.h>

/* As on a Pi's header; the expander's ports follow the GPIO chip's lines. */
#define RIG_MOSI	10
#define RIG_SCK		11
#define RIG_LINES	64

extern struct dentry *rig_debugfs;
extern struct platform_driver rig_gpio_driver;
extern struct platform_driver rig_spi_driver;
extern struct platform_driver rig_i2c_driver;

int rig_log_init(void);
unsigned long rig_log_begin(void);
void rig_log(u64 ns, unsigned int line, bool level);
void rig_log_end(unsigned long flags);
void rig_log_lines(unsigned int first, unsigned long mask, unsigned long levels);

void rig_fault_init(void);
bool rig_should_fail(unsigned long lines);

int rig_pi_init(void);

#endif
