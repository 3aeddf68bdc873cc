"""A file that comes again: grown, mended, with fewer columns, or read better than the release read it."""

from pathlib import Path

import pytest

from api import Peaje
from api.files.intake import Upload
from api.service.evidence import restore_into
from api.service.layouts import layout_of
from ledger.errors import BadUsage, Conflict
from ledger.facts import MeterRead, RemunerationRecognised, TariffIncomeRecorded
from ledger.facts.income import UNNUMBERED
from projections.transmission.findings.duplicates import invoices_recorded_twice
from tests.importing.sheets import AMEND, VOID_MISSING, bill, opened, put, sheet, stored, total

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-imports"
JANUARY = bill("A-1", 700, "2025-01")


def meter(**values):
    return MeterRead(month="2025-03", agent="ACERO", **values)


def tariff_income(month, amount):
    return TariffIncomeRecorded(month=month, tariff_income=amount)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([bill("A-9")], [bill("A-90")]),
        ([JANUARY, bill("A-9")], [JANUARY, bill("A-10")]),
        ([JANUARY, bill("A-9")], [JANUARY, bill("A-9", concept="export")]),
        ([JANUARY, bill(UNNUMBERED)], [JANUARY, bill(UNNUMBERED, agent="PAPEL")]),
        (
            [tariff_income("2025-01", 5), tariff_income("2025-03", 7)],
            [tariff_income("2025-01", 5), tariff_income("2025-02", 7)],
        ),
    ],
)
def test_a_mended_key_is_refused_until_the_old_row_is_voided_with_it(before, after):
    peaje = opened()
    put(peaje, sheet("march/book.csv", before))
    for how in ({}, AMEND):
        with pytest.raises(Conflict, match=r"is new, and .* has gone from this file.*void_missing=True"):
            put(peaje, sheet("april/book.csv", after), **how)
    with pytest.raises(BadUsage, match="give reason="):
        put(peaje, sheet("book.csv", after), void_missing=True)
    receipt = put(peaje, sheet("book.csv", after), **VOID_MISSING)
    assert (receipt.added, receipt.voided, receipt.changes[0].new) == (1, 1, None)
    assert len(stored(peaje, type(after[0]))) == put(peaje, sheet("book.csv", after)).skipped == len(after)


def test_rows_deleted_from_a_growing_workbook_are_named():
    peaje, rows = opened(), [JANUARY, bill("A-2", 5), bill("A-3", 6)]
    for count in (2, 3):
        assert put(peaje, sheet("book.csv", rows[:count])).notices == ()
    (notice,) = put(peaje, sheet("book.csv", rows[:1])).notices
    assert "A-2 power (2025-03, ACERO, 5)" in notice and "A-3" in notice
    assert total(peaje) == 711
    assert put(peaje, sheet("book.csv", rows[:1]), **VOID_MISSING).voided == 2


@pytest.mark.parametrize("how", [{}, VOID_MISSING])
def test_each_months_file_may_have_the_same_name(how):
    peaje = opened()
    for number in (1, 2, 3, 2, 1, 3):
        month = f"2025-0{number}"
        sheets = sheet("f.csv", [bill(f"A-{number}", month=month)]), sheet("t.csv", [tariff_income(month, 5)])
        receipt = put(peaje, *sheets, **how)
        assert (receipt.notices, receipt.voided) == ((), 0)
    assert total(peaje) == 3000


def test_an_amendment_keeps_the_columns_that_its_file_lacks_and_a_blank_clears_one():
    def row(**amounts):
        return RemunerationRecognised(month="2025-01", substage="L500", **amounts)

    peaje = opened()
    peaje.record([row(avnr=100, caoym=10, canon=1)])
    assert put(peaje, sheet("a.csv", [row(caoym=10)], columns="month substage caoym")).skipped == 1
    receipt = put(peaje, sheet("a.csv", [row(caoym=20)], columns="month substage caoym canon"), **AMEND)
    assert stored(peaje, RemunerationRecognised) == [row(avnr=100, caoym=20)]
    (change,) = receipt.changes
    assert (change.columns, change.old["caoym"], change.new["caoym"]) == (["caoym", "canon"], "10", "20")


@pytest.mark.parametrize("batches", [[[0, 1]], [[1, 0]], [[0], [1]], [[1], [0]]])
def test_a_meters_two_flows_make_one_reading(batches):
    files = [
        sheet(
            "demand.csv",
            [meter(peak_demand_kw=9, withdrawn_mwh=5, missing_intervals=2)],
            columns="month agent peak_demand_kw withdrawn_mwh missing_intervals",
        ),
        sheet(
            "injection.csv",
            [meter(injected_mwh=3, missing_intervals=0)],
            columns="month agent injected_mwh missing_intervals",
        ),
    ]
    peaje = opened()
    for batch in batches:
        put(peaje, *(files[index] for index in batch))
    whole = meter(peak_demand_kw=9, withdrawn_mwh=5, injected_mwh=3, missing_intervals=2)
    assert stored(peaje, MeterRead) == [whole]
    assert [put(peaje, each).skipped for each in files] == [1, 1]
    with pytest.raises(Conflict):
        put(peaje, sheet("injection.csv", [meter(injected_mwh=4)], columns="month agent injected_mwh"))


