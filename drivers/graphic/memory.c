// SPDX-License-Identifier: GPL-2.0
/* The shadow of the chip's memory, and how it differs from a picture. */

#include <linux/string.h>

#include "../core/compat.h"
#include "planner.h"

#define VFD_EACH_BYTE	0x0101010101010101ULL

void vfd_memory_forget(struct vfd_memory *memory)
{
	memset(memory->unknown, 0xff, sizeof(memory->unknown));
}

/* Gather the @bytes of a write from the picture, and record them as sent. */
void vfd_memory_store(struct vfd_memory *memory, struct vfd_window window,
		      const struct vfd_picture *picture, const struct vfd_write *write, u8 *bytes)
{
	unsigned int row, x, i;

	for (row = 0; row < write->height; row++) {
		unsigned int band = vfd_memory_band(window, write->band + row);

		for (i = row, x = write->x; i < write->length; i += write->height, x++) {
			unsigned int column = (window.x + x) % VFD_MEMORY_COLUMNS;

			bytes[i] = picture->dots[write->band + row][x];
			memory->dots[band][column] = bytes[i];
			memory->dots[band][column + VFD_MEMORY_COLUMNS] = bytes[i];
			memory->unknown[band][column] = 0;
			memory->unknown[band][column + VFD_MEMORY_COLUMNS] = 0;
		}
	}
}

/* 1 in each byte that is not 0. */
static u64 vfd_nonzero_bytes(u64 word)
{
	const u64 low = 0x7f * VFD_EACH_BYTE;

	return (((word & low) + low) | word) >> 7 & VFD_EACH_BYTE;
}

/* Set a band's bit in eight columns, from a word that has 1 or 0 in each byte. */
static void vfd_mark(u16 *dirty, u64 changed, unsigned int band)
{
	for (; changed; changed >>= 8)
		*dirty++ |= (changed & 1) << band;
}

/*
 * Count the bytes that @picture needs sent if it is shown at @window, stopping
 * some time after @enough. Mark them in @dirty unless that is NULL.
 */
unsigned int vfd_count_changes(const struct vfd_memory *memory, const struct vfd_picture *picture,
			       struct vfd_window window, unsigned int enough, u16 *dirty)
{
	unsigned int band, x, count = 0;

	for (band = 0; band < vfd_bands(picture) && count < enough; band++) {
		const u8 *held = &memory->dots[vfd_memory_band(window, band)][window.x];
		const u8 *unknown = &memory->unknown[vfd_memory_band(window, band)][window.x];
		u64 visible = vfd_band_mask(picture, band) * VFD_EACH_BYTE;

		for (x = 0; x < picture->width; x += 8) {
			u64 changed = get_unaligned_le64(&picture->dots[band][x]) ^
				      get_unaligned_le64(held + x);

			if (x + 8 > picture->width)
				visible >>= 8 * (x + 8 - picture->width);
			changed |= get_unaligned_le64(unknown + x);
			changed = vfd_nonzero_bytes(changed & visible);
			count += changed * VFD_EACH_BYTE >> 56;
			if (dirty && changed)
				vfd_mark(dirty + x, changed, band);
		}
	}

	return count;
}
