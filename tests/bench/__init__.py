# SPDX-License-Identifier: GPL-2.0
"""The test bench: real kernels under QEMU, with chip models on their pins."""