@pytest.fixture
def released(tmp_path):
    restore_into(str(tmp_path / "old.db"), RELEASED / "ledger.jsonl")
    with Peaje.open(tmp_path / "old.db") as peaje:
        yield peaje


def again(name, facts, *, saved_again=False, **more):
    return sheet(name, facts, content=(RELEASED / name).read_bytes() + b"\n" * saved_again, **more)


@pytest.mark.parametrize("saved_again", [False, True])
def test_an_old_file_whose_series_is_now_read_adds_nothing(released, saved_again):
    rows = [bill("A-101", 500, "2025-01"), bill("B-102", 700, "2025-01", "PAPEL")]
    receipt = put(released, again("series.csv", rows, saved_again=saved_again))
    assert (receipt.added, receipt.skipped) == (0, 2)


@pytest.mark.parametrize("saved_again", [False, True])
@pytest.mark.parametrize(
    ("name", "rows", "cancelled", "month", "right"),
    [
        ("notes.csv", [bill("A-20", 1000, "2025-02"), bill("A-7", -200, "2025-02")], [], "2025-02", 800),
        ("cancelled.csv", [bill("A-31")], [bill("A-30", 900)], "2025-03", 1000),
        ("months.csv", [bill("A-40", 800, "2025-04")], [], "2025-05", 0),
        ("series.csv", [bill("A-101", 500, "2025-01", currency="UYU")], [], "2025-01", 1200),
    ],
)
def test_an_old_file_that_now_reads_otherwise_is_a_conflict_to_amend(
    released, saved_again, name, rows, cancelled, month, right
):
    file = again(name, rows, cancelled=cancelled, saved_again=saved_again)
    with pytest.raises(Conflict, match="amend=True"):
        put(released, file)
    receipt = put(released, file, **AMEND)
    assert (receipt.added, receipt.amended + receipt.voided, total(released, month)) == (0, 1, right)
    assert put(released, file).skipped == len(rows)


def test_the_same_bytes_are_the_same_row_whatever_its_number_now_is(released):
    rows = [bill("A-20", 1000, "2025-02"), bill("NC A-7", -200, "2025-02")]
    assert put(released, again("notes.csv", rows), **AMEND).amended == 1
    assert total(released, "2025-02") == 800


def test_check_finds_the_doubles_that_the_release_stored(released):
    found = list(invoices_recorded_twice(released.view().books, 2025))
    assert [each.amount for each in found] == [300, 440]
    assert "A-9 (position" in found[1].message and "A-90 (position" in found[1].message
    released.record([bill("NC 1", -440, "2025-07")])
    assert [each.amount for each in invoices_recorded_twice(released.view().books, 2025)] == [300]


@pytest.mark.parametrize(
    ("name", "month", "right"),
    [("notes.csv", "2025-02", 800), ("cancelled.csv", "2025-03", 1000), ("months.csv", "2025-04", 800)],
)
def test_the_releases_own_files_are_mended_by_importing_them_again(released, name, month, right):
    assert released.import_files(RELEASED / "series.csv").skipped == 2
    with pytest.raises(Conflict, match="amend=True"):
        released.import_files(RELEASED / name)
    assert released.import_files(RELEASED / name, **AMEND).added == 0
    assert total(released, month) == right


def test_a_kept_layout_reads_a_later_file_with_its_header_unasked():
    def export(number):
        return [
            Upload(f"{number}.csv", f"Doc,Mes,Agente,Importe\nA-{number},2025-04,ACERO,{number}\n".encode())
        ]

    peaje = opened()
    layout = 'table = "invoices"\nmonth_shift = -1\n[columns]\ninvoice = "Doc"\n[fixed]\nconcept = "power"'
    peaje.import_uploads(export(1), layout=layout, keep_layout="erp")
    receipt = peaje.import_uploads(export(2))
    assert total(peaje, "2025-03") == 3
    assert any("erp" in notice for notice in receipt.notices)
    assert "month_shift = -1" in layout_of(peaje.store.snapshot(), receipt.position - 1)


def test_a_key_mended_in_a_copy_of_the_workbook_is_refused_and_nothing_else_is_voided():
    peaje, copy = opened(), sheet("book v2.csv", [JANUARY, bill("A-90")])
    put(peaje, sheet("book.csv", [JANUARY, bill("A-5", 5), bill("A-9")]))
    with pytest.raises(Conflict, match="A-90"):
        put(peaje, copy)
    assert (put(peaje, copy, **VOID_MISSING).voided, total(peaje)) == (1, 1705)


def test_a_file_that_shares_no_row_with_another_is_no_copy_of_it():
    peaje = opened()
    put(peaje, sheet("book.csv", [JANUARY, bill("A-9")]))
    assert (put(peaje, sheet("more.csv", [bill("A-90")])).added, total(peaje)) == (1, 2700)
