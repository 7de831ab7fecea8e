// SPDX-License-Identifier: GPL-2.0
/* The CU20027's 16-bit frames, in every reading of its datasheet. None is confirmed. */
#include "chip.h"

#define START_RS	0x08
#define START_E		0x04
#define START_RST	0x01

/* No setup or hold time is known. This one tells the clock's two edges apart at 100 kHz. */
#define STEADY_NS	(2 * US)

static void noritake_init(struct chip *chip)
{
	if (!chip->config.byte_frames)
		chip->rules |= BIT(NIBBLE_MISMATCH);
}

static void nibble_frame(struct chip *chip, bool rs, bool enable, u8 nibble)
{
	struct frames *frames = &chip->frames;
	bool was_enabled = frames->awaits_dummy;

	frames->awaits_dummy = enable;
	if (enable) {
		if (was_enabled)
			breach(chip, MISSING_DUMMY, "two frames in a row with E = 1");
		frames->latched_rs = rs;
		frames->latched_nibble = nibble;
	} else if (was_enabled) {
		if (rs != frames->latched_rs || nibble != frames->latched_nibble)
			breach(chip, NIBBLE_MISMATCH, "RS %d nibble %X, then RS %d nibble %X",
			       frames->latched_rs, frames->latched_nibble, rs, nibble);
		hd44780_strobe(chip, 0, rs, nibble << 4);
	}
}

static void byte_frame(struct chip *chip, bool rs, u8 value)
{
	struct frames *frames = &chip->frames;
	bool awaited = frames->awaits_dummy;
	bool is_dummy = !rs && !value;

	frames->awaits_dummy = !is_dummy;
	if (awaited && is_dummy)
		return;
	if (awaited)
		breach(chip, MISSING_DUMMY, "byte %02X in place of the dummy frame", value);
	hd44780_write(chip, rs, value);
}

static void reset_frame(struct chip *chip)
{
	chip->frames.awaits_reset = false;
	/* The frame that ends the pulse looks like a dummy. */
	chip->frames.awaits_dummy = chip->config.byte_frames;
	chip->state.resets++;
	restart(chip);
	note_glass(chip);
}

static u8 reversed(u8 byte)
{
	u8 result = 0;

	for (int bit = 0; bit < 8; bit++)
		result = result << 1 | (byte >> bit & 1);
	return result;
}

static void take_frame(struct chip *chip, u8 start, u8 payload)
{
	const struct config *config = &chip->config;
	u8 value = config->lsb_first ? reversed(payload) : payload;

	if (chip->frames.unsteady)
		breach(chip, WRONG_EDGE, "the data line moved at the sampling edge");
	else if ((start ^ config->start_byte) & START_RST)
		reset_frame(chip);
	else if (chip->frames.awaits_reset)
		breach(chip, START_UP_ORDER, "no RST pulse since power-on");
	else if (config->byte_frames)
		byte_frame(chip, start & START_RS, value);
	else
		nibble_frame(chip, start & START_RS, start & START_E,
			     config->low_nibble ? value & 0x0f : value >> 4);
}

static bool is_start_byte(const struct chip *chip, u8 byte)
{
	u8 free_bits = chip->config.byte_frames ? START_RS : START_RS | START_E;
	u8 difference = byte ^ chip->config.start_byte;

	return !(difference & ~free_bits) || difference == START_RST;
}

/* The receiver slides along the bits until the last eight are a start byte. Zeros are idle. */
static void hunt(struct chip *chip)
{
	struct frames *frames = &chip->frames;

	if (frames->window_bits == 8 && is_start_byte(chip, frames->window)) {
		frames->start = frames->window;
		frames->in_payload = true;
		frames->window_bits = 0;
		frames->bits_since_a_one = 0;
	} else if (!frames->window) {
		frames->bits_since_a_one = 0;
		frames->unsteady = false;
	} else if (frames->bits_since_a_one < 8 && ++frames->bits_since_a_one == 8) {
		breach(chip, BAD_START_BYTE, "start byte %02X", frames->window);
	}
}

static void noritake_bit(struct chip *chip, bool bit)
{
	struct frames *frames = &chip->frames;

	frames->unsteady |= chip->now.real - chip->serial.data_changed.real < STEADY_NS;
	frames->window = frames->window << 1 | bit;
	frames->window_bits += frames->window_bits < 8;
	if (!frames->in_payload) {
		hunt(chip);
	} else if (frames->window_bits == 8) {
		take_frame(chip, frames->start, frames->window);
		frames->in_payload = false;
		frames->unsteady = false;
		frames->window = 0;
		frames->window_bits = 0;
	}
}

void noritake_data_changed(struct chip *chip)
{
	/* Between frames the host may do as it likes. */
	if (chip->frames.window_bits || chip->frames.in_payload)
		chip->frames.unsteady |= chip->now.real - chip->serial.rose.real < STEADY_NS;
}

const struct framing noritake_framing = {
	.rules = BIT(BAD_START_BYTE) | BIT(MISSING_DUMMY) | BIT(WRONG_EDGE),
	.init = noritake_init,
	.bit = noritake_bit,
};
