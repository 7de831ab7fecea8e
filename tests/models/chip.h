/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip is a link, which turns edges into bytes, and a controller, which
 * turns bytes into a picture. parts.c pairs them.
 */
#ifndef MODEL_CHIP_H
#define MODEL_CHIP_H

#include "report.h"
#include "rules.h"

#define LINE_COUNT	128
#define UNKNOWN		(-1)

struct link {
	void (*init)(struct chip *chip);
	/* The pin's new level is in chip->level; a first record is no @edge. */
	void (*changed)(struct chip *chip, enum pin pin, bool edge);
	void (*reset)(struct chip *chip);
};

/* What a serial link's bytes mean. */
struct framing {
	u64 rules;
	bool msb_first;
	void (*init)(struct chip *chip);
	void (*byte)(struct chip *chip, u32 index, u8 value);
	void (*deselected)(struct chip *chip, u32 count);
};

/* A Futaba command: an opcode, fixed arguments, then perhaps data in groups. */
struct command {
	u8 opcode;
	u8 free_bits;
	u8 arguments;
	u8 group;
	void (*run)(struct chip *chip, const u8 *head);
	void (*store)(struct chip *chip, const u8 *head, u32 index, u8 value);
};

struct controller {
	u64 rules;
	const struct command *commands;
	bool (*hears)(struct chip *chip, u8 opcode);
	void (*reset)(struct chip *chip);
	void (*scramble)(struct chip *chip);
	void (*leave_in)(struct chip *chip, enum leftover leftover);
	/* Called with the supplies on; leaves the level at 0 if the tube is dark. */
	void (*draw)(const struct chip *chip, struct glass *glass);
};

struct part {
	const char *name;
	const struct link *link;
	const struct framing *framing;
	const struct controller *controller;
	const s64 *least_ns;
	u64 rules;
	u8 rows;
	u8 columns;
	bool has_icons;
	bool has_underline_bar;
	bool always_two_lines;
};

struct serial {
	struct stamp selected, deselected, rose, fell, data_changed;
	bool admitted;
	bool hunts;
	u8 shifter;
	u8 bits;
	u32 count;
	u8 head[5];
	const struct command *command;
	bool awaits_dummy;
	bool latched_rs;
	u8 latched_nibble;
};

struct parallel {
	struct stamp began, ended, address_changed, data_changed;
	bool i80;
};

#define LINE_CELLS	40

struct hd44780 {
	u8 ddram[2][LINE_CELLS];
	u8 address, shift, dimming;
	bool in_cgram, decrement, auto_shift;
	bool underline, blink;
	bool four_bit, one_line, after_function_set;
	bool half_full, half_rs, half_inherited;
	u8 half;
	struct stamp executed;
	s64 busy_ns;
};

#define DIGIT_ADDRESSES	24

enum lights { LIGHTS_OFF, LIGHTS_NORMAL, LIGHTS_ALL_ON };

struct digits {
	u8 dcram[DIGIT_ADDRESSES];
	u8 adram[DIGIT_ADDRESSES];
	u8 scanned, level;
	enum lights lights;
	bool universal, icons_are_grid;
	u32 dcram_filled, adram_filled, cgram_filled;
};

#define MAP_WIDTH	256
#define MAP_HEIGHT	128
#define FIXED_SETTINGS	4

struct tw001 {
	u8 map[MAP_WIDTH][MAP_HEIGHT];
	bool setting_right[FIXED_SETTINGS];
	u8 level, mode;
};

struct history {
	bool on;
	bool out_of_memory;
	u8 *entries;		/* each a time, then a glass of glass_size() */
	size_t count, room;
};

struct chip {
	const struct part *part;
	struct config config;
	u8 columns;
	s8 pin_of_line[LINE_COUNT];
	s8 level[PIN_COUNT];
	struct stamp now;
	u64 noise;

	u64 rules;
	s64 least_ns[RULE_COUNT];
	struct stamp wait_began[RULE_COUNT];
	struct breaches breaches;
	u64 suspected;		/* supply rules that hold unless mended in the same instant */

	struct serial serial;
	struct parallel parallel;

	u32 given;
	struct state state;
	u8 glyphs[GLYPH_SLOTS][GLYPH_ROWS];
	u8 slots_redrawn;	/* by the current command */
	struct hd44780 hd44780;
	struct digits digits;
	struct tw001 tw001;

	struct traffic traffic;
	s64 first_ideal;
	struct history history;
};

static inline bool wired(const struct chip *chip, enum pin pin)
{
	return chip->config.line[pin] != NOT_WIRED;
}

static inline bool high(const struct chip *chip, enum pin pin)
{
	return chip->level[pin] == 1;
}

static inline bool low(const struct chip *chip, enum pin pin)
{
	return chip->level[pin] == 0;
}

extern const struct link serial_link, parallel_link;
extern const struct framing futaba_framing, samsung_framing, noritake_framing;
extern const struct controller hd44780_controller, bt160_controller;
extern const struct controller pt6302_controller, tw001_controller;

/* parts.c */
const struct part *find_part(const char *name);

/* chip.c */
void note_edge(struct chip *chip);
void restart(struct chip *chip);

/* noise.c */
u32 noise_below(struct chip *chip, u32 bound);
void fill_with_noise(struct chip *chip, u8 *memory, size_t size, u32 bound);

/* supplies.c */
void supplies_init(struct chip *chip);
void supply_changed(struct chip *chip, enum pin pin);
void supplies_settled(struct chip *chip);
void reset_changed(struct chip *chip, bool edge);
bool admits_signal(struct chip *chip);

/* glass.c */
size_t glass_size(const struct chip *chip);
void chip_glass(const struct chip *chip, struct glass *glass);
void draw_cell(const struct chip *chip, struct glass *glass, u32 cell, u8 code, bool is_glyph);
void set_glyph(struct chip *chip, u32 slot, const u8 *rows);
void scramble_glyphs(struct chip *chip, u32 rows);

/* history.c */
void note_glass(struct chip *chip);

/* hd44780.c */
void hd44780_write(struct chip *chip, bool rs, u8 value);
void hd44780_strobe(struct chip *chip, bool rs, u8 bus);

/* digits.c */
void digits_store_column(struct chip *chip, const u8 *head, u32 index, u8 value);
void digits_set_scanned(struct chip *chip, u8 count);
void digits_scramble_ram(struct chip *chip);
void digits_draw(const struct chip *chip, struct glass *glass);

#endif
