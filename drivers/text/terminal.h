/* SPDX-License-Identifier: GPL-2.0 */
/* The termios calls on a file in page mode. */
#ifndef VFD_TERMINAL_H
#define VFD_TERMINAL_H

#include <linux/termios.h>

void vfd_terminal_init(struct ktermios *settings);
int vfd_terminal_ioctl(struct ktermios *settings, unsigned int command, void __user *argument);

#endif
