import shutil

import pytest

from api import Peaje
from tests.cli.conftest import demo_file, peaje

__all__ = ["demo_file", "peaje"]


@pytest.fixture
def demo(demo_file, tmp_path):
    """The demo's ledger, in the folder where the `peaje` fixture runs commands."""
    with Peaje.open(shutil.copy(demo_file, tmp_path)) as ledger:
        yield ledger
