// SPDX-License-Identifier: GPL-2.0
/* The parts, with their datasheets' least times. */
#include <string.h>

#include "chip.h"

static const s64 cu20027_ns[RULE_COUNT] = {
	[CLOCK_CYCLE] = 10 * US, [POWER_ON_WAIT] = 260 * MS,
};

/* The bus timing depends on the wiring: see parallel.c. */
static const s64 samsung_parallel_ns[RULE_COUNT] = {
	[RESET_WIDTH] = 500, [RESET_RECOVERY] = 100 * US, [POWER_ON_WAIT] = 100 * US,
};

static const s64 samsung_serial_ns[RULE_COUNT] = {
	[CLOCK_CYCLE] = 500, [CLOCK_HIGH] = 200, [CLOCK_LOW] = 200,
	[DATA_SETUP] = 100, [DATA_HOLD] = 100,
	[CS_SETUP] = 100, [CS_HOLD] = 500, [CS_OFF] = 500,
	[RESET_WIDTH] = 500, [RESET_RECOVERY] = 100 * US, [POWER_ON_WAIT] = 100 * US,
};

static const s64 bt160_ns[RULE_COUNT] = {
	[CLOCK_CYCLE] = 2000, [CLOCK_HIGH] = 700, [CLOCK_LOW] = 700,
	[DATA_SETUP] = 300, [DATA_HOLD] = 300, [BYTE_GAP] = 2000,
	[CS_SETUP] = 1000, [CS_HOLD] = 1000, [CS_OFF] = 1000,
	[RESET_WIDTH] = 15 * US, [RESET_RECOVERY] = 2 * MS, [POWER_ON_WAIT] = 2 * MS,
};

static const s64 pt6302_ns[RULE_COUNT] = {
	[CLOCK_CYCLE] = 1000, [CLOCK_HIGH] = 300, [CLOCK_LOW] = 300,
	[DATA_SETUP] = 300, [DATA_HOLD] = 300, [BYTE_GAP] = 8 * US,
	[CS_SETUP] = 300, [CS_HOLD] = 16 * US, [CS_OFF] = 300,
	[RESET_WIDTH] = 300, [RESET_RECOVERY] = 300, [POWER_ON_WAIT] = 300,
	[VDD_OFF_TIME] = 5 * MS,
};

static const s64 tw001_ns[RULE_COUNT] = {
	[CLOCK_CYCLE] = 240, [CLOCK_HIGH] = 120, [CLOCK_LOW] = 120,
	[DATA_SETUP] = 100, [DATA_HOLD] = 100, [BYTE_GAP] = 360,
	[CS_SETUP] = 240, [CS_HOLD] = 120, [CS_OFF] = 120,
	[RESET_WIDTH] = 100 * US, [RESET_RECOVERY] = 1 * MS, [POWER_ON_WAIT] = 1 * MS,
	[CLEAR_TIME] = 15 * MS, [WAKE_TIME] = 1 * MS,
};

static const struct part parts[] = {
	{ "cu20027-ux2j", &serial_link, &noritake_framing, &hd44780_controller, cu20027_ns,
	  .rules = BIT(DATA_AFTER_FUNCTION_SET) | BIT(NOT_FOUR_BIT),
	  .rows = 2, .columns = 20, .always_two_lines = true },
	{ "16t202da1j", &parallel_link, NULL, &hd44780_controller, samsung_parallel_ns,
	  .rules = BIT(NIBBLE_MISMATCH), .rows = 2, .columns = 16, .has_underline_bar = true },
	{ "20t202da2ja", &serial_link, &samsung_framing, &hd44780_controller, samsung_serial_ns,
	  .rows = 2, .columns = 20, .has_underline_bar = true },
	{ "16-bt-160inak", &serial_link, &futaba_framing, &bt160_controller, bt160_ns,
	  .rows = 1, .columns = 16, .has_icons = true },
	{ "8-md-06inkm", &serial_link, &futaba_framing, &bt160_controller, bt160_ns,
	  .rows = 1, .columns = 8 },
	{ "16-bd-08gink", &serial_link, &futaba_framing, &pt6302_controller, pt6302_ns,
	  .rows = 1, .columns = 16 },
	{ "pt6302", &serial_link, &futaba_framing, &pt6302_controller, pt6302_ns,
	  .rows = 1, .columns = 16 },
	{ "tw001gin", &serial_link, &futaba_framing, &tw001_controller, tw001_ns, .rows = 0 },
	{}
};

const struct part *find_part(const char *name)
{
	for (const struct part *part = parts; part->name; part++)
		if (!strcmp(part->name, name))
			return part;
	return NULL;
}
