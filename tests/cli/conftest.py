import shutil
import sys
from typing import NamedTuple

import pytest

from api import Peaje
from api.cli import main
from api.service.demo import ensure_demo


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def peaje(tmp_path, monkeypatch, capsys):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PEAJE_LEDGER", raising=False)
    monkeypatch.delenv("PEAJE_LANG", raising=False)

    def run(command, *more):
        monkeypatch.setattr(sys, "argv", ["peaje", *command.split(), *map(str, more)])
        with pytest.raises(SystemExit) as exited:
            main()
        return Run(exited.value.code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def demo_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "peaje.db"
    with Peaje.create(path) as ledger:
        ensure_demo(ledger)
    return path


@pytest.fixture
def demo(peaje, demo_file, tmp_path):
    """The same, in a folder that holds the demo's ledger."""
    shutil.copy(demo_file, tmp_path)
    return peaje
