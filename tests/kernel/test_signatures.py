"""The type checker knows which periods and keys each figure takes."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """\
from ledger.values import Month
from projections.kernel import Books
from projections.transmission.connection import ccgm
from projections.transmission.corrdem import facdemr
from projections.transmission.remuneration import rart, rata

def calls(books: Books, month: Month) -> None:
    facdemr(books, month)
    facdemr(books, 2025)
    rart(books, 2025, "L500")
    rart(books, 2025)
    ccgm(books, month, "G1")
    ccgm(books, 2025)
    facdemr(books, 2025, "DIST")  # wrong
    facdemr(books, "January")  # wrong
    rata(books, 2025, "L500")  # wrong
    rata(books, month)  # wrong
    rart(books, month, "L500")  # wrong
    rart(books, 2025, 500)  # wrong
"""


def test_mypy_refuses_the_wrong_calls_and_no_other(tmp_path):
    pytest.importorskip("mypy", reason="the lint extra is not installed")
    (tmp_path / "calls.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", tmp_path / "calls.py"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    refused = {int(line) for line in re.findall(r"calls\.py:(\d+): error", done.stdout, re.MULTILINE)}
    wrong = {number for number, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
    assert refused == wrong, done.stdout + done.stderr
