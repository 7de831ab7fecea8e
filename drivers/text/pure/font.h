/* SPDX-License-Identifier: GPL-2.0 */
/* Our 5 x 7 font, and how characters relate to each other. */
#ifndef VFD_FONT_H
#define VFD_FONT_H

#include <linux/types.h>

#define VFD_FONT_ROWS	7

u32 vfd_font_shape(u32 point);
const u8 *vfd_font_rows(u32 shape);
u32 vfd_font_base(u32 point);
u32 vfd_font_compose(u32 letter, u32 mark);
unsigned int vfd_font_narrow(u32 point, u32 cells[2]);

#endif
