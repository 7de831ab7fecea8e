// SPDX-License-Identifier: GPL-2.0
/* The settings of a text display; see Documentation/ABI. */

#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device.h"

#define VFD_STEP_MAX_MS	(3600 * MSEC_PER_SEC)

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd_text(to_vfd(dev))->screen.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd_text(to_vfd(dev))->screen.columns);
}
static DEVICE_ATTR_RO(columns);

static const char *const vfd_encodings[] = { "utf-8", "raw" };

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vfd_encodings[READ_ONCE(to_vfd_text(to_vfd(dev))->raw)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int raw = sysfs_match_string(vfd_encodings, buf);

	if (raw < 0)
		return raw;

	WRITE_ONCE(to_vfd_text(to_vfd(dev))->raw, raw);

	return count;
}
static DEVICE_ATTR_RW(encoding);

static const char *const vfd_modes[] = { "charlcd", "page" };

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vfd_modes[READ_ONCE(to_vfd_text(to_vfd(dev))->paging)]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	int paging = sysfs_match_string(vfd_modes, buf);

	if (paging < 0)
		return paging;

	WRITE_ONCE(to_vfd_text(to_vfd(dev))->paging, paging);

	return count;
}
static DEVICE_ATTR_RW(mode);

/* Take the first mode from the device tree. */
int vfd_text_read_mode(struct vfd_text *text, struct device *dev)
{
	const char *name = vfd_modes[0];
	int paging;

	if (device_property_present(dev, "text-mode") &&
	    device_property_read_string(dev, "text-mode", &name))
		name = "";

	paging = match_string(vfd_modes, ARRAY_SIZE(vfd_modes), name);
	if (paging < 0)
		return dev_err_probe(dev, paging, "text-mode must be charlcd or page, not \"%s\"\n",
				     name);

	text->paging = paging;

	return 0;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd_text(to_vfd(dev))->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > VFD_STEP_MAX_MS)
		return -EINVAL;

	vfd_scroll_set_step(to_vfd_text(to_vfd(dev)), ms);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *vfd_text_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_encoding.attr,
	&dev_attr_mode.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group vfd_text_group = {
	.attrs = vfd_text_attrs,
};
