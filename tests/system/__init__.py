# SPDX-License-Identifier: GPL-2.0
"""The real modules in a booted kernel, judged on the models' glass."""
