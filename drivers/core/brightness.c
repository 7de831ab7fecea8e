// SPDX-License-Identifier: GPL-2.0
/* Brightness, as a backlight device with the display's name. */

#include <linux/backlight.h>

#include "internal.h"

/* Not backlight_get_brightness(): blanking any framebuffer, HDMI's too, would zero it. */
static int vfd_backlight_update(struct backlight_device *backlight)
{
	struct vfd *vfd = bl_get_data(backlight);

	WRITE_ONCE(vfd->brightness, backlight->props.power ? 0 : backlight->props.brightness);
	vfd_changed(vfd);

	return 0;
}

static const struct backlight_ops vfd_backlight_ops = {
	.update_status = vfd_backlight_update,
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
