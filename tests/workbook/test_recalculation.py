"""LibreOffice calculates each workbook from its inputs alone, and must arrive at the ledger's figures."""

import re
from dataclasses import replace
from decimal import Decimal
from io import BytesIO
from typing import NamedTuple
from zipfile import ZipFile

import pytest
from xlsxwriter.utility import xl_cell_to_rowcol

from ledger.facts import TABLES, AssetRegistered, FigureStated, TariffYearOpened, TollInvoiced
from tests.workbook.ledgers import SCENARIOS
from tests.workbook.office import opened, resaved, row_of, saved, values, without_results

AMENDED = ("stamp", "location-with-divisors", "2015-carrying", "carried", "register", "minimal")


class Run(NamedTuple):
    """The ledger's corrections, its workbook, and the one given to LibreOffice, with no saved results."""

    corrections: list
    exported: bytes
    given: bytes
    formulas: list


def amendments(view, year):
    """Changes to the year's row, and to one row of each table that formulas read."""
    snapshot = view.books.snapshot
    terms = {"return_rate": Decimal("0.1234"), "correction_rate": Decimal("0.075")}
    readings = {"tariff_income_sign": "reversed", "corriny_rate": "return"}
    yield snapshot.table(TariffYearOpened)[str(year)], terms | readings
    changes = {
        "invoices": {"amount": Decimal("123456.78")},
        "occasional": {"amount": Decimal("-4321.07")},
        "remuneration": {"other": Decimal(345678)},
        "performance": {"actual_caoym": Decimal(2222222), "actual_avnr": None},
        "tariff-income": {"tariff_income": Decimal(1000)},
        "generators": {"weeks": Decimal(31)},
        "availability": {"available": False},
        "figures": {"value": Decimal(1234567)},
        "assets": {"life": Decimal(20)},
    }
    for name, change in changes.items():
        entries = snapshot.table(TABLES[name].kind).values()
        for entry in [entry for entry in entries if entry.event.first_year == year and is_read(entry.event)][
            :1
        ]:
            yield entry, change


def is_read(fact):
    if isinstance(fact, FigureStated):
        return fact.figure in ("FACDEME", "CPEAJELOCT", "POT4")
    if isinstance(fact, AssetRegistered):
        return fact.kind == "bay"
    return not isinstance(fact, TollInvoiced) or fact.concept == "power"


def type_in(book, entry, change):
    """As an auditor would: find the fact by its position, and each column by its heading."""
    for row in book["Invoices" if isinstance(entry.event, TollInvoiced) else "Inputs"].iter_rows():
        if row[0].value == "Position":
            headings = [str(cell.value).replace(" ", "_") for cell in row]
        elif row[0].value == entry.position:
            for column, value in change.items():
                row[headings.index(column)].value = "no" if value is False else value
            return
    raise AssertionError(f"{entry} is not among the inputs")


def formulas_in(content):
    """Each formula's sheet, row and column, and its text."""
    archive, found = ZipFile(BytesIO(content)), []
    for number, name in enumerate(values(content), 1):
        xml = archive.read(f"xl/worksheets/sheet{number}.xml").decode()
        cells = re.findall(r'<c r="(\w+)"[^>]*><f>([^<]*)', xml)
        found += [(name, *xl_cell_to_rowcol(cell), text) for cell, text in cells]
    return found


@pytest.fixture(scope="module")
def runs():
    found = {}
    for name, (year, build) in SCENARIOS.items():
        with build() as peaje:
            exported = (view := peaje.view()).audit_workbook(year)
            formulas = formulas_in(exported)
            found[name] = Run(view.corrections(year), exported, without_results(exported), formulas)
            if name in AMENDED:
                book = opened(exported)
                changes = list(amendments(view, year))
                for entry, change in changes:
                    type_in(book, entry, change)
                facts = [replace(entry.event, **change) for entry, change in changes]
                peaje.record(facts, amend=True, reason="As typed in the workbook")
                view = peaje.view()
                exported = view.audit_workbook(year)
                found[f"{name}-amended"] = Run(view.corrections(year), exported, saved(book), formulas)
    return found


@pytest.fixture(scope="module")
def recalculated(runs, tmp_path_factory):
    books = resaved(tmp_path_factory.mktemp("recalculated"), {name: run.given for name, run in runs.items()})
    return {name: values(content) for name, content in books.items()}


def disagreements(run, results):
    """Well within a cent, so that a cent given to the wrong generator, or a wrong factor, shows."""
    ledger = values(run.exported)
    return [
        (sheet, row + 1, formula, ours, theirs)
        for sheet, row, column, formula in run.formulas
        for ours, theirs in [(ledger[sheet][row][column], results[sheet][row][column])]
        if sheet != "Summary" and theirs != pytest.approx(ours, abs=2e-5, rel=1e-13)
    ]


def test_libreoffice_is_given_no_result_to_reuse(runs):
    for run in runs.values():
        given = values(run.given)
        assert run.formulas
        assert {
            given[sheet][row][column : column + 1] in ([], [""]) for sheet, row, column, _ in run.formulas
        } == {True}


@pytest.mark.parametrize("name", [*SCENARIOS, *(f"{name}-amended" for name in AMENDED)])
def test_every_formula_gives_the_ledgers_figure(name, runs, recalculated):
    assert disagreements(runs[name], recalculated[name]) == []
    for standing in runs[name].corrections:
        if standing.amount and standing.amount.status != "sealed" and standing.figure != "DEP":
            *_, live, _, _ = row_of(recalculated[name]["Summary"], standing.figure)
            assert live == pytest.approx(float(standing.amount.value), abs=0.0001)


@pytest.mark.parametrize("name", AMENDED)
def test_the_summary_shows_a_difference_only_once_an_input_is_changed(name, recalculated):
    figure = "CORRDD" if name == "register" else "CORRDEM"
    before, after = (row_of(recalculated[run]["Summary"], figure)[-2] for run in (name, f"{name}-amended"))
    assert before == 0
    assert abs(after) > 100
