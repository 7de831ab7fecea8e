// SPDX-License-Identifier: GPL-2.0
/* Supplies and reset. The high voltage may be on only while VDD is. */

#include <linux/regulator/consumer.h>
#include <linux/time64.h>

#include "internal.h"

static const char *const vfd_supply_names[VFD_SUPPLIES] = {
	[VFD_VDD] = "vdd",
	[VFD_VH] = "vh",
	[VFD_FILAMENT] = "filament",
	[VFD_FILAMENT_LOW] = "filament-low",
};

int devm_vfd_power_get(struct vfd_panel *panel)
{
	struct regulator *regulator;
	int id;

	for (id = 0; id < VFD_SUPPLIES; id++) {
		regulator = devm_regulator_get_optional(panel->dev, vfd_supply_names[id]);
		if (PTR_ERR_OR_ZERO(regulator) == -ENODEV)
			continue;
		if (IS_ERR(regulator))
			return dev_err_probe(panel->dev, PTR_ERR(regulator),
					     "%s-supply is not available\n", vfd_supply_names[id]);
		panel->supplies[id].regulator = regulator;
	}

	if (panel->supplies[VFD_FILAMENT_LOW].regulator && !panel->supplies[VFD_FILAMENT].regulator)
		return dev_err_probe(panel->dev, -EINVAL,
				     "filament-low-supply needs filament-supply too\n");

	panel->reset = vfd_pin_get(panel, "reset", 0, VFD_PIN_OPTIONAL | VFD_PIN_ACTIVE_LOW);

	return PTR_ERR_OR_ZERO(panel->reset);
}

static int vfd_supply_set(struct vfd_panel *panel, enum vfd_supply_id id, bool on)
{
	struct vfd_supply *supply = &panel->supplies[id];
	int ret;

	if (!supply->regulator || supply->enabled == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (!ret)
		supply->enabled = on;

	return ret;
}

/* The supply itself, which the board or another consumer may keep on. */
static bool vfd_supply_is_off(struct vfd_panel *panel, enum vfd_supply_id id)
{
	struct regulator *regulator = panel->supplies[id].regulator;

	return regulator && !regulator_is_enabled(regulator);
}

/* Power and reset the controller; the tube stays as it is. */
int vfd_power_logic_on(struct vfd_panel *panel)
{
	const struct vfd_chip *chip = panel->chip;
	int id, ret;

	/* Whoever turned it off may have done so just now. */
	if (vfd_supply_is_off(panel, VFD_VDD))
		vfd_delay_us(chip->power_off_us);

	ret = vfd_supply_set(panel, VFD_VDD, true);

	/* Take over what the boot loader left on, or VDD could go off before it. */
	for (id = VFD_VH; id < VFD_SUPPLIES && !ret; id++)
		if (!vfd_supply_is_off(panel, id))
			ret = vfd_supply_set(panel, id, true);

	ret = ret ?: vfd_pins_drive(panel);
	if (ret)
		return ret;

	if (!panel->powered)
		vfd_delay_us(chip->power_on_us);
	panel->powered = true;
	if (!panel->reset)
		return 0;

	return vfd_pin_set_for(panel->reset, 1, chip->reset_pulse_us * NSEC_PER_USEC) ?:
	       vfd_pin_set_for(panel->reset, 0, chip->reset_wait_us * NSEC_PER_USEC);
}

/* The two filament supplies share a pin, so one goes off before the other comes on. */
int vfd_power_tube_on(struct vfd_panel *panel, bool low_power)
{
	return vfd_supply_set(panel, low_power ? VFD_FILAMENT : VFD_FILAMENT_LOW, false) ?:
	       vfd_supply_set(panel, low_power ? VFD_FILAMENT_LOW : VFD_FILAMENT, true) ?:
	       vfd_supply_set(panel, VFD_VH, true);
}

int vfd_power_tube_off(struct vfd_panel *panel)
{
	return vfd_supply_set(panel, VFD_VH, false) ?:
	       vfd_supply_set(panel, VFD_FILAMENT, false) ?:
	       vfd_supply_set(panel, VFD_FILAMENT_LOW, false);
}

/* VDD stays on if the high voltage will not go off. */
int vfd_power_off(struct vfd_panel *panel)
{
	int ret = vfd_power_tube_off(panel) ?: vfd_supply_set(panel, VFD_VDD, false);

	panel->powered = false;
	if (vfd_supply_is_off(panel, VFD_VDD))
		vfd_pins_release(panel);

	return ret;
}

bool vfd_power_has_supplies(const struct vfd_panel *panel)
{
	int id;

	for (id = 0; id < VFD_SUPPLIES; id++)
		if (panel->supplies[id].regulator)
			return true;

	return false;
}

bool vfd_power_can_light(struct vfd_panel *panel)
{
	return !vfd_supply_is_off(panel, VFD_VDD) && !vfd_supply_is_off(panel, VFD_VH) &&
	       !vfd_supply_is_off(panel, VFD_FILAMENT);
}
