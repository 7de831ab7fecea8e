// SPDX-License-Identifier: GPL-2.0
/* The parallel receiver: an M68 or i80 bus, with the uPD16314's timing. */
#include "chip.h"

static const s64 m68_ns[RULE_COUNT] = {
	[STROBE_CYCLE] = 500, [STROBE_ACTIVE] = 230, [STROBE_IDLE] = 230,
	[RS_SETUP] = 20, [RS_HOLD] = 10, [DATA_SETUP] = 80, [DATA_HOLD] = 10,
};

static const s64 i80_ns[RULE_COUNT] = {
	[STROBE_CYCLE] = 200, [STROBE_ACTIVE] = 30, [STROBE_IDLE] = 100,
	[RS_SETUP] = 10, [RS_HOLD] = 10, [DATA_SETUP] = 55, [DATA_HOLD] = 55,
};

static void parallel_reset(struct chip *chip)
{
	chip->parallel.began = NEVER;
	chip->parallel.ended = NEVER;
}

static void parallel_init(struct chip *chip)
{
	struct parallel *bus = &chip->parallel;

	bus->i80 = wired(chip, WR);
	for (int rule = 0; rule < RULE_COUNT; rule++)
		chip->least_ns[rule] += bus->i80 ? i80_ns[rule] : m68_ns[rule];
	if (wired(chip, RW) || wired(chip, RD))
		chip->rules |= BIT(READ_DURING_WRITE);
	bus->address_changed = NEVER;
	bus->data_changed = NEVER;
	parallel_reset(chip);
}

static bool strobe_is_active(const struct chip *chip)
{
	return chip->parallel.i80 ? low(chip, WR) : high(chip, ENABLE);
}

static bool require_writing(struct chip *chip)
{
	if (low(chip, RW) && high(chip, RD))
		return true;
	breach(chip, READ_DURING_WRITE, "%s during the strobe",
	       chip->parallel.i80 ? "/RD is not high" : "R/W is not low");
	return false;
}

static void strobe_began(struct chip *chip)
{
	struct parallel *bus = &chip->parallel;

	require(chip, STROBE_CYCLE, bus->began);
	require(chip, STROBE_IDLE, bus->ended);
	require(chip, RS_SETUP, bus->address_changed);
	if (chip->level[RS] == UNKNOWN)
		breach(chip, RS_SETUP, "RS was never driven");
	require_writing(chip);
	bus->began = chip->now;
}

static void strobe_ended(struct chip *chip)
{
	struct parallel *bus = &chip->parallel;
	u8 value = 0;

	require(chip, STROBE_ACTIVE, bus->began);
	require(chip, DATA_SETUP, bus->data_changed);
	for (int bit = 0; bit < 8; bit++) {
		if (chip->level[D0 + bit] == UNKNOWN)
			breach(chip, DATA_SETUP, "D%d was never driven", bit);
		value |= high(chip, D0 + bit) << bit;
	}
	chip->traffic.wire_bits += wired(chip, D0) ? 8 : 4;
	if (require_writing(chip))
		hd44780_strobe(chip, high(chip, RS), value);
	bus->ended = chip->now;
}

static void strobe_changed(struct chip *chip)
{
	if (!admits_signal(chip))
		return;
	if (strobe_is_active(chip))
		strobe_began(chip);
	else
		strobe_ended(chip);
	note_edge(chip);
}

static void parallel_changed(struct chip *chip, enum pin pin, bool edge)
{
	struct parallel *bus = &chip->parallel;
	bool judged = edge && high(chip, VDD);
	bool mid_strobe = judged && strobe_is_active(chip) && bus->began.real != LONG_AGO;

	if (pin == ENABLE || pin == WR) {
		if (edge)
			strobe_changed(chip);
	} else if (pin == RD) {
		if (mid_strobe)
			require_writing(chip);
	} else if (pin == RS || pin == RW) {
		if (mid_strobe)
			breach(chip, chip->now.real == bus->began.real ? RS_SETUP : RS_HOLD,
			       "%s changed during the strobe", pin == RS ? "RS" : "R/W");
		else if (judged)
			require(chip, RS_HOLD, bus->ended);
		bus->address_changed = chip->now;
	} else {
		if (judged)
			require(chip, DATA_HOLD, bus->ended);
		/* The ideal host sets its data during a wait that it has anyway. */
		bus->data_changed = (struct stamp){ chip->now.real, LONG_AGO };
	}
}

const struct link parallel_link = {
	.init = parallel_init,
	.changed = parallel_changed,
	.reset = parallel_reset,
};
