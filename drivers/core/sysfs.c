// SPDX-License-Identifier: GPL-2.0
/* The attributes of every display; see Documentation/ABI. */

#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "internal.h"

/* A week. In jiffies it still fits a 32-bit long. */
#define VFD_MAX_PERIOD_S	(7 * 24 * 3600)

static ssize_t vfd_store_setting(struct device *dev, const char *buf, size_t count,
				 unsigned int *setting, unsigned int max)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value > max)
		return -EINVAL;

	WRITE_ONCE(*setting, value);
	vfd_changed(to_vfd(dev));

	return count;
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->panel->model);
}
static DEVICE_ATTR_RO(model);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return vfd_store_setting(dev, buf, count, &to_vfd(dev)->refresh_ms,
				 VFD_MAX_PERIOD_S * MSEC_PER_SEC);
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t idle_timeout_s_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->idle_timeout_s));
}

static ssize_t idle_timeout_s_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return vfd_store_setting(dev, buf, count, &to_vfd(dev)->idle_timeout_s, VFD_MAX_PERIOD_S);
}
static DEVICE_ATTR_RW(idle_timeout_s);

/* fbdev's fsync() cannot return a driver's error, and a shell has no fsync() at all. */
static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	vfd_changed(to_vfd(dev));

	return vfd_sync(to_vfd(dev)) ?: count;
}
static DEVICE_ATTR_WO(sync);

static struct attribute *vfd_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_label.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_idle_timeout_s.attr,
	&dev_attr_sync.attr,
	NULL
};

static const struct attribute_group vfd_group = {
	.attrs = vfd_attrs,
};

const struct attribute_group *vfd_class_groups[] = { &vfd_group, NULL };
