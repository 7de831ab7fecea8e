// SPDX-License-Identifier: GPL-2.0
/* The record of every distinct picture. */
#include <stdlib.h>
#include <string.h>

#include "chip.h"

static bool make_room(struct history *history, size_t entry_size)
{
	size_t room = 2 * history->room + 16;
	u8 *entries;

	if (history->count < history->room)
		return true;
	entries = realloc(history->entries, room * entry_size);
	if (!entries) {
		history->out_of_memory = true;
		return false;
	}
	history->entries = entries;
	history->room = room;
	return true;
}

void note_glass(struct chip *chip)
{
	struct history *history = &chip->history;
	size_t size = glass_size(chip);
	struct glass glass;
	u8 *entry;

	if (!history->on || !make_room(history, sizeof(s64) + size))
		return;
	chip_glass(chip, &glass);
	entry = history->entries + history->count * (sizeof(s64) + size);
	if (history->count && !memcmp(entry - size, &glass, size))
		return;
	memcpy(entry, &chip->now.real, sizeof(s64));
	memcpy(entry + sizeof(s64), &glass, size);
	history->count++;
}

void chip_record(struct chip *chip)
{
	chip->history.on = true;
	chip->history.out_of_memory = false;
	chip->history.count = 0;
	note_glass(chip);
}

/* The number of entries, or -1 if some were lost. They stay valid until the next record. */
s64 chip_take_history(struct chip *chip, const u8 **entries)
{
	s64 count = chip->history.out_of_memory ? -1 : (s64)chip->history.count;

	*entries = chip->history.entries;
	chip->history.on = false;
	chip->history.count = 0;
	return count;
}
