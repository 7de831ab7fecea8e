# SPDX-License-Identifier: GPL-2.0
"""The register of waveforms that keep a rule, and only just break it."""

import pytest

from models.checks.wired import WIRED

CASES = []


def case(rule, rigs, label="", **arguments):
    """Register play(host, wrong), which starts from an unpowered chip. `wrong` is 0 or 1."""
    def register(play):
        for rig in rigs:
            CASES.append(pytest.param(rule, rig, play, arguments,
                                      id=f"{rule}-{rig}-{label or play.__name__}"))
        return play
    return register


def having(limit):
    return [name for name, (_, rig) in WIRED.items() if limit in rig.times]
