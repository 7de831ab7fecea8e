/* SPDX-License-Identifier: GPL-2.0 */
/* What to show for a character that the ROM lacks, once the glyph slots have run out. */
#ifndef VFD_STAND_IN_H
#define VFD_STAND_IN_H

#include <linux/types.h>

#define VFD_STAND_INS	9

unsigned int vfd_stand_ins(u32 point, u32 choices[VFD_STAND_INS]);

#endif
