// SPDX-License-Identifier: GPL-2.0
/* A chip's life: making one, feeding it the log, and reading the results. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"

static void wire(struct chip *chip)
{
	memset(chip->pin_of_line, NOT_WIRED, sizeof(chip->pin_of_line));
	for (int pin = 0; pin < PIN_COUNT; pin++) {
		if (wired(chip, pin)) {
			chip->pin_of_line[chip->config.line[pin]] = pin;
			chip->level[pin] = pin >= VDD ? 0 : UNKNOWN;
		} else {
			chip->level[pin] = pin == RESET || pin == RD ||
					   (pin >= VDD && pin != FILAMENT_LOW);
		}
	}
}

/* What power-on and every kind of reset do. */
void restart(struct chip *chip)
{
	chip->given = 0;
	chip->wait_began[CLEAR_TIME] = NEVER;
	chip->wait_began[WAKE_TIME] = NEVER;
	chip->part->controller->reset(chip);
}

struct chip *chip_new(const char *name, const struct config *config)
{
	const struct part *part = find_part(name);
	struct chip *chip = part ? calloc(1, sizeof(*chip)) : NULL;

	if (!chip)
		return NULL;
	chip->part = part;
	chip->config = *config;
	chip->columns = config->digits ? config->digits : part->columns;
	chip->noise = config->seed;
	chip->rules = part->rules | part->controller->rules;
	memcpy(chip->least_ns, part->least_ns, sizeof(chip->least_ns));
	wire(chip);
	part->link->init(chip);
	supplies_init(chip);
	for (int rule = 0; rule < RULE_COUNT; rule++) {
		chip->wait_began[rule] = NEVER;
		if (chip->least_ns[rule])
			chip->rules |= BIT(rule);
	}
	restart(chip);
	return chip;
}

void chip_free(struct chip *chip)
{
	free(chip->history.entries);
	free(chip);
}

void chip_feed(struct chip *chip, const u8 *log, size_t records)
{
	for (size_t i = 0; i < records; i++) {
		u64 record;
		bool edge;
		s64 time;
		int pin;

		memcpy(&record, log + i * sizeof(record), sizeof(record));
		record = le64toh(record);
		pin = chip->pin_of_line[(record & 0xff) >> 1];
		if (pin == NOT_WIRED || chip->level[pin] == (s8)(record & 1))
			continue;
		time = record >> 8;
		if (chip->suspected && time != chip->now.real)
			supplies_settled(chip);
		chip->now.real = time;
		edge = chip->level[pin] != UNKNOWN;
		chip->level[pin] = record & 1;
		if (pin >= VDD)
			supply_changed(chip, pin);
		else if (pin == RESET)
			reset_changed(chip, edge);
		else
			chip->part->link->changed(chip, pin, edge);
	}
	supplies_settled(chip);
}

/* Call this after an edge's checks, which move the ideal clock. */
void note_edge(struct chip *chip)
{
	struct traffic *traffic = &chip->traffic;

	if (!traffic->edges++) {
		traffic->first_ns = chip->now.real;
		chip->first_ideal = chip->now.ideal;
	}
	traffic->last_ns = chip->now.real;
	traffic->floor_ns = chip->now.ideal - chip->first_ideal;
}

void chip_take_traffic(struct chip *chip, struct traffic *traffic)
{
	*traffic = chip->traffic;
	memset(&chip->traffic, 0, offsetof(struct traffic, starts_ns));
	/* Waits that earlier traffic began are no part of the next floor. */
	chip->now.ideal += 1000 * MS;
}

/* The list stays valid until the next feed. */
u32 chip_take_breaches(struct chip *chip, const struct breach **list)
{
	u32 count = chip->breaches.count;

	*list = chip->breaches.list;
	chip->breaches.count = 0;
	chip->breaches.seen = 0;
	return count;
}

u64 chip_rules(const struct chip *chip)
{
	return chip->rules;
}

void chip_state(const struct chip *chip, struct state *state)
{
	*state = chip->state;
	state->vdd = high(chip, VDD);
	state->vh = high(chip, VH);
	state->filament = high(chip, FILAMENT);
	state->filament_low = high(chip, FILAMENT_LOW);
}

void chip_reset(struct chip *chip)
{
	chip->state.resets++;
	chip->part->link->reset(chip);
	restart(chip);
	note_glass(chip);
}

void chip_scramble(struct chip *chip, u64 seed)
{
	chip->noise = seed;
	chip->part->controller->scramble(chip);
	note_glass(chip);
}

void chip_leave_in(struct chip *chip, enum leftover leftover, u64 seed)
{
	chip->noise = seed;
	chip->part->link->reset(chip);
	restart(chip);
	chip->given = ~0U;
	chip->part->controller->leave_in(chip, leftover);
	note_glass(chip);
}
