// SPDX-License-Identifier: GPL-2.0
/*
 * One update, which makes the glass match the picture. Waking, resume, refresh
 * and recovery from a bus error are one path: distrust the chip and resend.
 */

#include <linux/minmax.h>

#include "internal.h"

static int vfd_go_dark(struct vfd *vfd, bool resend)
{
	struct vfd_panel *panel = vfd->panel;
	int ret = 0;

	if (resend)
		ret = panel->chip->configure(panel, 1);
	if (!ret && (resend || vfd->level))
		ret = panel->chip->standby(panel);

	/* A broken bus is no reason to keep the high voltage on. */
	return vfd_power_tube_off(panel) ?: ret;
}

static int vfd_show(struct vfd *vfd, unsigned int level, bool low_power, bool resend)
{
	struct vfd_panel *panel = vfd->panel;
	int ret = 0;

	if (resend)
		ret = panel->chip->configure(panel, level);
	else if (level != vfd->level)
		ret = panel->chip->set_level(panel, level);

	/* A lit tube gets its whole filament before any dot that needs it. */
	if (!ret && vfd->shown_level && !low_power)
		ret = vfd_power_tube_on(panel, false);

	ret = ret ?: vfd->kind->paint(vfd, resend);
	ret = ret ?: vfd_power_tube_on(panel, low_power);
	if (!ret && resend)
		ret = panel->chip->light(panel);

	return ret;
}

static int vfd_start_chip(struct vfd *vfd)
{
	struct vfd_panel *panel = vfd->panel;
	int ret = panel->chip->prepare ? panel->chip->prepare(panel) : 0;

	ret = ret ?: vfd_power_logic_on(panel);
	if (ret || !panel->powered)
		return ret;

	if (panel->chip->start)
		ret = panel->chip->start(panel);
	vfd->started = !ret;

	return ret;
}

void vfd_stop_chip(struct vfd *vfd)
{
	struct vfd_panel *panel = vfd->panel;
	int ret;

	/* Its result changes nothing: the supplies go off either way. */
	if (vfd->started)
		vfd_go_dark(vfd, !vfd->in_sync);

	ret = vfd_power_off(panel);
	if (ret)
		dev_err(panel->dev, "cannot turn the supplies off: %d\n", ret);

	vfd->started = false;
	vfd->in_sync = false;
	WRITE_ONCE(vfd->shown_level, 0);
}

static ktime_t vfd_deadline(ktime_t start, unsigned int ms)
{
	return ms ? ktime_add_ms(start, ms) : KTIME_MAX;
}

static ktime_t vfd_idle_at(struct vfd *vfd)
{
	return vfd_deadline(vfd->changed_at, READ_ONCE(vfd->idle_timeout_s) * MSEC_PER_SEC);
}

static ktime_t vfd_refresh_at(struct vfd *vfd)
{
	return vfd_deadline(vfd->resent_at, READ_ONCE(vfd->refresh_ms));
}

/* Take the picture and decide on the level, 0 for dark. */
static unsigned int vfd_observe(struct vfd *vfd, struct vfd_look *look, ktime_t now)
{
	bool changed = vfd->kind->snapshot(vfd, look);
	unsigned int level = READ_ONCE(vfd->brightness);

	if (look->off)
		level = 0;
	else if (look->dim)
		level = min(level, 1U);

	if (changed || level != vfd->wanted_level)
		vfd->changed_at = now;
	vfd->wanted_level = level;

	return ktime_before(now, vfd_idle_at(vfd)) ? level : 0;
}

int vfd_update(struct vfd *vfd)
{
	struct vfd_look look = {};
	ktime_t now = ktime_get();
	unsigned int level = vfd_observe(vfd, &look, now);
	bool waking = level && !vfd->level;
	bool resend = !vfd->in_sync || waking || look.resend ||
		      !ktime_before(now, vfd_refresh_at(vfd));
	int ret = 0;

	if (!vfd->started)
		ret = vfd_start_chip(vfd);
	if (vfd->started)
		ret = level ? vfd_show(vfd, level, look.low_power, resend) :
			      vfd_go_dark(vfd, resend);

	vfd->in_sync = vfd->started && !ret;
	vfd->level = level;
	if (resend)
		vfd->resent_at = ktime_get();
	if (vfd->in_sync)
		WRITE_ONCE(vfd->shown_level, level);

	return ret;
}

/* When a refresh or the idle timeout is due, or KTIME_MAX. */
ktime_t vfd_update_due_at(struct vfd *vfd)
{
	ktime_t due = vfd_refresh_at(vfd);

	return vfd->level ? min(due, vfd_idle_at(vfd)) : due;
}
