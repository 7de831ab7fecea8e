// SPDX-License-Identifier: GPL-2.0
/* The supplies and the reset line: their order, and the waits that they begin. */
#include "chip.h"

void supplies_init(struct chip *chip)
{
	if (wired(chip, VDD)) {
		chip->rules |= BIT(UNPOWERED_SIGNAL);
	} else {
		chip->least_ns[POWER_ON_WAIT] = 0;
		chip->least_ns[VDD_OFF_TIME] = 0;
	}
	/* A board with no switch for VH is trusted to sequence it. */
	if (wired(chip, VDD) && wired(chip, VH))
		chip->rules |= BIT(VH_WITHOUT_VDD) | BIT(VDD_OFF_BEFORE_VH);
	if (!wired(chip, VH))
		chip->rules &= ~BIT(VFL_OFF_WHILE_LIT);
	if (wired(chip, FILAMENT_LOW))
		chip->rules |= BIT(BOTH_FILAMENTS);
	if (!wired(chip, RESET)) {
		chip->least_ns[RESET_WIDTH] = 0;
		/* A controller with a reset command lists this rule itself. */
		if (!(chip->rules & BIT(RESET_RECOVERY)))
			chip->least_ns[RESET_RECOVERY] = 0;
	}
}

static void vdd_changed(struct chip *chip)
{
	if (high(chip, VDD)) {
		require(chip, VDD_OFF_TIME, chip->wait_began[VDD_OFF_TIME]);
		chip->wait_began[POWER_ON_WAIT] = chip->now;
		chip->part->link->reset(chip);
		restart(chip);
	} else {
		chip->wait_began[VDD_OFF_TIME] = chip->now;
		chip->state.power_cycles++;
		chip->suspected |= BIT(VDD_OFF_BEFORE_VH);
	}
}

void supply_changed(struct chip *chip, enum pin pin)
{
	if (pin == VDD)
		vdd_changed(chip);
	else if (pin != VH)
		chip->suspected |= BIT(BOTH_FILAMENTS);
	else if (high(chip, VH))
		chip->suspected |= BIT(VH_WITHOUT_VDD);
	else if ((chip->rules & BIT(VFL_OFF_WHILE_LIT)) && !chip->state.standby)
		breach(chip, VFL_OFF_WHILE_LIT, "VFL went off before command 71");
	note_glass(chip);
}

/* The datasheets let supplies switch together, so an instant is judged as a whole. */
void supplies_settled(struct chip *chip)
{
	u64 suspected = chip->suspected & chip->rules;
	bool vh_alone = high(chip, VH) && !high(chip, VDD);

	chip->suspected = 0;
	if (vh_alone && (suspected & BIT(VH_WITHOUT_VDD)))
		breach(chip, VH_WITHOUT_VDD, "VH came on while VDD was off");
	if (vh_alone && (suspected & BIT(VDD_OFF_BEFORE_VH)))
		breach(chip, VDD_OFF_BEFORE_VH, "VDD went off while VH was on");
	if (high(chip, FILAMENT) && high(chip, FILAMENT_LOW) && (suspected & BIT(BOTH_FILAMENTS)))
		breach(chip, BOTH_FILAMENTS, "both filament supplies are on");
}

void reset_changed(struct chip *chip, bool edge)
{
	if (low(chip, RESET)) {
		chip->wait_began[RESET_WIDTH] = chip->now;
		chip->part->link->reset(chip);
		restart(chip);
		note_glass(chip);
	} else if (edge && high(chip, VDD)) {
		require(chip, RESET_WIDTH, chip->wait_began[RESET_WIDTH]);
		chip->wait_began[RESET_RECOVERY] = chip->now;
		chip->state.resets++;
	}
}

/* Judge the start of a transfer. False if the chip cannot hear it at all. */
bool admits_signal(struct chip *chip)
{
	if (!high(chip, VDD)) {
		breach(chip, UNPOWERED_SIGNAL, "an edge while VDD is off");
		return false;
	}
	if (low(chip, RESET)) {
		breach(chip, RESET_RECOVERY, "an edge while reset is asserted");
		return false;
	}
	require(chip, POWER_ON_WAIT, chip->wait_began[POWER_ON_WAIT]);
	require(chip, RESET_RECOVERY, chip->wait_began[RESET_RECOVERY]);
	require(chip, CLEAR_TIME, chip->wait_began[CLEAR_TIME]);
	require(chip, WAKE_TIME, chip->wait_began[WAKE_TIME]);
	return true;
}
