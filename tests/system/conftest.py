# SPDX-License-Identifier: GPL-2.0
"""The tests of a module share their boots, and each ends with a check of the log and the models."""

import contextlib
import functools

import pytest

from rig.boot import boot


@pytest.fixture(scope="module")
def booted():
    with contextlib.ExitStack() as stack:
        yield functools.cache(lambda machine: stack.enter_context(boot(machine)))


@pytest.fixture
def rig_for(booted):
    used = []

    def use(machine):
        used.append(booted(machine))
        return used[-1]

    yield use
    for rig in used:
        rig.check()


@pytest.fixture
def rig(request, rig_for):
    """For a module that defines machine()."""
    return rig_for(request.module.machine())
