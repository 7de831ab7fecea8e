// SPDX-License-Identifier: GPL-2.0
/* A panel's signal lines, and the waits between their edges. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "internal.h"

/* Below this, going to sleep costs more than it saves. */
#define VFD_SPIN_MAX_NS		10000

/*
 * A time that is not before now. The clock's present reading may be a whole
 * tick old, which is also why ndelay() can come up short; its next one is not.
 */
u64 vfd_timestamp(void)
{
	u64 old = ktime_get_ns(), now;

	do {
		now = ktime_get_ns();
	} while (now == old);

	return now;
}
EXPORT_SYMBOL_GPL(vfd_timestamp);

void vfd_wait_until(u64 deadline)
{
	s64 left = deadline - ktime_get_ns();

	/* Not fsleep(): its slack would double the time of a text module's redraw. */
	if (left > VFD_SPIN_MAX_NS) {
		unsigned long us = div_u64(left, NSEC_PER_USEC);

		usleep_range(us, us + us / 32);
	}

	while (left > 0) {
		cpu_relax();
		left = deadline - ktime_get_ns();
	}
}
EXPORT_SYMBOL_GPL(vfd_wait_until);

void vfd_delay_ns(u64 ns)
{
	if (ns)
		vfd_wait_until(vfd_timestamp() + ns);
}
EXPORT_SYMBOL_GPL(vfd_delay_ns);

/* A time by which the last write to this line, or to its chip, has reached the pin. */
u64 vfd_pin_timestamp(struct gpio_desc *gpio)
{
	return vfd_timestamp();
}
EXPORT_SYMBOL_GPL(vfd_pin_timestamp);

/* Set a line, which may be NULL, and keep it so for at least @ns. */
int vfd_pin_set_for(struct gpio_desc *gpio, int value, unsigned int ns)
{
	int ret = vfd_gpio_set(gpio, value);

	vfd_delay_ns(ns);

	return ret;
}
EXPORT_SYMBOL_GPL(vfd_pin_set_for);

/**
 * vfd_pin_get() - claim a signal line
 * @panel: the display
 * @name: the property, without "-gpios"
 * @index: which line of the property
 * @flags: VFD_PIN_*
 *
 * The line is left alone until the chip has power. The core then drives the
 * lines to their idle levels in the order claimed, so claim strobes first.
 *
 * Return: the line, NULL if it is optional and absent, or an error pointer
 * after a message that names the property.
 */
struct gpio_desc *vfd_pin_get(struct vfd_panel *panel, const char *name, unsigned int index,
			      unsigned int flags)
{
	struct gpio_desc *gpio;

	if (WARN_ON(panel->pin_count == VFD_MAX_PINS))
		return ERR_PTR(-ENOSPC);

	gpio = devm_gpiod_get_index_optional(panel->dev, name, index, GPIOD_ASIS);
	if (IS_ERR(gpio))
		return ERR_PTR(dev_err_probe(panel->dev, PTR_ERR(gpio),
					     "%s-gpios: cannot claim the line\n", name));
	if (!gpio && (flags & VFD_PIN_OPTIONAL))
		return NULL;
	if (!gpio)
		return ERR_PTR(dev_err_probe(panel->dev, -EINVAL, "%s-gpios is missing\n", name));

	if (!gpiod_is_active_low(gpio)) {
		if (flags & VFD_PIN_FORCE_LOW)
			gpiod_toggle_active_low(gpio);
		else if (flags & VFD_PIN_ACTIVE_LOW)
			dev_warn(panel->dev, "%s-gpios should be active low, unless the board inverts it\n",
				 name);
	}

	panel->pins[panel->pin_count].gpio = gpio;
	panel->pins[panel->pin_count++].idle = flags & VFD_PIN_IDLE_ACTIVE;

	return gpio;
}
EXPORT_SYMBOL_GPL(vfd_pin_get);

int vfd_pins_drive(struct vfd_panel *panel)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < panel->pin_count && !ret; i++)
		ret = gpiod_direction_output(panel->pins[i].gpio, panel->pins[i].idle);

	return ret;
}

/* A line held high would feed an unpowered chip through its input. */
void vfd_pins_release(struct vfd_panel *panel)
{
	unsigned int i;

	for (i = 0; i < panel->pin_count; i++)
		gpiod_direction_input(panel->pins[i].gpio);
}
