// SPDX-License-Identifier: GPL-2.0
/* The HD44780-like modules' three wires: a start byte and one more in each strobe period. */
#include "chip.h"

#define START_WRITE	0xf8
#define START_RS	0x02

static void three_wire_byte(struct chip *chip, u32 index, u8 value)
{
	u8 *start = &chip->serial.head[0];

	if (!index)
		*start = value;
	if ((*start & ~START_RS) != START_WRITE) {
		if (!index)
			breach(chip, BAD_START_BYTE, "start byte %02X", value);
	} else if (index == 1) {
		hd44780_write(chip, *start & START_RS, value);
	} else if (index == 2) {
		breach(chip, LONG_COMMAND, "a third byte in one strobe period");
	}
}

static void three_wire_deselected(struct chip *chip, u32 count)
{
	if (count == 1)
		breach(chip, SHORT_COMMAND, "a start byte alone");
}

const struct framing three_wire_framing = {
	.rules = BIT(BAD_START_BYTE) | BIT(SHORT_COMMAND) | BIT(LONG_COMMAND),
	.msb_first = true,
	.byte = three_wire_byte,
	.deselected = three_wire_deselected,
};
