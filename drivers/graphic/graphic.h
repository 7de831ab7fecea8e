/* SPDX-License-Identifier: GPL-2.0 */
/* What a graphic panel's driver gives to vfd-fb. */
#ifndef VFD_GRAPHIC_H
#define VFD_GRAPHIC_H

#include "../core/panel.h"
#include "picture.h"

/* Room before the data of a write, for the driver's header. */
#define VFD_WRITE_HEADROOM	4

struct vfd_graphic_panel;

/**
 * struct vfd_graphic_ops - a graphic chip's drawing commands; places are in its memory
 * @write: store @length bytes, down @height bands and then rightwards, wrapping
 *	both ways. @data has VFD_WRITE_HEADROOM free bytes before it.
 * @move_window: show the memory from this place on
 */
struct vfd_graphic_ops {
	int (*write)(struct vfd_graphic_panel *panel, u8 x, u8 band, u8 height, u8 *data,
		     size_t length);
	int (*move_window)(struct vfd_graphic_panel *panel, u8 x, u8 band);
};

/**
 * struct vfd_graphic_panel - a graphic display's hardware
 * @base: what every display has
 * @ops: its drawing commands
 * @width: in dots
 * @height: in dots
 * @width_mm: of the lit area
 * @height_mm: of the lit area
 * @frame_interrupt: set by vfd-fb if the chip should signal each frame
 */
struct vfd_graphic_panel {
	struct vfd_panel base;
	const struct vfd_graphic_ops *ops;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	bool frame_interrupt;
};

int devm_vfd_graphic_register(struct vfd_graphic_panel *panel);

#endif
