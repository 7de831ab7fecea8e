// SPDX-License-Identifier: GPL-2.0
/* Brightness, as a backlight device with the display's name. */

#include <linux/backlight.h>

#include "internal.h"

/* Not backlight_get_brightness(): blanking any framebuffer, HDMI's too, would zero it. */
static int vfd_backlight_update(struct backlight_device *backlight)
{
	const struct backlight_properties *props = &backlight->props;
	struct vfd *vfd = bl_get_data(backlight);
	bool written = props->power == vfd->backlight_power && props->state == vfd->backlight_state;

	vfd->backlight_power = props->power;
	vfd->backlight_state = props->state;
	WRITE_ONCE(vfd->brightness, props->power ? 0 : props->brightness);
	if (written && vfd->kind->brightness_written)
		vfd->kind->brightness_written(vfd);
	vfd_changed(vfd);

	return 0;
}

static int vfd_backlight_get(struct backlight_device *backlight)
{
	struct vfd *vfd = bl_get_data(backlight);

	/* If the bus fails, the glass keeps the last level that reached it. */
	vfd_sync(vfd);

	return READ_ONCE(vfd->shown_level);
}

static const struct backlight_ops vfd_backlight_ops = {
	.update_status = vfd_backlight_update,
	.get_brightness = vfd_backlight_get,
};

int devm_vfd_backlight_register(struct vfd *vfd)
{
	struct device *dev = vfd->panel->dev;
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = vfd->brightness,
		.max_brightness = vfd->panel->chip->max_level,
	};

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(&vfd->dev), dev, vfd,
							      &vfd_backlight_ops, &properties));
}
