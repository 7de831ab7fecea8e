// SPDX-License-Identifier: GPL-2.0
/* The framebuffer operations. None of them touches the bus. */

#include <linux/compat.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "device.h"

/* There the console would draw bit 7 left-most at depth 1, and programs bit 0. */
#ifdef __BIG_ENDIAN
#error "vfd-fb needs a little-endian kernel"
#endif

/* The frame rate is unknown, but no tube that slow could be looked at. */
#define VFD_VSYNC_TIMEOUT_MS	250

static void vfd_fb_drawn(struct fb_info *info)
{
	struct vfd_graphic *graphic = info->par;

	atomic_set(&graphic->console_drew, 1);
	vfd_changed(&graphic->vfd);
}

/* As fb_sys_write(), but the worker never sees half of a write. */
static ssize_t vfd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *offset)
{
	struct vfd_graphic *graphic = info->par;
	size_t size = READ_ONCE(info->screen_size);
	void *copy;

	if (*offset < 0 || *offset > size)
		return -EFBIG;
	if (!count)
		return 0;
	if (*offset == size)
		return -ENOSPC;

	/* The source may fault, and the worker must not wait for that. */
	count = min_t(size_t, count, size - *offset);
	copy = vmemdup_user(buf, count);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	mutex_lock(&graphic->lock);
	memcpy(graphic->pixels + *offset, copy, count);
	mutex_unlock(&graphic->lock);
	kvfree(copy);

	*offset += count;
	vfd_changed(&graphic->vfd);
	vfd_defer_arm(info);

	return count;
}

/* The console calls these four from atomic context. */
static void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	vfd_fb_drawn(info);
}

static void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	vfd_fb_drawn(info);
}

/* Older kernels' sys_imageblit() drifts from row to row unless rows are whole 32-bit words. */
static void vfd_fb_blit_by_rows(struct fb_info *info, const struct fb_image *image)
{
	unsigned int pitch = image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	struct fb_image row = *image;

	for (row.height = 1; row.dy < image->dy + image->height; row.dy++, row.data += pitch)
		sys_imageblit(info, &row);
}

static void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (info->fix.line_length % sizeof(u32))
		vfd_fb_blit_by_rows(info, image);
	else
		sys_imageblit(info, image);
	vfd_fb_drawn(info);
}

static int vfd_fb_blank(int blank, struct fb_info *info)
{
	struct vfd_graphic *graphic = info->par;

	WRITE_ONCE(graphic->blank, blank != FB_BLANK_UNBLANK);
	vfd_changed(&graphic->vfd);

	return 0;
}

/* Every console colour but black is fully lit: dithered letters cannot be read. */
static int vfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			    unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct vfd_graphic *graphic = info->par;

	if (index < ARRAY_SIZE(graphic->palette))
		graphic->palette[index] = red | green | blue ?
					  GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0) : 0;

	return 0;
}

static int vfd_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct vfd_graphic *graphic = info->par;

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	return vfd_vsync_wait(&graphic->vsync, VFD_VSYNC_TIMEOUT_MS);
}

/* After the last file and mapping have gone, which may be long after unbinding. */
static void vfd_fb_destroy(struct fb_info *info)
{
	struct vfd_graphic *graphic = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	put_device(&graphic->vfd.dev);
}

static const struct fb_ops vfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = vfd_defer_open,
	.fb_release = vfd_defer_release,
	.fb_read = fb_sys_read,
	.fb_write = vfd_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = vfd_mode_check,
	.fb_set_par = vfd_mode_set,
	.fb_setcolreg = vfd_fb_setcolreg,
	.fb_blank = vfd_fb_blank,
	.fb_fillrect = vfd_fb_fillrect,
	.fb_copyarea = vfd_fb_copyarea,
	.fb_imageblit = vfd_fb_imageblit,
	.fb_ioctl = vfd_fb_ioctl,
	.fb_compat_ioctl = vfd_fb_ioctl,
	.fb_destroy = vfd_fb_destroy,
};

static void vfd_fb_unregister(void *info)
{
	unregister_framebuffer(info);
}

int devm_vfd_fbdev_register(struct vfd_graphic *graphic)
{
	struct vfd *vfd = &graphic->vfd;
	struct fb_info *info;
	int ret;

	/* As a child of the class device, where udev finds the name and the label. */
	info = framebuffer_alloc(0, &vfd->dev);
	if (!info)
		return -ENOMEM;

	get_device(&vfd->dev);
	info->par = graphic;
	info->fbops = &vfd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->screen_buffer = graphic->pixels;
	info->pseudo_palette = graphic->palette;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = graphic->size;
	strscpy(info->fix.id, vfd->panel->model, sizeof(info->fix.id));
	vfd_mode_describe(info);

	ret = fb_alloc_cmap(&info->cmap, ARRAY_SIZE(graphic->palette), 0) ?:
	      vfd_defer_init(info) ?: register_framebuffer(info);
	if (ret) {
		vfd_fb_destroy(info);
		return ret;
	}

	return devm_add_action_or_reset(vfd->panel->dev, vfd_fb_unregister, info);
}
