import os

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.databases", "tests.team"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_sessionfinish(session):
    """With PEAJE_NO_SKIPS set, a run in which anything was skipped has failed."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("PEAJE_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, and PEAJE_NO_SKIPS forbids it.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
