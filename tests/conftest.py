# SPDX-License-Identifier: GPL-2.0
import pytest

pytest.register_assert_rewrite("system.support")


def pytest_unconfigure(config):
    """End with one plain line."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        failed = sum(len(reporter.stats.get(kind, [])) for kind in ("failed", "error"))
        reporter.write_line(f"{len(reporter.stats.get('passed', []))} passed, {failed} failed")
