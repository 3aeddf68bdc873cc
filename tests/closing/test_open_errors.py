"""A December that lacks an invoice cannot be sealed unseen, by any way in."""

import json
import os
import subprocess
import sys

import pytest

from api import Peaje
from ledger.errors import OpenErrors
from tests.closing.december import EXAMPLES, MISSING, december, is_closed, lacking, the_error, until_november
from tests.http.clients import ROOT, Api, refusal, run_peaje
from tests.pages.reading import signed_in

SHOWN = "7,135,354.16"


@pytest.fixture
def on_disk(tmp_path):
    with lacking(Peaje.create(tmp_path / "peaje.db")) as peaje:
        yield peaje


def test_the_receipt_and_the_status_show_the_error():
    peaje = until_november()
    for dry_run in (True, False, False):
        receipt = peaje.import_uploads(december(), dry_run=dry_run)
        assert [(each.code, each.amount) for each in receipt.open_errors] == [("invoice-missing", MISSING)]
    [year] = peaje.view().status().years
    assert [each.id for each in year.open_errors] == [the_error(peaje).id]
    assert peaje.import_files(EXAMPLES / "december").open_errors == ()


def test_python_refuses_if_strict_and_otherwise_returns_what_was_open():
    peaje = lacking()
    error, position = the_error(peaje), peaje.view().position
    with pytest.raises(OpenErrors, match=f"(?s)strict=True.*{error.id}.*{SHOWN}"):
        peaje.close_year(2025, strict=True)
    receipt = peaje.close_year(2025, actor="regulator")
    assert (receipt.position, receipt.added, receipt.open_errors) == (position + 3, 1, (error,))
    assert [item.code for item in receipt.checklist.items if not item.ok] == ["errors"]

    peaje.import_files(EXAMPLES / "december", restate=True, reason="The invoice was found")
    record = peaje.checklist(2025).closing
    assert record.actor == "regulator"
    [recorded] = peaje.view().event(record.position).event.open_errors
    assert (recorded.finding, recorded.amount) == (error.id, MISSING)
    assert [(each.finding, each.amount) for each in record.left_open] == [(error.id, MISSING)]
    assert peaje.evidence.verify().ok


def test_the_checklist_says_what_stops_a_closing():
    checklist = until_november().checklist(2025)
    assert not checklist.can_close and not checklist.items[0].ok
    assert "2025-12" in checklist.items[0].details[0]


def test_a_script_closes_as_before_and_is_told(on_disk, tmp_path):
    path = tmp_path / "peaje.db"
    status, strict = run_peaje(path, "status").stdout, run_peaje(path, "close", "2025", "--strict")
    assert SHOWN in status and "complete" not in status
    assert (strict.returncode, SHOWN in strict.stderr, is_closed(on_disk)) == (1, True, False)
    closed = run_peaje(path, "close", "2025", "--format", "json")
    assert (closed.returncode, SHOWN in closed.stderr, is_closed(on_disk)) == (0, True, True)
    assert json.loads(closed.stdout)["open_errors"][0]["amount"] == str(MISSING)


@pytest.mark.parametrize(
    ("typed", "options", "closes"), [("\n", [], False), ("sí\n", [], True), ("no\n", ["--yes"], True)]
)
def test_a_terminal_is_asked_first(on_disk, tmp_path, typed, options, closes):
    ours, theirs = os.openpty()
    os.write(ours, typed.encode())
    command = [sys.executable, "-m", "api", "close", "2025", "--ledger", tmp_path / "peaje.db", *options]
    run = subprocess.run(command, cwd=ROOT, stdin=theirs, stdout=theirs, stderr=subprocess.PIPE, text=True)
    os.close(theirs)
    os.close(ours)
    assert (run.returncode, is_closed(on_disk)) == (0 if closes else 1, closes)
    assert (SHOWN in run.stderr) == (not options)


def test_http_refuses_if_strict_and_otherwise_lists_the_errors():
    api = Api(lacking())
    refused = api.regulator.post("/v1/years/2025/close", json={"strict": True})
    assert refusal(refused) == (409, "conflict") and SHOWN in refused.json()["problems"][0]["message"]
    assert api.regulator.post("/v1/years/2025/close").json()["open_errors"][0]["amount"] == str(MISSING)
    [left] = api.auditor.get("/v1/years/2025/checklist").json()["closing"]["left_open"]
    assert left["amount"] == str(MISSING)


def test_the_pages_ask_first_even_of_a_form_that_skips_the_preview():
    peaje = lacking()
    regulator = signed_in(peaje, "regulator")
    assert SHOWN in regulator.page("/closing?year=2025").text
    preview = regulator.submit("/close", year=2025, seen=peaje.view().position)
    assert SHOWN in preview.text and not is_closed(peaje)
    regulator.confirm(preview, "/close")
    assert "Errors open then: 1." in regulator.page("/closing?year=2025").text
