/* SPDX-License-Identifier: GPL-2.0 */
/* A text display, for the files of vfd-text and for vfd-charlcd. */
#ifndef VFD_TEXT_DEVICE_H
#define VFD_TEXT_DEVICE_H

#include <linux/cdev.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>

#include "../core/display.h"
#include "pure/parser.h"
#include "text.h"

#define VFD_MESSAGE_MAX		512
#define VFD_CHARLCD_ALIAS	"vfd:charlcd"

struct vfd_message {
	char text[VFD_MESSAGE_MAX + 1];
	u32 cells[VFD_MESSAGE_MAX];
	unsigned int length;
	unsigned int position;
	unsigned int step_ms;
	struct delayed_work work;
};

struct vfd_text {
	struct vfd vfd;
	struct cdev cdev;
	struct list_head node;
	struct ratelimit_state refusals;
	unsigned long icons;
	bool raw;		/* how new files start */

	struct mutex lock;	/* the next four */
	struct vfd_screen screen;
	struct vfd_renderer renderer;
	struct vfd_message message;
	bool flashing;
	struct delayed_work flash_work;

	/* The worker's own */
	struct vfd_frame picture;
	struct vfd_frame chip;
};

static inline struct vfd_text *to_vfd_text(struct vfd *vfd)
{
	return container_of(vfd, struct vfd_text, vfd);
}

static inline struct vfd_text_panel *vfd_text_panel(struct vfd_text *text)
{
	return container_of(text->vfd.panel, struct vfd_text_panel, base);
}

extern const struct file_operations vfd_text_fops;
extern const struct attribute_group vfd_message_group;

int vfd_text_write(struct vfd_text *text, struct vfd_parser *parser, const u8 *bytes,
		   size_t length);
void vfd_text_end(struct vfd_text *text, struct vfd_parser *parser);
int vfd_text_paint(struct vfd *vfd, bool everything);
int devm_vfd_icons_register(struct vfd_text *text);
void vfd_message_init(struct vfd_message *message);
void vfd_message_drop(struct vfd_message *message);

struct vfd_text *vfd_text_get(int number);
int vfd_text_watch(struct notifier_block *watcher);
void vfd_text_unwatch(struct notifier_block *watcher);

#endif
