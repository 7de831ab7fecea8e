// SPDX-License-Identifier: GPL-2.0
/*
 * The worker: when updates run, and who waits for them.
 *
 * Only the worker touches the chip, or a caller that has stopped it.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "internal.h"

/* Lets a writer return before the bus work starts, even on a single CPU. */
#define VFD_SETTLE_US		25

#define VFD_RETRY_FIRST_MS	10
#define VFD_RETRY_MAX_MS	2000

/* A loose wire may fail and recover all day; log that once a minute at most. */
#define VFD_LOG_QUIET_MS	60000

/* With nothing due, no timer runs. */
static void vfd_set_alarm(struct vfd *vfd)
{
	ktime_t due = vfd_update_due_at(vfd);
	s64 ms;

	if (due == KTIME_MAX) {
		cancel_delayed_work(&vfd->alarm_work);
		return;
	}

	ms = max_t(s64, ktime_ms_delta(due, ktime_get()), 0);
	mod_delayed_work(vfd_workqueue, &vfd->alarm_work, msecs_to_jiffies(ms + 1) + 1);
}

static void vfd_retry_later(struct vfd *vfd, int error)
{
	ktime_t now = ktime_get();

	vfd->errors++;
	if (!vfd->retry_ms && !ktime_before(now, vfd->quiet_until)) {
		dev_err(vfd->panel->dev, "bus error %d; retrying until it clears\n", error);
		vfd->quiet_until = ktime_add_ms(now, VFD_LOG_QUIET_MS);
	}

	vfd->retry_ms = clamp_t(unsigned int, 2 * vfd->retry_ms, VFD_RETRY_FIRST_MS,
				VFD_RETRY_MAX_MS);
	mod_delayed_work(vfd_workqueue, &vfd->flush_work, msecs_to_jiffies(vfd->retry_ms));
}

/* Wait for this update's turn, and return the time that it counts as starting. */
static ktime_t vfd_pace(struct vfd *vfd)
{
	ktime_t now = ktime_get();

	if (!ktime_before(now, vfd->next_frame)) {
		usleep_range(VFD_SETTLE_US, VFD_SETTLE_US + 1);
		return now;
	}

	/* Jiffies are too coarse for 60 frames a second. */
	wait_event_interruptible_hrtimeout(vfd->wait, READ_ONCE(vfd->activity) != VFD_RUNNING,
					   ktime_sub(vfd->next_frame, now));

	return vfd->next_frame;
}

/*
 * An update with nothing to send delays no other, unless it is part of a stream:
 * it follows another such, or had to wait its turn and is not somebody's sync.
 */
static void vfd_pace_empty(struct vfd *vfd, ktime_t start)
{
	if (ktime_sub(start, vfd->empty_frame) <= VFD_FRAME_NS ||
	    (start == vfd->next_frame && !wq_has_sleeper(&vfd->wait)))
		vfd->next_frame = ktime_add_ns(start, min_t(u32, vfd->frame_ns, VFD_FRAME_NS));
	vfd->empty_frame = start;
}

u64 vfd_latest_request(struct vfd *vfd)
{
	u64 request;

	spin_lock_irq(&vfd->lock);
	request = vfd->requested;
	spin_unlock_irq(&vfd->lock);

	return request;
}
EXPORT_SYMBOL_GPL(vfd_latest_request);

/* Take on the requests so far, and return the number of the last. */
static u64 vfd_take_requests(struct vfd *vfd)
{
	u64 request;

	spin_lock_irq(&vfd->lock);
	request = vfd->requested;
	if (vfd->restart) {
		vfd->restart = false;
		vfd->started = false;
		vfd->in_sync = false;
	}
	spin_unlock_irq(&vfd->lock);

	return request;
}

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = container_of(to_delayed_work(work), struct vfd, flush_work);
	ktime_t start = vfd_pace(vfd);
	u64 bytes = vfd->panel->bytes;
	u64 request = vfd_take_requests(vfd);
	int ret;

	vfd->wakeups++;
	ret = vfd_update(vfd);
	if (vfd->panel->bytes != bytes) {
		vfd->flushes++;
		vfd->empty_frame = 0;
		vfd->next_frame = ktime_add_ns(start, vfd->frame_ns);
	} else {
		vfd_pace_empty(vfd, start);
	}

	if (ret) {
		vfd_retry_later(vfd, ret);
	} else {
		vfd->retry_ms = 0;
		vfd_set_alarm(vfd);
	}

	spin_lock_irq(&vfd->lock);
	vfd->attempted = request;
	vfd->error = ret;
	/* A failure leaves the retry as a request for vfd_sync() to wait on. */
	if (ret)
		vfd->requested++;
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->wait);
}

