# SPDX-License-Identifier: GPL-2.0
#
# Out of tree there is no Kconfig step: this builds all that the kernel can support.

vfd-fb-needs := FB_DEFERRED_IO FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT
vfd-fb-lacks := $(strip $(foreach option,$(vfd-fb-needs),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# "make clean" reads this file without the kernel's configuration.
ifdef CONFIG_MODULES
ifndef CONFIG_GPIOLIB
$(error vfd needs CONFIG_GPIOLIB: install a kernel that has it, as Raspberry Pi OS and Debian do)
endif
ifneq ($(vfd-fb-lacks),)
vfd-note := $(info vfd: leaving out the TW001GIN: install a kernel with $(vfd-fb-lacks))
endif
endif

export CONFIG_VFD := m
export CONFIG_VFD_TEXT := m
export CONFIG_VFD_CHARLCD := $(if $(CONFIG_CHARLCD),m)
export CONFIG_VFD_FB := $(if $(vfd-fb-lacks),,m)
export CONFIG_VFD_HD44780 := m
export CONFIG_VFD_CU20027 := m
export CONFIG_VFD_CUU := m
export CONFIG_VFD_16T202 := m
export CONFIG_VFD_16BT160 := m
export CONFIG_VFD_PT6302 := m
export CONFIG_VFD_TW001 := $(CONFIG_VFD_FB)

obj-m += drivers/
