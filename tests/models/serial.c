// SPDX-License-Identifier: GPL-2.0
/* The serial receiver: the clock idles high and, but for an option, its rising edge samples. */
#include "chip.h"

static void serial_reset(struct chip *chip)
{
	struct serial *serial = &chip->serial;

	serial->selected = NEVER;
	serial->rose = NEVER;
	serial->fell = NEVER;
	serial->data_changed = NEVER;
	serial->admitted = false;
	chip->breaches.held_count = 0;
	serial->bits = 0;
	serial->count = 0;
}

static void serial_restart(struct chip *chip)
{
	serial_reset(chip);
	chip->frames = (struct frames){ .awaits_reset = chip->config.reset_pulse };
}

static void serial_init(struct chip *chip)
{
	const struct framing *framing = chip->part->framing;

	add_limits(chip, chip->part->serial_ns);
	chip->rules |= framing->rules;
	if (wired(chip, CS))
		chip->rules |= BIT(CLOCK_IDLE) | BIT(PARTIAL_BYTE);
	if (chip->config.gapless)
		chip->least_ns[BYTE_GAP] = 0;
	if (framing->init)
		framing->init(chip);
	chip->serial.deselected = NEVER;
	serial_restart(chip);
}

static void cs_fell(struct chip *chip)
{
	struct serial *serial = &chip->serial;
	bool clock_just_rose = serial->rose.real == chip->now.real;

	serial_reset(chip);
	serial->admitted = admits_signal(chip);
	if (!serial->admitted)
		return;
	if (!high(chip, SCK) || clock_just_rose)
		breach(chip, CLOCK_IDLE, "the clock was not high before chip select fell");
	require(chip, CS_OFF, serial->deselected);
	serial->selected = chip->now;
	chip->traffic.selections++;
	note_edge(chip);
}

static void cs_rose(struct chip *chip)
{
	struct serial *serial = &chip->serial;

	if (serial->admitted && powered(chip)) {
		if (serial->bits || serial->count)
			confirm_held(chip);
		require(chip, CS_HOLD, serial->rose);
		note_edge(chip);
		if (serial->bits)
			breach(chip, PARTIAL_BYTE, "%u bits after %u bytes", serial->bits,
			       serial->count);
		if (serial->count)
			chip->part->framing->deselected(chip, serial->count);
	}
	serial->deselected = chip->now;
	serial_reset(chip);
}

static void shift_in(struct chip *chip, bool bit)
{
	const struct framing *framing = chip->part->framing;
	struct serial *serial = &chip->serial;

	chip->traffic.wire_bits++;
	if (framing->bit) {
		framing->bit(chip, bit);
		return;
	}
	if (framing->msb_first)
		serial->shifter = serial->shifter << 1 | bit;
	else
		serial->shifter = serial->shifter >> 1 | bit << 7;
	if (++serial->bits < 8)
		return;
	serial->bits = 0;
	framing->byte(chip, serial->count++, serial->shifter);
}

static void clock_rose(struct chip *chip)
{
	struct serial *serial = &chip->serial;

	require(chip, CLOCK_LOW, serial->fell);
	require(chip, CLOCK_CYCLE, serial->rose);
	require(chip, DATA_SETUP, serial->data_changed);
	if (undriven(chip, MOSI) && chip->least_ns[DATA_SETUP])
		breach(chip, DATA_SETUP, "the data line is not driven");
	shift_in(chip, high(chip, MOSI));
	serial->rose = chip->now;
}

static void clock_fell(struct chip *chip)
{
	struct serial *serial = &chip->serial;

	require(chip, CLOCK_HIGH, serial->rose);
	if (!serial->bits) {
		if (serial->count)
			require(chip, BYTE_GAP, serial->rose);
		else
			require(chip, CS_SETUP, serial->selected);
	}
	serial->fell = chip->now;
}

static void clock_changed(struct chip *chip)
{
	bool samples = high(chip, SCK) != chip->config.falling_edge;
	struct serial *serial = &chip->serial;
	bool listening = serial->admitted && powered(chip);

	/* Raising the clock to its idle level after power-on begins nothing. */
	if (!listening && !wired(chip, CS) && powered(chip) && high(chip, SCK) && !high(chip, MOSI))
		return;
	if (samples)
		confirm_held(chip);
	else
		chip->breaches.holding = true;
	if (!listening)
		serial->admitted = admits_signal(chip);
	if (!serial->admitted)
		return;
	if (samples)
		clock_rose(chip);
	else
		clock_fell(chip);
	note_edge(chip);
}

static void serial_changed(struct chip *chip, enum pin pin, bool edge)
{
	struct serial *serial = &chip->serial;

	if (pin == CS) {
		chip->breaches.holding = low(chip, CS);
		if (!edge)
			serial_reset(chip);
		else if (low(chip, CS))
			cs_fell(chip);
		else
			cs_rose(chip);
	} else if (!low(chip, CS)) {
		/* Another chip's traffic: only cs_fell() looks at this. */
		if (pin == SCK && edge)
			serial->rose = chip->now;
	} else if (pin == MOSI) {
		if (edge && powered(chip))
			require(chip, DATA_HOLD, serial->rose);
		if (!wired(chip, CS))
			noritake_data_changed(chip);
		serial->data_changed = chip->now;
	} else if (edge) {
		clock_changed(chip);
	}
	chip->breaches.holding = false;
}

const struct link serial_link = {
	.init = serial_init,
	.changed = serial_changed,
	.reset = serial_restart,
};
