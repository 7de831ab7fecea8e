/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes to the code points that take a cell each. No I/O and no locks. */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include <linux/types.h>

#define VFD_REPLACEMENT		0xfffd
#define VFD_UTF8_MAX		4

/* Starts zeroed. */
struct vfd_decoder {
	u8 pending[VFD_UTF8_MAX - 1];
	u8 count;
};

unsigned int vfd_decode(struct vfd_decoder *decoder, u8 byte, u32 out[VFD_UTF8_MAX]);
unsigned int vfd_decode_end(struct vfd_decoder *decoder, u32 out[VFD_UTF8_MAX]);
unsigned int vfd_encode(u32 point, char out[VFD_UTF8_MAX]);
bool vfd_is_wide_mark(const u8 *bytes, size_t length);
bool vfd_looks_like_utf16(const u8 *bytes, size_t length);
bool vfd_has_wide_newline(const u8 *bytes, size_t length);
unsigned int vfd_spell(u32 point, u32 *previous, u32 cells[2]);

#endif
