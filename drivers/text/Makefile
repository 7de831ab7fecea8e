# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VFD_TEXT) += vfd-text.o
vfd-text-y := device.o escape.o file.o font.o icons.o message.o paint.o parser.o render.o \
	      rom.o screen.o unicode.o

obj-$(CONFIG_VFD_CHARLCD) += vfd-charlcd.o
