// SPDX-License-Identifier: GPL-2.0
/* The timers that scroll long lines, and that clear what a new page has left of the old. */

#include <linux/jiffies.h>

#include "device.h"

#define VFD_STEP_DEFAULT_MS	500

/* A row is held for one to two of these: long for a shell's next line, short for an eye. */
#define VFD_HOLD_MS		100

/* Start the timers that the screen now needs. One that it no longer needs finds nothing to do. */
void vfd_scroll_arm(struct vfd_text *text)
{
	struct vfd_screen *screen = &text->screen;
	unsigned int scrolling = vfd_rows_scrolling(screen);
	unsigned long step = msecs_to_jiffies(text->step_ms);
	unsigned int under_way = scrolling & ~screen->restarted;

	lockdep_assert_held(&text->lock);

	screen->restarted = 0;
	if (vfd_is_gone(&text->vfd))
		return;

	if (screen->held)
		queue_delayed_work(system_freezable_wq, &text->hold_work,
				   msecs_to_jiffies(VFD_HOLD_MS));

	/* A new line gets a whole step, unless that would hold up another row. */
	if (step && under_way)
		queue_delayed_work(system_freezable_wq, &text->step_work, step);
	else if (step && scrolling)
		mod_delayed_work(system_freezable_wq, &text->step_work, step);
}

static void vfd_scroll_step(struct work_struct *work)
{
	struct vfd_text *text = container_of(to_delayed_work(work), struct vfd_text, step_work);

	mutex_lock(&text->lock);
	if (!text->step_ms || !vfd_rows_scrolling(&text->screen)) {
		mutex_unlock(&text->lock);
		return;
	}

	vfd_rows_step(&text->screen);
	vfd_text_unlock_changed(text);
}

static void vfd_scroll_age(struct work_struct *work)
{
	struct vfd_text *text = container_of(to_delayed_work(work), struct vfd_text, hold_work);

	mutex_lock(&text->lock);
	if (!text->screen.held) {
		mutex_unlock(&text->lock);
		return;
	}

	vfd_rows_age(&text->screen);
	vfd_text_unlock_changed(text);
}

void vfd_scroll_set_step(struct vfd_text *text, unsigned int ms)
{
	mutex_lock(&text->lock);
	if (ms != text->step_ms)
		cancel_delayed_work(&text->step_work);
	if (!ms)
		vfd_rows_stop(&text->screen);
	WRITE_ONCE(text->step_ms, ms);
	vfd_text_unlock_changed(text);
}

void vfd_scroll_init(struct vfd_text *text)
{
	text->step_ms = VFD_STEP_DEFAULT_MS;
	INIT_DELAYED_WORK(&text->step_work, vfd_scroll_step);
	INIT_DELAYED_WORK(&text->hold_work, vfd_scroll_age);
}

/* Once the display is gone, neither timer starts the other. */
void vfd_scroll_stop(struct vfd_text *text)
{
	cancel_delayed_work_sync(&text->step_work);
	cancel_delayed_work_sync(&text->hold_work);
}
