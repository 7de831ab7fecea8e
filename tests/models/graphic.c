// SPDX-License-Identifier: GPL-2.0
/* The controller of Futaba's graphic tubes: the glass is a window on a larger map. */
#include <string.h>

#include "chip.h"

#define WRITE		0xf0
#define WAKE_UP		0x6d

#define MODE_STOPPED	0x10
#define MODE_ALL_ON	0x08
#define MODE_ALL_OFF	0x04
#define MODE_NEGATIVE	0x01

#define LOW_POWER_ROWS	12
#define GAVE_DIMMING	MAX_SETTINGS

/* The bits of the tube's settings that a host must send, or of all of them. */
static u32 settings_mask(const struct chip *chip, bool all)
{
	const struct setting *settings = chip->part->tube->settings;
	u32 mask = 0;

	for (u32 i = 0; i < MAX_SETTINGS && settings[i].name; i++)
		mask |= (all || !settings[i].is_reset_value) << i;
	return mask;
}

static void scramble_map(struct chip *chip)
{
	fill_with_noise(chip, (u8 *)chip->graphic.map, sizeof(chip->graphic.map), 2);
}

static void soft_reset(struct chip *chip, const u8 *head)
{
	restart(chip);
	chip->state.resets++;
	chip->wait_began[chip->part->tube->wait_after_soft_reset] = chip->now;
}

void graphic_clear(struct chip *chip, const u8 *head)
{
	if (!(chip->graphic.mode & MODE_STOPPED)) {
		breach(chip, CLEAR_WHILE_SCANNING, "command 55 needs the scan stopped");
		return;
	}
	memset(chip->graphic.map, 0, sizeof(chip->graphic.map));
	chip->wait_began[CLEAR_TIME] = chip->now;
}

void graphic_set_fixed(struct chip *chip, const u8 *head)
{
	const struct setting *settings = chip->part->tube->settings;
	u32 which = 0;

	while (settings[which].bytes[0] != head[0])
		which++;
	chip->given |= BIT(which);
	chip->graphic.wrong_settings &= ~BIT(which);
	if (memcmp(head, settings[which].bytes, 1 + chip->serial.command->arguments)) {
		breach(chip, BAD_ARGUMENT, "not this tube's %s", settings[which].name);
		chip->graphic.wrong_settings |= BIT(which);
	}
}

void graphic_set_level(struct chip *chip, u32 level)
{
	chip->graphic.level = level;
	chip->given |= BIT(GAVE_DIMMING);
}

static void check_position(struct chip *chip, const u8 *head)
{
	if (head[2] % 8 && (chip->rules & BIT(UNALIGNED_Y)))
		breach(chip, UNALIGNED_Y, "command %02X with Y = %u", head[0], head[2] & 0x7f);
	if (head[1] >= chip->part->tube->map_width)
		breach(chip, ADDRESS_RANGE, "command %02X with X = %u", head[0], head[1]);
}

static void begin_write(struct chip *chip, const u8 *head)
{
	struct traffic *traffic = &chip->traffic;

	check_position(chip, head);
	chip->graphic.write_shows = false;
	if (head[3] % 8 != 7)
		breach(chip, BAD_ARGUMENT, "return length %02X is not whole bytes", head[3]);
	if (traffic->start_count < STARTS_KEPT && chip->serial.selected.real != LONG_AGO)
		traffic->starts_ns[traffic->start_count++] = chip->serial.selected.real;
}

static bool is_in_window(const struct chip *chip, u32 x, u32 y)
{
	u32 width = chip->part->tube->map_width;

	return (x + width - chip->state.window_x) % width < chip->columns &&
	       (y + MAP_HEIGHT - chip->state.window_y) % MAP_HEIGHT < chip->rows;
}

static u32 column_of(const struct graphic_tube *tube, u32 first, u32 count)
{
	first %= tube->map_width;
	if (tube->wraps_to_own_start)
		return first + count % (tube->map_width - first);
	return (first + count) % tube->map_width;
}

static void store_pixels(struct chip *chip, const u8 *head, u32 index, u8 value)
{
	u32 column_bytes = (head[3] & 0x7f) / 8 + 1;
	u32 x = column_of(chip->part->tube, head[1], index / column_bytes);
	u32 top = head[2] + index % column_bytes * 8;
	struct graphic *graphic = &chip->graphic;
	bool showed = graphic->write_shows;

	for (u32 bit = 0; bit < 8; bit++) {
		u32 y = (top + bit) % MAP_HEIGHT;
		u8 dot = value >> bit & 1;

		if (!graphic->write_shows && graphic->map[x][y] != dot)
			graphic->write_shows = is_in_window(chip, x, y);
		graphic->map[x][y] = dot;
	}
	/* One picture from inside a write is enough to tell that it tears. */
	if (graphic->write_shows && !showed)
		note_glass(chip);
}

static void move_window(struct chip *chip, const u8 *head)
{
	check_position(chip, head);
	chip->state.window_x = head[1] % chip->part->tube->map_width;
	chip->state.window_y = head[2] % MAP_HEIGHT;
}

static void require_settings(struct chip *chip)
{
	u32 missing = (settings_mask(chip, false) | BIT(GAVE_DIMMING)) & ~chip->given;

	for (u32 i = 0; i <= GAVE_DIMMING; i++)
		if (missing & BIT(i))
			breach(chip, START_UP_ORDER, "no %s since the reset",
			       i == GAVE_DIMMING ? "dimming" : chip->part->tube->settings[i].name);
}

