// SPDX-License-Identifier: GPL-2.0
/* The TW001GIN's controller: a 125 x 85 window on a 256 x 128 map. */
#include <string.h>

#include "chip.h"

#define WAKE_UP		0x6d

#define MODE_RESERVED	0x40
#define MODE_STOPPED	0x10
#define MODE_ALL_ON	0x08
#define MODE_ALL_OFF	0x04
#define MODE_NEGATIVE	0x01

#define LOW_POWER_ROWS	12
#define GAVE_DIMMING	FIXED_SETTINGS

static const u8 fixed_settings[FIXED_SETTINGS][5] = {
	{ 0x78, 0x0a },
	{ 0xcc, 0x01, 0x00 },
	{ 0xe0, 0x7c, 0x54, 0x00 },
	{ 0xb1, 0x54, 0x29, 0x02, 0x09 },
};

static const char *const required[] = {
	"oscillation setting", "VFD mode", "display area", "internal speed", "dimming", NULL
};

static void scramble_map(struct chip *chip)
{
	fill_with_noise(chip, (u8 *)chip->tw001.map, sizeof(chip->tw001.map), 2);
}

static void soft_reset(struct chip *chip, const u8 *head)
{
	restart(chip);
	chip->state.resets++;
	chip->wait_began[RESET_RECOVERY] = chip->now;
}

static void clear_map(struct chip *chip, const u8 *head)
{
	if (!(chip->tw001.mode & MODE_STOPPED)) {
		breach(chip, CLEAR_WHILE_SCANNING, "command 55 needs the scan stopped");
		return;
	}
	memset(chip->tw001.map, 0, sizeof(chip->tw001.map));
	chip->wait_began[CLEAR_TIME] = chip->now;
}

static void set_fixed(struct chip *chip, const u8 *head)
{
	u32 which = 0;
	bool right;

	while (fixed_settings[which][0] != head[0])
		which++;
	right = !memcmp(head, fixed_settings[which], 1 + chip->serial.command->arguments);
	if (!right)
		breach(chip, BAD_ARGUMENT, "not this tube's %s", required[which]);
	chip->tw001.setting_right[which] = right;
	chip->given |= BIT(which);
}

static void set_dimming(struct chip *chip, const u8 *head)
{
	chip->tw001.level = head[1];
	chip->given |= BIT(GAVE_DIMMING);
}

static void check_y(struct chip *chip, const u8 *head)
{
	if (head[2] % 8)
		breach(chip, UNALIGNED_Y, "command %02X with Y = %u", head[0], head[2] & 0x7f);
}

static void begin_write(struct chip *chip, const u8 *head)
{
	struct traffic *traffic = &chip->traffic;

	check_y(chip, head);
	if (head[3] % 8 != 7)
		breach(chip, BAD_ARGUMENT, "return length %02X is not whole bytes", head[3]);
	if (traffic->start_count < STARTS_KEPT && chip->serial.selected.real != LONG_AGO)
		traffic->starts_ns[traffic->start_count++] = chip->serial.selected.real;
}

static void store_pixels(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	u32 column_bytes = (head[3] & 0x7f) / 8 + 1;
	u8 *column = chip->tw001.map[(head[1] + index / column_bytes) % MAP_WIDTH];
	u32 top = head[2] + index % column_bytes * 8;

	for (u32 bit = 0; bit < 8; bit++)
		column[(top + bit) % MAP_HEIGHT] = value >> bit & 1;
}

static void move_window(struct chip *chip, const u8 *head)
{
	check_y(chip, head);
	chip->state.window_x = head[1];
	chip->state.window_y = head[2] % MAP_HEIGHT;
}

static void set_mode(struct chip *chip, const u8 *head)
{
	if (head[1] & MODE_RESERVED)
		breach(chip, BAD_ARGUMENT, "display mode %02X has bit 6 set", head[1]);
	if (!(head[1] & MODE_STOPPED))
		require_given(chip, required);
	chip->tw001.mode = head[1];
}

static void set_int(struct chip *chip, const u8 *head)
{
	chip->state.int_enabled = head[1] & 0x01;
}

static void enter_standby(struct chip *chip, const u8 *head)
{
	chip->state.standby = true;
	chip->tw001.mode |= MODE_STOPPED;
	/* Nothing promises that the map survives. */
	scramble_map(chip);
}

