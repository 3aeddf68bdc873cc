import pytest

from tests.network.cases import NO_EXTRA


@pytest.fixture(scope="session")
def run():
    pytest.importorskip("pandapower", reason=NO_EXTRA)
    from projections.network.study import run

    return run
