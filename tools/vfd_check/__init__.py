# SPDX-License-Identifier: GPL-2.0
"""vfd-check: build the device tree that config.txt asks for, and look for mistakes in it.

config, boards, devicetree, loader and boot do what the firmware does. parameters, limits, pins,
displays and kernels judge the result.
"""
