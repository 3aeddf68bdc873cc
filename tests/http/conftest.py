import shutil

import pytest

from api import Peaje
from api.service.demo import ensure_demo
from tests.http.clients import Api


@pytest.fixture(scope="session")
def built_demo(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "demo.db"
    with Peaje.create(path) as peaje:
        ensure_demo(peaje)
    return path


@pytest.fixture
def demo_path(built_demo, tmp_path):
    """A test's own copy of the demo: 2009 and 2010 are closed, 2010 is restated, and 2011 is complete."""
    return shutil.copy(built_demo, tmp_path / "demo.db")


@pytest.fixture
def api(demo_path):
    with Peaje.open(demo_path) as peaje:
        yield Api(peaje)


@pytest.fixture(scope="session")
def still_api(built_demo, tmp_path_factory):
    """The demo, shared by the tests that write nothing."""
    with Peaje.open(shutil.copy(built_demo, tmp_path_factory.mktemp("still"))) as peaje:
        peaje.keep_layout("erp", 'table = "invoices"')
        yield Api(peaje)


@pytest.fixture
def empty_api(location):
    """An empty ledger, on each kind of database in turn."""
    with Peaje.create(location) as peaje:
        yield Api(peaje)