static void set_mode(struct chip *chip, const u8 *head)
{
	if (head[1] & chip->part->tube->reserved_mode_bits)
		breach(chip, BAD_ARGUMENT, "display mode %02X has a reserved bit set", head[1]);
	if (!(head[1] & MODE_STOPPED))
		require_settings(chip);
	chip->graphic.mode = head[1];
}

static void set_int(struct chip *chip, const u8 *head)
{
	chip->state.int_enabled = head[1] & 0x01;
}

static void enter_standby(struct chip *chip, const u8 *head)
{
	chip->state.standby = true;
	chip->graphic.mode |= MODE_STOPPED;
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
	{ WRITE, .arguments = 3, .group = 1, .run = begin_write, .store = store_pixels },
	{ 0xaa, .run = soft_reset },
	{ 0xc0, .arguments = 2, .run = move_window },
	{ 0x80, .arguments = 1, .run = set_mode },
	{ 0x08, .arguments = 1, .run = set_int },
	{ 0x61, .run = enter_standby },
	{ WAKE_UP, .run = wake_up },
	{}
};

static const struct command *graphic_find(const struct chip *chip, u8 opcode)
{
	return find_command(commands, opcode) ?: find_command(chip->part->tube->commands, opcode);
}

static bool graphic_hears(struct chip *chip, u8 opcode)
{
	if (!chip->state.standby || opcode == WAKE_UP)
		return true;
	breach(chip, COMMAND_IN_STANDBY, "command %02X", opcode);
	/* u8g2 works, so such a tube either takes these writes or keeps its map. */
	return opcode == WRITE && chip->part->tube->writes_in_standby;
}

static void graphic_reset(struct chip *chip)
{
	memset(&chip->graphic, 0, sizeof(chip->graphic));
	chip->graphic.wrong_settings = settings_mask(chip, false);
	chip->graphic.mode = MODE_STOPPED | MODE_ALL_ON | MODE_ALL_OFF;
	chip->state.standby = false;
	chip->state.int_enabled = false;
	chip->state.window_x = 0;
	chip->state.window_y = 0;
}

static void graphic_scramble(struct chip *chip)
{
	scramble_map(chip);
	chip->graphic.wrong_settings = settings_mask(chip, true);
	chip->graphic.level = noise_below(chip, chip->part->tube->max_level + 1);
	chip->graphic.mode = noise_below(chip, 32);
	chip->state.int_enabled = noise_below(chip, 2);
	chip->state.window_x = noise_below(chip, chip->part->tube->map_width);
	chip->state.window_y = noise_below(chip, MAP_HEIGHT);
	chip->state.standby = noise_below(chip, 2);
	if (chip->state.standby)
		chip->graphic.mode |= MODE_STOPPED;
}

static void graphic_leave_in(struct chip *chip, enum leftover leftover)
{
	scramble_map(chip);
	chip->graphic.wrong_settings = 0;
	chip->graphic.level = chip->part->tube->max_level;
	chip->state.standby = leftover == LEFT_IN_STANDBY;
	chip->graphic.mode = chip->state.standby ? MODE_STOPPED : 0;
}

static bool is_lit(const struct graphic *graphic)
{
	return !(graphic->mode & (MODE_STOPPED | MODE_ALL_OFF)) && graphic->level;
}

/* The dots that the chip drives, whether or not a hot filament lies over them. */
static void drive_dots(const struct chip *chip, u8 *pixels)
{
	const struct graphic *graphic = &chip->graphic;
	u32 columns = chip->columns, rows = chip->rows, top = chip->state.window_y;
	u8 negative = graphic->mode & MODE_NEGATIVE;
	bool all_on = graphic->mode & MODE_ALL_ON;
	bool garbled = graphic->wrong_settings;

	for (u32 x = 0; x < columns; x++) {
		const u8 *column =
			graphic->map[(chip->state.window_x + x) % chip->part->tube->map_width];

		for (u32 y = 0; y < rows; y++) {
			u8 dot = all_on | (column[(top + y) % MAP_HEIGHT] ^ negative);

			/* What wrong settings do is unknown; stripes spoil any picture. */
			pixels[y * columns + x] = dot ^ (garbled && (x + y) % 3 == 0);
		}
	}
}

/* How many dots, from the top, lie under no hot filament. */
static size_t cold_dots(const struct chip *chip)
{
	return high(chip, FILAMENT) ? 0 : (chip->rows - LOW_POWER_ROWS) * chip->columns;
}

static void graphic_draw(const struct chip *chip, struct glass *glass)
{
	if (!is_lit(&chip->graphic))
		return;
	glass->level = chip->graphic.level;
	drive_dots(chip, glass->pixels);
	memset(glass->pixels, 0, cold_dots(chip));
}

static void graphic_inspect(struct chip *chip)
{
	u8 pixels[MAX_DOTS];
	const u8 *dot;

	if (!cold_dots(chip) || !can_glow(chip) || !is_lit(&chip->graphic))
		return;
	drive_dots(chip, pixels);
	dot = memchr(pixels, 1, cold_dots(chip));
	if (dot)
		breach(chip, DOT_OUTSIDE_FILAMENT, "row %td is lit on the low-power filament",
		       (dot - pixels) / chip->columns);
}

const struct controller graphic_controller = {
	.rules = BIT(START_UP_ORDER) | BIT(BAD_ARGUMENT) | BIT(COMMAND_IN_STANDBY),
	.find = graphic_find,
	.hears = graphic_hears,
	.reset = graphic_reset,
	.scramble = graphic_scramble,
	.leave_in = graphic_leave_in,
	.inspect = graphic_inspect,
	.draw = graphic_draw,
};
