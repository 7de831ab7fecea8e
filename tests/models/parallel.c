// SPDX-License-Identifier: GPL-2.0
/* The parallel receiver: an M68 or i80 bus, with a strobe for each controller. */
#include "chip.h"

static void parallel_reset(struct chip *chip)
{
	for (int i = 0; i < CONTROLLERS; i++)
		chip->parallel.strobes[i] = (struct strobe){ NEVER, NEVER, false };
	chip->breaches.held_count = 0;
}

static void parallel_init(struct chip *chip)
{
	struct parallel *bus = &chip->parallel;

	bus->i80 = wired(chip, WR);
	add_limits(chip, bus->i80 ? chip->part->i80_ns : chip->part->m68_ns);
	chip->rules |= BIT(NIBBLE_MISMATCH);
	if (wired(chip, RW) || wired(chip, RD))
		chip->rules |= BIT(READ_DURING_WRITE);
	bus->address_changed = NEVER;
	bus->data_changed = NEVER;
	parallel_reset(chip);
}

static bool require_writing(struct chip *chip)
{
	if (low(chip, RW) && high(chip, RD))
		return true;
	breach(chip, READ_DURING_WRITE, "%s during the strobe",
	       chip->parallel.i80 ? "/RD is not high" : "R/W is not low");
	return false;
}

static u8 read_bus(const struct chip *chip)
{
	u8 value = 0;

	for (int bit = 0; bit < 8; bit++)
		value |= high(chip, D0 + bit) << bit;
	return value;
}

static void strobe_began(struct chip *chip, struct strobe *strobe)
{
	strobe->open = true;
	chip->breaches.holding = true;
	if (!admits_signal(chip))
		return;
	require(chip, STROBE_CYCLE, strobe->began);
	require(chip, STROBE_IDLE, strobe->ended);
	require(chip, RS_SETUP, chip->parallel.address_changed);
	if (undriven(chip, RS))
		breach(chip, RS_SETUP, "RS is not driven");
	require_writing(chip);
	strobe->began = chip->now;
	note_edge(chip);
}

/* A strobe that the host never began only goes to its idle level, if it can write nothing. */
static bool only_goes_idle(const struct chip *chip, const struct strobe *strobe)
{
	return !strobe->open && (!powered(chip) ||
				 (chip->parallel.i80 && !high(chip, RS) && !read_bus(chip)));
}

static void strobe_ended(struct chip *chip, u32 controller)
{
	struct strobe *strobe = &chip->parallel.strobes[controller];

	if (only_goes_idle(chip, strobe))
		return;
	strobe->open = false;
	confirm_held(chip);
	if (!admits_signal(chip))
		return;
	require(chip, STROBE_ACTIVE, strobe->began);
	require(chip, DATA_SETUP, chip->parallel.data_changed);
	for (int bit = 0; bit < 8; bit++)
		if (undriven(chip, D0 + bit))
			breach(chip, DATA_SETUP, "D%d is not driven", bit);
	chip->traffic.wire_bits += wired(chip, D0) ? 8 : 4;
	if (require_writing(chip))
		hd44780_strobe(chip, controller, high(chip, RS), read_bus(chip));
	strobe->ended = chip->now;
	note_edge(chip);
}

static void judge_line(struct chip *chip, enum pin pin, const struct strobe *strobe)
{
	bool mid_strobe = strobe->open && strobe->began.real != LONG_AGO;

	chip->breaches.holding = mid_strobe;
	if (pin >= D0)
		require(chip, DATA_HOLD, strobe->ended);
	else if (pin != RD && !mid_strobe)
		require(chip, RS_HOLD, strobe->ended);
	else if (pin != RD)
		breach(chip, chip->now.real == strobe->began.real ? RS_SETUP : RS_HOLD,
		       "%s changed during the strobe", pin == RS ? "RS" : "R/W");
	else if (mid_strobe)
		require_writing(chip);
}

static void parallel_changed(struct chip *chip, enum pin pin, bool edge)
{
	struct parallel *bus = &chip->parallel;

	if (pin == ENABLE || pin == ENABLE2 || pin == WR) {
		if (edge && high(chip, pin) != bus->i80)
			strobe_began(chip, &bus->strobes[pin == ENABLE2]);
		else if (edge)
			strobe_ended(chip, pin == ENABLE2);
		else
			bus->strobes[pin == ENABLE2].open = false;
	} else {
		for (u32 i = 0; edge && powered(chip) && i < controller_count(chip); i++)
			judge_line(chip, pin, &bus->strobes[i]);
		if (pin == RS || pin == RW)
			bus->address_changed = chip->now;
		/* The ideal host sets its data during a wait that it has anyway. */
		if (pin >= D0)
			bus->data_changed = (struct stamp){ chip->now.real, LONG_AGO };
	}
	chip->breaches.holding = false;
}

const struct link parallel_link = {
	.init = parallel_init,
	.changed = parallel_changed,
	.reset = parallel_reset,
};
