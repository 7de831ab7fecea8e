/* SPDX-License-Identifier: GPL-2.0 */
/* The command set of the HD44780-like modules, over any bus. */
#ifndef VFD_HD44780_H
#define VFD_HD44780_H

#include "../text/text.h"

/* The longest that an instruction takes, as on an HD44780. */
#define VFD_HD44780_HOME_US	2300U

/**
 * struct vfd_hd44780 - a module with two rows and four brightness levels
 * @text: fill in its device, model, columns and ROM
 * @chip: fill in its power and reset times
 * @write: one cycle of the bus; on a four-bit bus the nibble is the top half of @bits
 * @four_bit: a byte takes two cycles
 * @function_4_bit: tell the chip that the bus has four bits, whatever @four_bit says
 */
struct vfd_hd44780 {
	struct vfd_text_panel text;
	struct vfd_chip chip;
	int (*write)(struct vfd_hd44780 *hd, bool data, u8 bits);
	bool four_bit;
	bool function_4_bit;

	/* private: the command layer's own */
	u32 delay_us;
	u8 control;		/* the last Display Control */
	u8 address;		/* the command that would set the address counter as it is */
};

int devm_vfd_hd44780_register(struct vfd_hd44780 *hd);

#endif
