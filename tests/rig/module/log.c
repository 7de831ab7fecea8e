// SPDX-License-Identifier: GPL-2.0
/* The log of edges, which goes to the host's file "edges". */

#include <linux/bitops.h>
#include <linux/moduleparam.h>
#include <linux/workqueue.h>

#include "../semihosting.h"
#include "rig.h"

struct rig_log rig_edges;
module_param_named(live_ms, rig_edges.live_ms, uint, 0);
MODULE_PARM_DESC(live_ms, "Send records on after this long, rather than when asked");

static long file;

void rig_log_send(void)
{
	if (rig_edges.count)
		WARN_ON_ONCE(host_call(HOST_WRITE, file, (long)rig_edges.records,
				       rig_edges.count * sizeof(*rig_edges.records)));
	rig_edges.count = 0;
}

static int log_flush(void *data, u64 value)
{
	unsigned long flags = rig_lock();

	rig_log_send();
	rig_unlock(flags);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(log_flush_fops, NULL, log_flush, "%llu\n");

static void log_flush_later(struct work_struct *work)
{
	log_flush(NULL, 0);
}

static DECLARE_DELAYED_WORK(log_work, log_flush_later);

void rig_log_send_soon(void)
{
	if (READ_ONCE(rig_edges.count))
		schedule_delayed_work(&log_work, msecs_to_jiffies(rig_edges.live_ms));
}

/* Log the lines of @mask, counted from line @first, as changing together. */
void rig_log_levels(u64 ns, unsigned int first, unsigned long mask, unsigned long levels)
{
	for (; mask; mask &= mask - 1)
		rig_log(ns, first + __ffs(mask), levels >> __ffs(mask) & 1);
}

/* The same for now, without the lock held. */
void rig_log_lines(unsigned int first, unsigned long mask, unsigned long levels)
{
	unsigned long flags = rig_lock();

	rig_log_levels(rig_now(), first, mask, levels);
	rig_unlock(flags);
}

int rig_log_init(void)
{
	file = host_open("edges", HOST_MODE_WRITE);
	if (file < 0)
		return -EIO;

	debugfs_create_file_unsafe("flush", 0200, rig_debugfs, NULL, &log_flush_fops);

	return 0;
}
