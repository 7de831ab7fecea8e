# SPDX-License-Identifier: GPL-2.0

# Stable kernels backport interface changes, so compat.h asks the headers, not the version.
vfd-gpio-header := $(srctree)/include/linux/gpio/consumer.h
subdir-ccflags-y += $(shell grep -qs '^int gpiod_set_value_cansleep' $(vfd-gpio-header) && \
			    echo -DVFD_HAVE_GPIO_SET_RESULT)

obj-$(CONFIG_VFD) += core/ text/ graphic/ panels/
