import io
import shutil
import subprocess
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

from api.files.reading.formats import workbook as workbook_format
from tests.reading.files import facts, intake, ods, refusal, workbook

HEADER = ["Factura", "Mes", "Agente", "Concepto", "Importe"]
BOOK = {
    "Notas": [["Una hoja por tabla"], ["month", "The month"]],
    "Años": [
        ["year", "regime", "currency", "return_rate", "correction_rate", "carry_corrections"],
        [2025, 2015, "UYU", 0.0917, 0.06, True],
    ],
    "Facturas": [
        ["Facturación 2025"],
        [],
        HEADER,
        [12, date(2025, 3, 1), "DIST", "potencia", 0.1 + 0.2],
        [13, "abr-25", "DIST", "power", 1.004],
    ],
    "agents": [["agent", "name", "node"]],
    "Vacía": [],
}
AS_TEXT = [
    "year,regime,currency,return_rate,correction_rate,carry_corrections\n2025,2015,UYU,0.0917,0.06,yes",
    "invoice,month,agent,concept,amount\n12,2025-03,DIST,power,0.30\n13,2025-04,DIST,power,1.004",
]
FACTS = [fact for text in AS_TEXT for fact in facts(text)]
TOLLS = ["year", "agent", "annual_toll"]


@pytest.mark.parametrize("date_1904", [False, True])
def test_a_workbook_gives_the_facts_of_its_sheets_as_text_would(date_1904):
    found = intake(workbook(BOOK, date_1904=date_1904), "book.xlsx")
    assert ([draft.fact for draft in found.drafts], found.problems) == (FACTS, [])
    places = [(found.sources[draft.source].sheet, draft.row) for draft in found.drafts]
    assert places == [("Años", 2), ("Facturas", 4), ("Facturas", 5)]
    assert found.notices == []


def test_one_sheet_can_be_chosen():
    assert facts(workbook(BOOK), sheet="facturas") == FACTS[1:]
    assert "its sheets are: Notas" in refusal(workbook(BOOK), sheet="other")


def test_a_sheet_that_is_nearly_a_table_is_refused_not_skipped():
    assert "needs the columns: amount" in refusal(workbook(BOOK | {"Hoja9": [HEADER[:4]]}))
    assert "sheet invoices: has no header" in refusal(workbook(BOOK | {"invoices": [[1, 2, 3]]}))
    assert "no sheet whose header" in refusal(workbook({"Hoja1": [["hello"]]}))


def test_a_hidden_table_is_read_with_a_notice():
    found = intake(workbook(BOOK, lambda book: book.get_worksheet_by_name("Facturas").hide()))
    assert len(found.drafts) == 3
    assert "hidden" in found.notices[0]


def with_formula(value):
    def edit(book):
        book.worksheets()[0].write_formula("C2", "=Z9", None, value)

    return workbook({"g": [TOLLS, [2025, "G"]]}, edit)


def test_a_formula_gives_its_saved_value():
    assert facts(with_formula(12.5))[0].annual_toll == Decimal("12.5")


def test_an_error_is_not_a_blank():
    assert "row 2, column annual_toll: '#REF!': is a spreadsheet error" in refusal(with_formula("#REF!"))


def test_a_formula_never_calculated_is_neither_a_blank_nor_a_zero():
    assert "no saved value" in refusal(with_formula(0))
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(TOLLS)
    book.active.append([2025, "G", "=1+1"])
    book.save(saved)
    assert "no saved value" in refusal(saved.getvalue())


def test_a_totals_row_may_hold_an_uncalculated_sum():
    assert len(facts(workbook({"g": [TOLLS, [2025, "G", 5], ["Total", "", "=SUM(C2:C2)"]]}))) == 1


def merged(cells, value):
    return workbook(
        {"g": [TOLLS, [2025, "G", 5], [None if cells[0] == "A" else 2025, "H"]]},
        lambda book: book.worksheets()[0].merge_range(cells, value),
    )


def test_a_merged_year_counts_in_each_row_but_a_merged_amount_is_refused():
    assert [fact.year for fact in facts(merged("A2:A3", 2024))] == [2024, 2024]
    assert "merged over several rows" in refusal(merged("C2:C3", 7))


@pytest.mark.parametrize(
    ("code", "said"), [(date(2025, 3, 1), "made it a date"), (12345678901234567, "digits")]
)
def test_a_code_that_the_spreadsheet_changed_is_refused(code, said):
    assert said in refusal(workbook({"f": [HEADER, [code, "2025-03", "DIST", "power", 1]]}))


def test_the_time_of_a_maximum_survives_becoming_a_date():
    times = [datetime.fromisoformat(text) for text in ("2025-03-04 19:15", "2025-03-05 00:00")]
    [meter] = facts(workbook({"m": [["month", "agent", "peak_at", "valley_at"], ["2025-03", "A", *times]]}))
    assert (meter.peak_at, meter.valley_at) == ("2025-03-04 19:15", "2025-03-05 00:00")


def test_months_swapped_into_days_of_january_are_pointed_out():
    rows = [[number, date(2025, 1, number), "DIST", "power", 1] for number in (1, 2, 3)]
    assert "swapped" in intake(workbook({"f": [HEADER, *rows]})).notices[0]


def test_a_small_file_that_describes_a_huge_sheet_is_refused():
    assert "spans more" in refusal(workbook(BOOK, lambda book: book.worksheets()[0].write("XFD1048576", 1)))
    cell = '<table:table-cell table:number-columns-repeated="900"><text:p>x</text:p></table:table-cell>'
    assert "spans more" in refusal(
        ods(f'<table:table-row table:number-rows-repeated="999999999">{cell}</table:table-row>')
    )


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(workbook_format, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more" in refusal(workbook(BOOK))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_formats_give_the_same_facts_and_errors(suffix, tmp_path):
    sheets = BOOK | {"g": [TOLLS, [2025, "G"]]}

    def divide_by_zero(book):
        book.get_worksheet_by_name("g").write_formula("C2", "=1/0", None, "#DIV/0!")

    (tmp_path / "book.xlsx").write_bytes(workbook(sheets, divide_by_zero, date_1904=True))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    found = intake((tmp_path / f"book.{suffix}").read_bytes())
    assert [draft.fact for draft in found.drafts] == FACTS
    assert [(p.sheet, p.row, p.value) for p in found.problems] == [("g", 2, "#DIV/0!")]
