// SPDX-License-Identifier: GPL-2.0
/* Finding where else in the chip's memory most of a picture already lies. */

#include <linux/math.h>

#include "../core/compat.h"
#include "planner.h"

/* Samples of eight columns vote for a horizontal distance. */
#define VFD_SAMPLES		12
#define VFD_CANDIDATES		3

/* A prime above any count of bands or words in a band: it spreads the samples. */
#define VFD_SAMPLE_STRIDE	37

struct vfd_search {
	const struct vfd_memory *memory;
	const struct vfd_picture *picture;
	struct vfd_window best;
	unsigned int estimate;
};

static void vfd_try_window(struct vfd_search *search, u8 x, unsigned int band)
{
	struct vfd_window window = { .x = x, .band = band % VFD_MEMORY_BANDS };
	unsigned int estimate = vfd_estimate(search->memory, search->picture, window,
					     search->estimate);

	if (estimate < search->estimate) {
		search->best = window;
		search->estimate = estimate;
	}
}

/* Vote for each distance at which the memory holds this sample; return whether it could. */
static bool vfd_vote(const struct vfd_search *search, unsigned int band, unsigned int x, u8 *votes)
{
	struct vfd_window window = search->memory->window;
	const u8 *held = search->memory->dots[vfd_memory_band(window, band)];
	u64 sample = get_unaligned_le64(&search->picture->dots[band][x]);
	u8 start = window.x + x;
	unsigned int column;

	/* Eight equal columns fit anywhere, and unchanged ones say nothing. */
	if (sample == (sample << 8 | sample >> 56) || sample == get_unaligned_le64(held + start))
		return false;

	for (column = 0; column < VFD_MEMORY_COLUMNS; column++)
		if (sample == get_unaligned_le64(held + column))
			votes[(u8)(column - start)]++;

	return true;
}

/* The distance with the most votes, the shorter of equals; 0 if none has any. */
static u8 vfd_elect(const u8 *votes)
{
	unsigned int distance;
	u8 best = 0;

	for (distance = 1; distance < VFD_MEMORY_COLUMNS; distance++)
		if (votes[distance] > votes[best] ||
		    (votes[distance] == votes[best] && abs((s8)distance) < abs((s8)best)))
			best = distance;

	return best;
}

static void vfd_search_sideways(struct vfd_search *search)
{
	unsigned int bands = vfd_bands(search->picture);
	unsigned int words = bands * (search->picture->width / 8);
	struct vfd_window window = search->memory->window;
	u8 votes[VFD_MEMORY_COLUMNS] = {};
	unsigned int i, word, samples = 0;
	u8 distance;

	for (i = 0; i < words && samples < VFD_SAMPLES; i++) {
		word = i * VFD_SAMPLE_STRIDE % words;
		samples += vfd_vote(search, word % bands, word / bands * 8, votes);
	}

	for (i = 0; i < VFD_CANDIDATES; i++) {
		distance = vfd_elect(votes);
		if (!distance)
			break;
		votes[distance] = 0;
		vfd_try_window(search, window.x + distance, window.band);
	}
}

/* Return the window with the lowest estimate under @to_beat, or else the present one. */
struct vfd_window vfd_find_scroll(const struct vfd_memory *memory,
				  const struct vfd_picture *picture, unsigned int to_beat)
{
	struct vfd_search search = {
		.memory = memory,
		.picture = picture,
		.best = memory->window,
		.estimate = to_beat,
	};
	unsigned int step;

	/* This one first: it tries few windows, and a good one cuts the others short. */
	vfd_search_sideways(&search);
	for (step = 1; step < VFD_MEMORY_BANDS; step++)
		vfd_try_window(&search, memory->window.x, memory->window.band + step);

	return search.best;
}
