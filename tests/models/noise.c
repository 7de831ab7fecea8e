// SPDX-License-Identifier: GPL-2.0
/* Repeatable noise, for memory that nobody has written. */
#include "chip.h"

u32 noise_below(struct chip *chip, u32 bound)
{
	u64 mixed;

	/* SplitMix64: neighbouring seeds give unrelated streams. */
	chip->noise += 0x9e3779b97f4a7c15;
	mixed = chip->noise;
	mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
	mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
	return (mixed >> 32) % bound;
}

void fill_with_noise(struct chip *chip, u8 *memory, size_t size, u32 bound)
{
	while (size--)
		*memory++ = noise_below(chip, bound);
}
