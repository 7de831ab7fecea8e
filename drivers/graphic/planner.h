/* SPDX-License-Identifier: GPL-2.0 */
/* Choosing the commands that make the chip match a picture. No I/O and no locks. */
#ifndef VFD_PLANNER_H
#define VFD_PLANNER_H

#include "picture.h"

/* Bytes on the wire: a write's header, and a move of the window. */
#define VFD_WRITE_COST	4
#define VFD_MOVE_COST	3

/* Where in the chip's memory the glass's top left corner is. */
struct vfd_window {
	u8 x;
	u8 band;
};

/**
 * struct vfd_memory - what the chip holds
 * @window: the part that it shows
 * @dots: each band twice over, so that a window across the wrap is contiguous
 * @unknown: 0xff where @dots cannot be trusted, laid out alike
 */
struct vfd_memory {
	struct vfd_window window;
	u8 dots[VFD_MEMORY_BANDS][2 * VFD_MEMORY_COLUMNS];
	u8 unknown[VFD_MEMORY_BANDS][2 * VFD_MEMORY_COLUMNS];
};

/* @length bytes, down @height bands and then rightwards, from a place in the picture. */
struct vfd_write {
	unsigned int x;
	unsigned int band;
	unsigned int height;
	unsigned int length;
};

/**
 * struct vfd_plan - the writes for one window
 * @window: where the picture goes
 * @cost: bytes on the wire, with the move if there is one
 * @width: the picture's
 * @whole: one write covers all that changed
 * @cuts: otherwise, a bit for each band that starts a strip of writes
 * @dirty: for each column, a bit for each band that must be sent
 * @next_band: the top of the strip that vfd_plan_next() has reached
 * @next_x: the column that it has reached
 */
struct vfd_plan {
	struct vfd_window window;
	unsigned int cost;
	unsigned int width;
	bool whole;
	u32 cuts;
	u16 dirty[VFD_MEMORY_COLUMNS];
	unsigned int next_band;
	unsigned int next_x;
};

static inline unsigned int vfd_memory_band(struct vfd_window window, unsigned int band)
{
	return (window.band + band) % VFD_MEMORY_BANDS;
}

static inline bool vfd_same_window(struct vfd_window a, struct vfd_window b)
{
	return a.x == b.x && a.band == b.band;
}

void vfd_memory_forget(struct vfd_memory *memory);
void vfd_memory_store(struct vfd_memory *memory, struct vfd_window window,
		      const struct vfd_picture *picture, const struct vfd_write *write, u8 *bytes);
void vfd_mark_changes(const struct vfd_memory *memory, const struct vfd_picture *picture,
		      struct vfd_window window, u16 *dirty);
unsigned int vfd_estimate(const struct vfd_memory *memory, const struct vfd_picture *picture,
			  struct vfd_window window, unsigned int enough);

struct vfd_window vfd_find_scroll(const struct vfd_memory *memory,
				  const struct vfd_picture *picture, unsigned int to_beat);

struct vfd_plan *vfd_plan(struct vfd_plan plans[2], const struct vfd_memory *memory,
			  const struct vfd_picture *picture);
bool vfd_plan_next(struct vfd_plan *plan, struct vfd_write *write);

#endif