static void vfd_alarm_work(struct work_struct *work)
{
	vfd_changed(container_of(to_delayed_work(work), struct vfd, alarm_work));
}

/* The picture or a setting may have changed. Safe in any context. */
void vfd_changed(struct vfd *vfd)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->requested++;
	/* This leaves a pending retry to its back-off. */
	if (vfd->activity == VFD_RUNNING)
		queue_delayed_work(vfd_workqueue, &vfd->flush_work, 0);
	spin_unlock_irqrestore(&vfd->lock, flags);
}
EXPORT_SYMBOL_GPL(vfd_changed);

/* Have the worker prepare, reset and start the chip again, and resend everything. */
void vfd_restart(struct vfd_panel *panel)
{
	struct vfd *vfd = dev_get_drvdata(panel->dev);

	spin_lock_irq(&vfd->lock);
	vfd->restart = true;
	spin_unlock_irq(&vfd->lock);
	vfd_changed(vfd);
}
EXPORT_SYMBOL_GPL(vfd_restart);

/* Return -EINPROGRESS until the worker has tried @request, then what came of it. */
int vfd_outcome(struct vfd *vfd, u64 request)
{
	int ret = -EINPROGRESS;

	spin_lock_irq(&vfd->lock);
	if (vfd->activity == VFD_GONE)
		ret = -ENODEV;
	else if (vfd->attempted >= request)
		ret = vfd->error;
	else if (vfd->activity == VFD_PAUSED)
		ret = -ESHUTDOWN;
	spin_unlock_irq(&vfd->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(vfd_outcome);

/* Wait until the changes so far are on the glass, or the next attempt has failed. */
int vfd_sync(struct vfd *vfd)
{
	u64 request = vfd_latest_request(vfd);
	int ret, interrupted;

	interrupted = wait_event_interruptible(vfd->wait,
					       (ret = vfd_outcome(vfd, request)) != -EINPROGRESS);

	return interrupted ?: ret;
}
EXPORT_SYMBOL_GPL(vfd_sync);

static void vfd_set_activity(struct vfd *vfd, enum vfd_activity activity)
{
	spin_lock_irq(&vfd->lock);
	WRITE_ONCE(vfd->activity, activity);
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->wait);
}

static void vfd_stop_worker(struct vfd *vfd, enum vfd_activity activity)
{
	vfd_set_activity(vfd, activity);
	cancel_delayed_work_sync(&vfd->flush_work);
	cancel_delayed_work_sync(&vfd->alarm_work);
}

void vfd_suspend(struct vfd *vfd)
{
	vfd_stop_worker(vfd, VFD_PAUSED);
	vfd_stop_chip(vfd);
}

/* The worker starts the chip, so that its waits do not hold up the system's resume. */
void vfd_resume(struct vfd *vfd)
{
	vfd_set_activity(vfd, VFD_RUNNING);
	vfd_changed(vfd);
}

/* Turn off what can be turned off; otherwise leave the last words lit. */
void vfd_shutdown(struct vfd *vfd)
{
	vfd_stop_worker(vfd, VFD_PAUSED);
	vfd_update(vfd);
	if (vfd_power_has_switch(vfd->panel))
		vfd_stop_chip(vfd);

	vfd->halted = true;
	vfd_pins_keep(vfd->panel);
}

/* spi-bcm2835 unbinds its devices after their shutdown, which has had the last word. */
static void vfd_flush_stop(void *data)
{
	struct vfd *vfd = data;

	vfd_stop_worker(vfd, VFD_GONE);
	if (!vfd->halted)
		vfd_stop_chip(vfd);
}

void vfd_flush_init(struct vfd *vfd)
{
	spin_lock_init(&vfd->lock);
	init_waitqueue_head(&vfd->wait);
	INIT_DELAYED_WORK(&vfd->flush_work, vfd_flush_work);
	INIT_DELAYED_WORK(&vfd->alarm_work, vfd_alarm_work);
}

/* The first update runs here, so that a bus that does not work fails the probe. */
int devm_vfd_flush_start(struct vfd *vfd)
{
	struct device *dev = vfd->panel->dev;
	int ret;

	ret = devm_add_action_or_reset(dev, vfd_flush_stop, vfd);
	if (ret)
		return ret;

	ret = vfd_update(vfd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the display\n");

	vfd_set_activity(vfd, VFD_RUNNING);
	vfd_set_alarm(vfd);
	/* Another display's VDD may have come meanwhile. */
	if (vfd_latest_request(vfd))
		vfd_changed(vfd);

	return 0;
}
