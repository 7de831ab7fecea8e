# SPDX-License-Identifier: GPL-2.0
"""Strict models of the display controllers. Use them through rig.chips."""
