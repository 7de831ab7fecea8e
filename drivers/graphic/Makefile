# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VFD_FB) += vfd-fb.o
vfd-fb-y := defer.o device.o fbdev.o mode.o vsync.o
# These do no I/O and take no locks.
vfd-fb-y += $(addprefix pure/,convert.o memory.o planner.o scroll.o)

obj-$(CONFIG_VFD_DRM) += vfd-drm.o
vfd-drm-y := drm.o
