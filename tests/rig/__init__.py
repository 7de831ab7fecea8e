# SPDX-License-Identifier: GPL-2.0
"""The test rig: real kernels under QEMU, with chip models on their pins."""
