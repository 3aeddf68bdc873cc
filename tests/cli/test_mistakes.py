"""An analyst's usual slips lose nothing, and each gets an answer that says what to do."""

import io
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from api import Peaje
from ledger.storage import database


def test_an_export_replaces_an_audit_workbook_and_no_other(demo):
    demo("template mine.xlsx")
    filled = Path("mine.xlsx").read_bytes()
    refused = demo("export mine.xlsx --year 2011")
    assert (refused.code, Path("mine.xlsx").read_bytes()) == (1, filled)
    assert "is not an audit workbook" in refused.err
    assert [demo("export audit.xlsx --year", year).code for year in (2010, 2011)] == [0, 0]


def test_an_audit_workbook_left_among_the_tables_is_not_imported(demo):
    demo("export audit.xlsx --year 2011")
    Path("agents.csv").write_text("agent,name\nNEW,A synthetic consumer")
    run = demo("import .")
    assert run.code == 0
    assert "audit.xlsx: skipped, as it is an audit workbook" in run.err


def test_in_the_wrong_folder_the_refusal_says_where_it_looked(peaje):
    run = peaje("status")
    assert str(Path.cwd() / "peaje.db") in run.err
    assert "--ledger" in run.err


def test_an_interrupted_import_says_so(demo, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Peaje, "import_files", interrupt)
    run = demo("import .")
    assert (run.code, run.err.split(".")[0]) == (130, "Interrupted")


def test_a_writer_that_must_wait_says_so_and_then_writes(demo, monkeypatch):
    Path("agents.csv").write_text("agent,name\nNEW,A synthetic consumer")
    monkeypatch.setattr(database, "PATIENCE_SECONDS", 0.01)
    said = []
    with closing(sqlite3.connect("peaje.db", isolation_level=None, check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        monkeypatch.setattr("api.cli.opening.say", lambda line: (said.append(line), other.rollback()))
        assert "Recorded" in demo("import agents.csv").out
    assert said[0].startswith("Waiting for another writer")


@pytest.mark.parametrize(("point", "word"), [("5", "inside a batch"), ("2011-12-31", "Nothing had been")])
def test_a_past_with_less_than_was_meant_is_explained(demo, point, word):
    assert word in demo("report 2011 --as-of", point).err


def test_the_log_takes_a_tables_spanish_name(demo):
    assert demo("log --period 2011-03 --table Facturas") == demo("log --period 2011-03 --table invoices")


def test_status_lists_the_years_of_a_subject_that_opens_none(peaje):
    Path("tolls.csv").write_text("year,stage,ute,ctm,source\n2003,zonal,1,0,synthetic")
    peaje("init")
    peaje("import tolls.csv")
    assert peaje("status").out.endswith("\n\nYears with rows of subjects that need no opened year: 2003.\n")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
@pytest.mark.parametrize("command", ["report 2011", "explain CORRDEM 2011", "history CORRDEM 2010"])
def test_signs_that_a_terminal_lacks_are_spelt_out(demo, monkeypatch, command, encoding):
    with io.TextIOWrapper(io.BytesIO(), encoding) as narrow, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", narrow)
        demo(command)
        text = narrow.buffer.getvalue()
    assert b"CORRDEM" in text
    assert b"?" not in text
