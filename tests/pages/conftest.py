import shutil

import pytest

from api.service.demo import ensure_demo
from api.service.peaje import Peaje
from tests.pages.browser import browser_page
from tests.pages.reading import signed_in


@pytest.fixture(scope="session")
def demo_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("pages") / "demo.db"
    with Peaje.create(path) as peaje:
        ensure_demo(peaje)
    return path


@pytest.fixture
def demo(demo_file, tmp_path):
    with Peaje.open(shutil.copy(demo_file, tmp_path / "demo.db")) as peaje:
        yield peaje


@pytest.fixture
def page():
    with browser_page() as opened:
        yield opened


@pytest.fixture
def auditor(demo):
    return signed_in(demo, "auditor")


@pytest.fixture
def transmitter(demo):
    return signed_in(demo, "transmitter")