static void wake_up(struct chip *chip, const u8 *head)
{
	if (chip->state.standby)
		chip->wait_began[WAKE_TIME] = chip->now;
	chip->state.standby = false;
}

static const struct command commands[] = {
	{ 0xf0, .arguments = 3, .group = 1, .run = begin_write, .store = store_pixels },
	{ 0xaa, .run = soft_reset },
	{ 0x55, .run = clear_map },
	{ 0x78, .arguments = 1, .run = set_fixed },
	{ 0xcc, .arguments = 2, .run = set_fixed },
	{ 0xe0, .arguments = 3, .run = set_fixed },
	{ 0xb1, .arguments = 4, .run = set_fixed },
	{ 0xa0, .arguments = 1, .run = set_dimming },
	{ 0xc0, .arguments = 2, .run = move_window },
	{ 0x80, .arguments = 1, .run = set_mode },
	{ 0x08, .arguments = 1, .run = set_int },
	{ 0x61, .run = enter_standby },
	{ WAKE_UP, .run = wake_up },
	{}
};

static bool tw001_hears(struct chip *chip, u8 opcode)
{
	if (!chip->state.standby || opcode == WAKE_UP)
		return true;
	breach(chip, COMMAND_IN_STANDBY, "command %02X", opcode);
	return false;
}

static void tw001_reset(struct chip *chip)
{
	memset(&chip->tw001, 0, sizeof(chip->tw001));
	chip->tw001.mode = MODE_STOPPED | MODE_ALL_ON | MODE_ALL_OFF;
	chip->state.standby = false;
	chip->state.int_enabled = false;
	chip->state.window_x = 0;
	chip->state.window_y = 0;
}

static void tw001_scramble(struct chip *chip)
{
	scramble_map(chip);
	memset(chip->tw001.setting_right, false, sizeof(chip->tw001.setting_right));
	chip->tw001.level = noise_below(chip, 256);
	chip->tw001.mode = noise_below(chip, 32);
	chip->state.int_enabled = noise_below(chip, 2);
	chip->state.window_x = noise_below(chip, MAP_WIDTH);
	chip->state.window_y = noise_below(chip, MAP_HEIGHT);
	chip->state.standby = noise_below(chip, 2);
	if (chip->state.standby)
		chip->tw001.mode |= MODE_STOPPED;
}

static void tw001_leave_in(struct chip *chip, enum leftover leftover)
{
	scramble_map(chip);
	memset(chip->tw001.setting_right, true, sizeof(chip->tw001.setting_right));
	chip->tw001.level = 255;
	chip->state.standby = leftover == LEFT_IN_STANDBY;
	chip->tw001.mode = chip->state.standby ? MODE_STOPPED : 0;
}

static void tw001_draw(const struct chip *chip, struct glass *glass)
{
	const struct tw001 *tw = &chip->tw001;
	bool garbled = memchr(tw->setting_right, false, sizeof(tw->setting_right));
	u32 top = high(chip, FILAMENT) ? 0 : TUBE_HEIGHT - LOW_POWER_ROWS;

	if (tw->mode & (MODE_STOPPED | MODE_ALL_OFF) || !tw->level)
		return;
	glass->level = tw->level;
	for (u32 x = 0; x < TUBE_WIDTH; x++) {
		const u8 *column = tw->map[(chip->state.window_x + x) % MAP_WIDTH];

		for (u32 y = top; y < TUBE_HEIGHT; y++) {
			u8 dot = column[(chip->state.window_y + y) % MAP_HEIGHT];

			dot = tw->mode & MODE_ALL_ON ? 1 : dot ^ (tw->mode & MODE_NEGATIVE);
			/* What wrong settings do is unknown; stripes spoil any picture. */
			glass->pixels[y][x] = dot ^ (garbled && (x + y) % 3 == 0);
		}
	}
}

const struct controller tw001_controller = {
	.rules = BIT(START_UP_ORDER) | BIT(BAD_ARGUMENT) | BIT(UNALIGNED_Y) | BIT(RESET_RECOVERY) |
		 BIT(CLEAR_WHILE_SCANNING) | BIT(COMMAND_IN_STANDBY),
	.commands = commands,
	.hears = tw001_hears,
	.reset = tw001_reset,
	.scramble = tw001_scramble,
	.leave_in = tw001_leave_in,
	.draw = tw001_draw,
};
