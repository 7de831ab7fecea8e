// SPDX-License-Identifier: GPL-2.0
/* Bus errors on demand. A transfer is one SPI transfer, I2C message or GPIO write. */

#include "rig.h"

/* Transfers on these lines are counted. I2C counts as line 3. */
u64 rig_fail_lines;
static u32 transfers;

/* So many of them fail, once so many more have passed. */
static u32 fail_count;
static u32 fail_after;

/* Return whether this one fails. */
bool rig_count_transfer(void)
{
	transfers++;
	if (fail_after) {
		fail_after--;
		return false;
	}
	if (!fail_count)
		return false;
	fail_count--;

	return true;
}

void rig_fault_init(void)
{
	debugfs_create_u64("fail_lines", 0600, rig_debugfs, &rig_fail_lines);
	debugfs_create_u32("transfers", 0600, rig_debugfs, &transfers);
	debugfs_create_u32("fail_count", 0600, rig_debugfs, &fail_count);
	debugfs_create_u32("fail_after", 0600, rig_debugfs, &fail_after);
}
