// SPDX-License-Identifier: GPL-2.0
/* The message on the top row, with the attributes of the kernel's line-display. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device.h"

#define VFD_STEP_DEFAULT_MS	500
#define VFD_STEP_MAX_MS		(3600 * MSEC_PER_SEC)

/* Draw the message at its position, and have the next step made if it scrolls. */
static void vfd_message_draw(struct vfd_text *text)
{
	struct vfd_message *message = &text->message;
	bool too_long = message->length > text->screen.columns;
	unsigned int x;

	lockdep_assert_held(&text->lock);

	for (x = 0; x < text->screen.columns; x++)
		text->screen.cells[0][x] = x < message->length ?
			message->cells[(message->position + x) % message->length] : ' ';
	vfd_changed(&text->vfd);

	if (too_long && message->step_ms && !vfd_is_gone(&text->vfd))
		mod_delayed_work(system_freezable_wq, &message->work,
				 msecs_to_jiffies(message->step_ms));
	else
		cancel_delayed_work(&message->work);
}

static void vfd_message_step(struct work_struct *work)
{
	struct vfd_text *text = container_of(to_delayed_work(work), struct vfd_text, message.work);
	struct vfd_message *message = &text->message;

	mutex_lock(&text->lock);
	/* The message may have changed while this waited for the lock. */
	if (message->length > text->screen.columns && message->step_ms) {
		message->position = (message->position + 1) % message->length;
		vfd_message_draw(text);
	}
	mutex_unlock(&text->lock);
}

void vfd_message_init(struct vfd_message *message)
{
	message->step_ms = VFD_STEP_DEFAULT_MS;
	INIT_DELAYED_WORK(&message->work, vfd_message_step);
}

/* Forget the message and leave the row as it is. A pending step finds nothing to do. */
void vfd_message_drop(struct vfd_message *message)
{
	message->text[0] = '\0';
	message->length = 0;
	message->position = 0;
}

/* No character takes more cells than it had bytes, so the cells cannot overflow. */
static void vfd_message_append(struct vfd_message *message, const u32 *points, unsigned int count)
{
	for (; count--; points++) {
		u32 *end = &message->cells[message->length];
		u32 cells[2];
		unsigned int added = vfd_spell(*points == '\t' ? ' ' : *points,
					       message->length ? end - 1 : NULL, cells);

		memcpy(end, cells, added * sizeof(*cells));
		message->length += added;
	}
}

static void vfd_message_set(struct vfd_message *message, const char *bytes, size_t length)
{
	struct vfd_decoder decoder = {};
	u32 points[VFD_UTF8_MAX];

	vfd_message_drop(message);
	memcpy(message->text, bytes, length);
	message->text[length] = '\0';

	while (length--)
		vfd_message_append(message, points, vfd_decode(&decoder, *bytes++, points));
	vfd_message_append(message, points, vfd_decode_end(&decoder, points));
}

/* One row has no use for controls. NUL cannot be read back, so user glyph 0 is out too. */
static bool vfd_message_is_plain(const u8 *bytes, size_t length)
{
	for (; length--; bytes++)
		if (!*bytes || (*bytes >= VFD_SLOTS && *bytes < ' ' && *bytes != '\t'))
			return false;

	return true;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_text *text = to_vfd_text(to_vfd(dev));
	ssize_t length;

	mutex_lock(&text->lock);
	length = sysfs_emit(buf, "%s\n", text->message.text);
	mutex_unlock(&text->lock);

	return length;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct vfd_text *text = to_vfd_text(to_vfd(dev));
	size_t length = count;

	while (length && (buf[length - 1] == '\n' || buf[length - 1] == '\r'))
		length--;

	if (length > VFD_MESSAGE_MAX)
		return -EMSGSIZE;
	if (vfd_is_wide_mark(buf, length))
		return -EILSEQ;
	if (!vfd_message_is_plain(buf, length))
		return -EINVAL;

	mutex_lock(&text->lock);
	vfd_message_set(&text->message, buf, length);
	text->screen.top_row_written = false;
	vfd_message_draw(text);
	mutex_unlock(&text->lock);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd_text(to_vfd(dev))->message.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct vfd_text *text = to_vfd_text(to_vfd(dev));
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > VFD_STEP_MAX_MS)
		return -EINVAL;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->message.step_ms, ms);
	if (text->message.length)
		vfd_message_draw(text);
	mutex_unlock(&text->lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *vfd_message_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group vfd_message_group = {
	.attrs = vfd_message_attrs,
};
