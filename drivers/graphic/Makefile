# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VFD_FB) += vfd-fb.o
vfd-fb-y := convert.o device.o fbdev.o memory.o mode.o planner.o scroll.o vsync.o
