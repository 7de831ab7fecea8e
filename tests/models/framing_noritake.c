// SPDX-License-Identifier: GPL-2.0
/* The CU20027's 16-bit frames, in both readings of its datasheet. Neither is confirmed. */
#include "chip.h"

#define START_RS	0x08
#define START_E		0x04

static void noritake_init(struct chip *chip)
{
	chip->serial.hunts = chip->config.start_byte & 0x80;
	if (!chip->config.byte_frames)
		chip->rules |= BIT(NIBBLE_MISMATCH);
}

static void nibble_frame(struct chip *chip, bool rs, bool enable, u8 nibble)
{
	struct serial *serial = &chip->serial;
	bool was_enabled = serial->awaits_dummy;

	serial->awaits_dummy = enable;
	if (enable) {
		if (was_enabled)
			breach(chip, MISSING_DUMMY, "two frames in a row with E = 1");
		serial->latched_rs = rs;
		serial->latched_nibble = nibble;
	} else if (was_enabled) {
		if (rs != serial->latched_rs || nibble != serial->latched_nibble)
			breach(chip, NIBBLE_MISMATCH, "RS %d nibble %X, then RS %d nibble %X",
			       serial->latched_rs, serial->latched_nibble, rs, nibble);
		hd44780_strobe(chip, rs, nibble << 4);
	}
}

static void byte_frame(struct chip *chip, bool rs, u8 value)
{
	struct serial *serial = &chip->serial;
	bool awaited = serial->awaits_dummy;
	bool is_dummy = !rs && !value;

	serial->awaits_dummy = !is_dummy;
	if (awaited && is_dummy)
		return;
	if (awaited)
		breach(chip, MISSING_DUMMY, "byte %02X in place of the dummy frame", value);
	hd44780_write(chip, rs, value);
}

static void noritake_byte(struct chip *chip, u32 index, u8 value)
{
	u8 free_bits = chip->config.byte_frames ? START_RS : START_RS | START_E;
	u8 *start = &chip->serial.head[0];

	if (!index) {
		*start = value;
		return;
	}
	chip->serial.count = 0;
	if ((*start & ~free_bits) != chip->config.start_byte)
		breach(chip, BAD_START_BYTE, "start byte %02X", *start);
	else if (chip->config.byte_frames)
		byte_frame(chip, *start & START_RS, value);
	else
		nibble_frame(chip, *start & START_RS, *start & START_E, value >> 4);
}

const struct framing noritake_framing = {
	.rules = BIT(BAD_START_BYTE) | BIT(MISSING_DUMMY),
	.msb_first = true,
	.init = noritake_init,
	.byte = noritake_byte,
};
