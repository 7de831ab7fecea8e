# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites of tests/unit in the checking kernel."""

import dataclasses
import re

import pytest

from rig import modules
from rig.host import ROOT
from system.support import checking

CASES = [(path.name.removesuffix("-test.c"), case)
         for path in sorted((ROOT / "tests/unit").glob("*-test.c"))
         for case in re.findall(r"KUNIT_CASE\w*\((\w+)", path.read_text())]


@pytest.fixture(scope="module")
def guest(booted):
    machine = checking()
    unit = tuple(modules.build(machine.kernel, "tests/unit"))
    rig = booted(dataclasses.replace(machine, drivers=unit))
    rig.guest.shell("modprobe vfd-kunit")
    yield rig.guest
    rig.check()


@pytest.mark.parametrize("suite, case", CASES)
def test_unit(guest, suite, case):
    results = guest.read(f"/sys/kernel/debug/kunit/vfd-{suite}/results")
    assert re.search(rf"^\s*ok \d+ {case}$", results, re.M), results
