/* SPDX-License-Identifier: GPL-2.0 */
/* What the text and graphic layers build on: a picture that a worker keeps on the glass. */
#ifndef VFD_DISPLAY_H
#define VFD_DISPLAY_H

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "panel.h"

struct cdev;
struct vfd;

/**
 * struct vfd_look - what the content asks of the tube as a whole
 * @off: be dark
 * @dim: use the lowest level
 * @low_power: heat the low-power filament instead of the whole one
 * @resend: send everything again, once
 */
struct vfd_look {
	bool off;
	bool dim;
	bool low_power;
	bool resend;
};

/**
 * struct vfd_kind - text or graphic
 * @stem: the name of its devices and aliases, before the number
 * @numbers: the numbers in use
 * @groups: its own sysfs attributes, or NULL
 * @snapshot: copy the picture as it is now and fill in @look; return whether
 *	the picture differs from the last copy
 * @paint: send what the chip lacks of that copy, or all of it
 * @brightness_written: optional; user space has set the brightness, perhaps to
 *	what it was. May sleep; an update follows.
 * @release: free the display, when the last reference has gone
 */
struct vfd_kind {
	const char *stem;
	struct ida *numbers;
	const struct attribute_group **groups;
	bool (*snapshot)(struct vfd *vfd, struct vfd_look *look);
	int (*paint)(struct vfd *vfd, bool everything);
	void (*brightness_written)(struct vfd *vfd);
	void (*release)(struct vfd *vfd);
};

#define VFD_MAX_DISPLAYS	64
#define VFD_MAX_GROUPS		7
#define VFD_FRAME_NS		DIV_ROUND_UP(NSEC_PER_SEC, 60)

enum vfd_activity {
	VFD_PAUSED,	/* not started yet, suspended or shut down */
	VFD_RUNNING,
	VFD_GONE,	/* unbound; only open files keep it */
};

/**
 * struct vfd - one display; open files may keep it after its panel has gone
 * @dev: the device in the vfd class, which counts the references
 * @kind: text or graphic
 * @panel: the hardware; only for probe, the worker and sysfs attributes
 * @number: the N of its name
 * @cdev: its character device, or NULL
 * @frame_ns: least time from one update to the next; a 60th of a second at first
 * @wait: woken whenever vfd_outcome() may have changed
 * @debugfs: its debugfs folder
 */
struct vfd {
	struct device dev;
	const struct vfd_kind *kind;
	struct vfd_panel *panel;
	int number;
	struct cdev *cdev;
	u32 frame_ns;
	wait_queue_head_t wait;
	struct dentry *debugfs;

	/* private: the kind's attributes, then the panel's */
	const struct attribute_group *groups[VFD_MAX_GROUPS + 1];

	/* The backlight's power and state at its last update */
	int backlight_power;
	unsigned int backlight_state;

	/* Settings, which the worker reads */
	const char *label;
	unsigned int brightness;
	unsigned int refresh_ms;
	unsigned int idle_timeout_s;

	spinlock_t lock;	/* the next five; taken in atomic context */
	enum vfd_activity activity;
	bool restart;
	u64 requested;
	u64 attempted;
	int error;
	struct delayed_work flush_work;
	struct delayed_work alarm_work;

	/* The worker's own, or its stopper's */
	bool started;
	bool halted;
	bool in_sync;
	unsigned int level;
	unsigned int wanted_level;
	unsigned int shown_level;
	unsigned int retry_ms;
	ktime_t changed_at;
	ktime_t resent_at;
	ktime_t empty_frame;
	ktime_t next_frame;
	ktime_t quiet_until;
	u64 wakeups;
	u64 flushes;
	u64 errors;
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

static inline bool vfd_is_gone(const struct vfd *vfd)
{
	return READ_ONCE(vfd->activity) == VFD_GONE;
}

int devm_vfd_init(struct vfd *vfd, const struct vfd_kind *kind, struct vfd_panel *panel);
int devm_vfd_register(struct vfd *vfd);

void vfd_changed(struct vfd *vfd);
u64 vfd_latest_request(struct vfd *vfd);
int vfd_outcome(struct vfd *vfd, u64 request);
int vfd_sync(struct vfd *vfd);

#endif
