# SPDX-License-Identifier: GPL-2.0

include $(src)/core/features.mk

obj-$(CONFIG_VFD) += core/ text/ graphic/ panels/
