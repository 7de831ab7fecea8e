// SPDX-License-Identifier: GPL-2.0
/* The log of edges, which goes to the host's file "edges". */

#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/moduleparam.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../semihosting.h"
#include "rig.h"

#define RIG_LOG_RECORDS	16384

static unsigned int live_ms;
module_param(live_ms, uint, 0);
MODULE_PARM_DESC(live_ms, "Send records on after this long, rather than when asked");

static DEFINE_RAW_SPINLOCK(log_lock);
static u64 records[RIG_LOG_RECORDS];
static unsigned int count;
static long file;

static void log_send(void)
{
	if (count)
		WARN_ON_ONCE(host_call(HOST_WRITE, file, (long)records, count * sizeof(*records)));
	count = 0;
}

static int log_flush(void *data, u64 value)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&log_lock, flags);
	log_send();
	raw_spin_unlock_irqrestore(&log_lock, flags);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(log_flush_fops, NULL, log_flush, "%llu\n");

static void log_flush_later(struct work_struct *work)
{
	log_flush(NULL, 0);
}

static DECLARE_DELAYED_WORK(log_work, log_flush_later);

unsigned long rig_log_begin(void)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&log_lock, flags);

	return flags;
}

void rig_log(u64 ns, unsigned int line, bool level)
{
	records[count++] = ns << 8 | line << 1 | level;
	if (count == RIG_LOG_RECORDS)
		log_send();
}

/* Once the system is going down, nobody is left to ask for the records. */
void rig_log_end(unsigned long flags)
{
	if (system_state > SYSTEM_RUNNING)
		log_send();
	raw_spin_unlock_irqrestore(&log_lock, flags);

	if (live_ms)
		schedule_delayed_work(&log_work, msecs_to_jiffies(live_ms));
}

/* Log the lines of @mask, counted from line @first, as changing now and together. */
void rig_log_lines(unsigned int first, unsigned long mask, unsigned long levels)
{
	unsigned long flags = rig_log_begin();
	u64 now = ktime_get_mono_fast_ns();

	for (; mask; mask &= mask - 1)
		rig_log(now, first + __ffs(mask), levels >> __ffs(mask) & 1);
	rig_log_end(flags);
}

int rig_log_init(void)
{
	file = host_open("edges", HOST_MODE_WRITE);
	if (file < 0)
		return -EIO;

	debugfs_create_file_unsafe("flush", 0200, rig_debugfs, NULL, &log_flush_fops);

	return 0;
}
