"""One invoice is one fact, however it is numbered."""

import pytest

from ledger.errors import Conflict, Refusal
from ledger.facts.base import identify
from ledger.facts.income import UNNUMBERED
from projections.admission import invoices
from tests.importing.sheets import AMEND, bill, income, opened, put, sheet, stored, total

LINES = [bill("A-12", 600, line="1"), bill("A-12", 400, line="2")]
SAME = [
    *(
        ([bill("A-12")], [bill(other)])
        for other in ("A 0012", "a12", "A/12", "A.012", "Fact. A-12", "Nº A 12")
    ),
    ([bill("001-0023")], [bill("1/23")]),
    ([bill("A-12")], [bill("A-12", line="1")]),
    ([bill("A-12")], LINES),
    ([bill("12")], LINES),
    ([bill("101")], [bill("A-101")]),
    ([bill("A-7", -200)], [bill("NC A-7", -200, refers_to="A-1")]),
    ([income("U-5")], [income("u 005")]),
    ([bill(UNNUMBERED)], [bill("A-1", 600), bill("A-2", 400)]),
    ([income(UNNUMBERED)], [income("U-1")]),
]
TWO = [
    ([bill("A-12")], [bill("A-13")]),
    ([bill("1-23")], [bill("12-3")]),
    ([bill("A-101")], [bill("B-101")]),
    ([bill("A-100")], [bill("A-10")]),
    ([bill("A-7")], [bill("NC A-7", -1000)]),
    ([bill("A-7")], [bill("ND A-7", 50)]),
    ([bill("A-12", line="1")], [bill("A-12", line="2")]),
    ([bill("A-12")], [bill("A 12", concept="export")]),
    ([bill("A-12")], [bill("A 12", month="2026-03")]),
    ([bill(UNNUMBERED)], [bill(UNNUMBERED, month="2025-04"), bill(UNNUMBERED, agent="PAPEL")]),
]
OTHER_VALUES = [
    ([bill("A-12")], [bill("A 0012", 900)]),
    ([bill("A-12")], [bill("a12", month="2025-04")]),
    ([bill("A-12")], [bill("a12", agent="PAPEL")]),
    ([bill("A-12", 900)], LINES),
    (LINES, [bill("A-12", 900)]),
    ([bill("101", 1220)], [bill("A-101")]),
    ([bill("A-7", -200)], [bill("NC A-7", -250)]),
    ([income("U-5")], [income("U5", 900)]),
    ([bill(UNNUMBERED)], [bill("A-1", 600)]),
    ([bill(UNNUMBERED)], [bill(UNNUMBERED, 600, agent="Aceros del Sur SA")]),
]


def amount(facts):
    return sum(fact.amount for fact in facts)


def both_ways(cases):
    return [*cases, *((second, first) for first, second in cases)]


@pytest.mark.parametrize(("first", "second"), both_ways(SAME))
def test_the_same_invoice_is_counted_once_in_two_imports_or_in_one(first, second):
    apart, together = opened(), opened()
    apart.record(first)
    receipt = apart.record(second)
    assert (receipt.added, receipt.skipped) == (0, len(second))
    put(together, sheet("a.csv", first), sheet("b.csv", second))
    assert total(apart) == total(together) == amount(first)


@pytest.mark.parametrize(("first", "second"), both_ways(TWO))
def test_two_invoices_are_two(first, second):
    apart, together = opened(), opened()
    for name, facts in (("a.csv", first), ("b.csv", second)):
        put(apart, sheet(name, facts))
    together.record([*first, *second])
    assert len(stored(apart)) == len(stored(together)) == len([*first, *second])


@pytest.mark.parametrize(("first", "second"), OTHER_VALUES)
def test_other_values_are_a_conflict_that_an_amendment_mends(first, second):
    peaje = opened()
    peaje.record(first)
    with pytest.raises(Conflict, match=r"position \d+.*amend=True"):
        peaje.record(second)
    put(peaje, sheet("b.csv", second), **AMEND)
    assert total(peaje) == amount(second)
    assert peaje.record(second).skipped == len(second)


def test_two_spellings_with_other_values_in_one_import_are_refused_showing_both():
    with pytest.raises(Refusal, match=r"A 12 power \(.*900\) and A-12 power \(.*1000\), at a.csv, row 2"):
        put(opened(), sheet("a.csv", [bill("A-12"), bill("A 12", 900)]), **AMEND)


def test_a_row_with_no_number_never_replaces_invoices():
    peaje = opened()
    peaje.record([bill("A-1", 600)])
    with pytest.raises(Conflict, match="has no number"):
        peaje.record([bill(UNNUMBERED)], **AMEND)


def test_a_stored_number_stands_for_one_series_only():
    peaje = opened()
    peaje.record([bill("101")])
    for added in (1, 0):
        assert peaje.record([bill("A-101"), bill("B-101")]).added == added
    assert total(peaje) == 2000


def test_an_invoice_is_recorded_though_its_credit_note_has_its_key():
    peaje = opened()
    put(peaje, sheet("f.csv", [bill("A-7", -200)]))
    for added in (1, 0):
        assert put(peaje, sheet("f.csv", [bill("NC A-7", -200), bill("A-7")])).added == added
    assert total(peaje) == 800


@pytest.mark.parametrize("how", [{}, AMEND])
def test_a_number_that_starts_again_never_replaces_last_years(how):
    peaje = opened()
    put(peaje, sheet("f.csv", [bill("A-1")]))
    with pytest.raises(Conflict, match="as 2026/A-1") as refused:
        put(peaje, sheet("f.csv", [bill("A-1", month="2026-03")]), **how)
    assert "amend" not in str(refused.value)
    put(peaje, sheet("f.csv", [bill("2026/A-1", month="2026-03")]))
    assert (total(peaje, "2025"), total(peaje, "2026")) == (1000, 1000)


@pytest.mark.parametrize("limit", [1, 2])
def test_a_large_ledger_is_compared_by_month_and_agent(monkeypatch, limit):
    monkeypatch.setattr(invoices, "MAX_COMPARED", limit)
    peaje = opened()
    peaje.record([bill("A-1"), bill("A-2", month="2025-04"), bill("A-3", month="2025-05")])
    assert peaje.record([bill("A 01"), bill("a2", month="2025-04")]).skipped == 2


@pytest.mark.parametrize("fact", [bill("A-01"), bill("007"), bill("ß", line="02")])
def test_an_invoices_identity_is_that_of_its_key(fact):
    assert fact.identity == identify(fact.table.key_of(fact))


def test_a_notes_invoice_is_looked_up_by_any_spelling_unless_it_has_several_months():
    peaje = opened()
    peaje.record([bill("A 0012"), bill("A-1"), bill("A-1", month="2025-04", concept="export")])
    month_of = invoices.invoice_months(peaje.store.snapshot())
    assert [month_of(number) for number in ("A-12", "A-1", "B-12")] == ["2025-03", None, None]
