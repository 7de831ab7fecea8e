/* SPDX-License-Identifier: GPL-2.0 */
/* What crosses to Python. tests/models/library.py mirrors these layouts. */
#ifndef MODEL_REPORT_H
#define MODEL_REPORT_H

#include "base.h"

enum pin {
	SCK, MOSI, CS, RESET, RS, ENABLE, RW, WR, RD,
	D0, D1, D2, D3, D4, D5, D6, D7,
	VDD, VH, FILAMENT, FILAMENT_LOW,
	PIN_COUNT
};

enum leftover { LEFT_LIT, LEFT_IN_STANDBY, LEFT_FOUR_BIT, LEFT_MID_BYTE };

#define NOT_WIRED	(-1)

struct config {
	s64 line[PIN_COUNT];
	u64 seed;
	s64 digits;		/* 0 is the part's own width */
	s64 reversed;
	s64 byte_frames;
	s64 start_byte;
	s64 busy_ns;
	s64 gapless;
};

#define MAX_CELLS	40
#define GLYPH_SLOTS	8
#define GLYPH_ROWS	8
#define TUBE_WIDTH	125
#define TUBE_HEIGHT	85

/* Bytes only, so that there is no padding to upset a comparison. */
struct glass {
	u8 level;
	u8 rows;
	u8 columns;
	u8 has_cursor;
	u8 cursor_cell;
	u8 underline;
	u8 blink;
	u8 icons[16];
	u8 codes[MAX_CELLS];
	u8 is_glyph[MAX_CELLS];
	u8 dots[MAX_CELLS][GLYPH_ROWS];
	u8 pixels[TUBE_HEIGHT][TUBE_WIDTH];
};

struct state {
	s64 vdd;
	s64 vh;
	s64 filament;
	s64 filament_low;
	s64 standby;
	s64 int_enabled;
	s64 window_x;
	s64 window_y;
	s64 power_cycles;
	s64 resets;
};

#define STARTS_KEPT	16384

struct traffic {
	s64 bytes;
	s64 wire_bits;
	s64 selections;
	s64 edges;
	s64 first_ns;
	s64 last_ns;
	s64 floor_ns;
	s64 shown_slot_redraws;
	s64 start_count;
	s64 starts_ns[STARTS_KEPT];
};

#endif
