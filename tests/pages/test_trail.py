"""What an auditor meets on the way down: withdrawn facts, long lists, and an old verification."""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest

from api.pages.routes import evidence
from api.service.peaje import Peaje
from tests.pages.reading import signed_in

EXAMPLES = Path(__file__).parents[2] / "examples"


def follow(reader, page, text):
    return reader.page(next(link.href for link in page.links if link.text == text))


def test_an_amended_fact_says_so_from_then_on_and_cannot_be_voided(transmitter):
    now, then = transmitter.page("/events/334"), transmitter.page("/events/334?as_of=1037")
    assert "This fact was amended, and no longer counts. #1039" in now.text
    assert "/void" not in [form.action for form in now.forms]
    assert "no longer counts" not in then.text + follow(transmitter, now, "#1039").text


def test_a_voided_fact_says_who_voided_it_and_why(demo, auditor):
    demo.void(431, actor="ana", reason="Billed twice")
    text = auditor.page("/events/431").text
    assert "This fact was voided" in text
    assert "ana · Billed twice" in text


def test_an_invoice_shows_its_cents_and_a_seal_leads_to_its_explanation(auditor):
    assert "amount 213,500.00" in auditor.page("/events/433").text
    assert "CORRDD[2009, L500]" in follow(auditor, auditor.page("/events/1033"), "10,220.95").text


def test_a_long_difference_is_paged(auditor):
    first = auditor.page("/changes?since=0&year=2011")
    second = follow(auditor, first, "Next page")
    assert len(first.numbers) < 250
    assert first.numbers[-1] not in second.numbers
    assert follow(auditor, second, "First page").text == first.text
    assert follow(auditor, first, "The log goes on from here.").status == 200


def test_a_log_narrowed_to_a_batch_says_so(auditor):
    page = auditor.page("/log?batch=1038")
    assert "Only batch 1038" in page.text
    assert "Batch 1 " in follow(auditor, follow(auditor, page, "Show every batch"), "Oldest").text


def test_totals_that_do_not_subtract_are_explained(auditor):
    for address in ("/agents?year=", "/statement?agent=DIST&year="):
        assert "not one total less the other" in auditor.page(f"{address}2012").text
        assert "not one total less the other" not in auditor.page(f"{address}2011").text


def test_the_other_reading_is_one_click_away(auditor):
    page = follow(auditor, auditor.page("/?year=2011"), "reversed")
    assert "-175,546.45 175,546.45 351,092.90" in page.text


def test_a_ledger_with_no_opened_year_starts_at_its_figures_and_offers_them():
    peaje = Peaje.in_memory()
    peaje.import_files(EXAMPLES / "distribution/customers")
    reader = signed_in(peaje, "auditor")
    assert "GUARANTEE_KEPT" in reader.page("/").text
    assert "GUARANTEE_KEPT" in reader.page("/changes").text
    downloads = reader.page("/downloads").text
    assert ("figures.csv" in downloads, "audit.xlsx" in downloads) == (True, False)


def test_a_correction_of_zeros_has_neither_chart_nor_months():
    peaje = Peaje.in_memory()
    peaje.import_files(EXAMPLES / "assets")
    text = signed_in(peaje, "auditor").page("/").text
    assert text.count("month by month") == text.count("Expected against actual") == 1


@pytest.mark.parametrize("cause", ["asked", "written", "aged"])
def test_a_long_logs_verification_stands_only_for_a_while(demo, auditor, tmp_path, monkeypatch, cause):
    monkeypatch.setattr(evidence, "LONG_LOG_EVENTS", 1000)
    first = auditor.page("/verification").text
    if cause == "written":
        demo.void(431, reason="Billed twice")
    with closing(sqlite3.connect(tmp_path / "demo.db")) as database:
        [trigger] = database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchone()
        database.execute(f"DROP TRIGGER {trigger}")
    if cause != "written":
        assert auditor.page("/verification").text == first
    if cause == "asked":
        auditor.submit("/verification")
    if cause == "aged":
        monkeypatch.setattr(evidence, "KEPT_FOR", timedelta(0))
    assert "Verification failed." in auditor.page("/verification").text


def test_full_precision_has_no_tail_of_zeros(auditor):
    assert "At full precision: 118,206,907.26 " in auditor.page("/explain/RART/2011").text
