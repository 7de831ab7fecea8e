// SPDX-License-Identifier: GPL-2.0
/* The serial link, whichever bus carries it. */

#include <linux/export.h>
#include <linux/string.h>

#include "internal.h"

#define VFD_WRITE_MAX	32

struct vfd_serial *devm_vfd_serial_get(struct vfd_panel *panel,
				       const struct vfd_serial_format *format)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && !dev_is_platform(panel->dev))
		return vfd_serial_spi_get(panel, format);

	return vfd_serial_gpio_get(panel, format);
}
EXPORT_SYMBOL_GPL(devm_vfd_serial_get);

/* Apply a change to the format's bit order or edge. Only from a chip's operations. */
int vfd_serial_reformat(struct vfd_serial *link)
{
	return link->reformat ? link->reformat(link) : 0;
}
EXPORT_SYMBOL_GPL(vfd_serial_reformat);

/* Send one command, in one chip-select period. @bytes need not be DMA-safe. */
int vfd_serial_send(struct vfd_serial *link, const u8 *bytes, size_t length)
{
	int ret;

	if (WARN_ON_ONCE(length > link->format->max_length))
		return -EMSGSIZE;

	ret = link->send(link, bytes, length);
	if (!ret)
		link->panel->bytes += length;

	return ret;
}
EXPORT_SYMBOL_GPL(vfd_serial_send);

/* Send a command byte and a short run of data as one command. */
int vfd_serial_write(struct vfd_serial *link, u8 command, const u8 *data, size_t length)
{
	u8 bytes[1 + VFD_WRITE_MAX] = { command };

	if (WARN_ON_ONCE(length > VFD_WRITE_MAX))
		return -EMSGSIZE;

	memcpy(bytes + 1, data, length);

	return vfd_serial_send(link, bytes, 1 + length);
}
EXPORT_SYMBOL_GPL(vfd_serial_write);
