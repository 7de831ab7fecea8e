// SPDX-License-Identifier: GPL-2.0
/* A 100 kHz I2C bus with a PCF8574 at every address, whose ports are logged. It sleeps. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "rig.h"

#define RIG_SCL		3
#define RIG_I2C_MESSAGE_US	200

/* All high, as after power-on. */
static u8 ports = 0xff;

static int i2c_transfer_all(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		usleep_range(RIG_I2C_MESSAGE_US, RIG_I2C_MESSAGE_US + 10);
		if (messages[i].len != 1 || rig_should_fail(BIT(RIG_SCL)))
			return -EREMOTEIO;

		if (messages[i].flags & I2C_M_RD) {
			messages[i].buf[0] = ports;
		} else {
			ports = messages[i].buf[0];
			rig_log_lines(RIG_LINES, 0xff, ports);
		}
	}

	return count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_transfer_all,
	.functionality = i2c_functionality,
};

static struct i2c_adapter adapter = {
	.owner = THIS_MODULE,
	.name = "rig",
	.algo = &i2c_algorithm,
};

static int i2c_probe(struct platform_device *pdev)
{
	adapter.dev.parent = &pdev->dev;
	adapter.dev.of_node = pdev->dev.of_node;
	rig_log_lines(RIG_LINES, 0xff, ports);

	return devm_i2c_add_adapter(&pdev->dev, &adapter);
}

static const struct of_device_id i2c_ids[] = { { .compatible = "vfd,rig-i2c" }, { } };

struct platform_driver rig_i2c_driver = {
	.driver = { .name = "vfd-rig-i2c", .of_match_table = i2c_ids },
	.probe = i2c_probe,
};
