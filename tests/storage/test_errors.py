"""An error names an option as its reader would write it."""

import pytest

from api import Peaje
from ledger.errors import NotFound
from ledger.options import in_python, on_the_command_line, reworded
from ledger.phrases import phrase


def test_a_missing_ledger_is_asked_for_in_the_callers_terms(tmp_path):
    with pytest.raises(NotFound, match="Name yours with location=, or") as raised:
        Peaje.open(tmp_path / "absent.db")
    assert "Name yours with --ledger, or" in reworded(raised.value.message, on_the_command_line)


def test_a_whole_command_is_quoted_as_it_is_typed():
    sentence = phrase("Give --rpeaje, or start another: peaje init --ledger mine.db")
    assert reworded(sentence, in_python) == "Give rpeaje=, or start another: peaje init --ledger mine.db"
