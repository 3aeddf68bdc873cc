"""Rows written in one piece read back as those that XlsxWriter writes cell by cell."""

from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO

import openpyxl
import pytest

from api.files.workbook.audit import writing
from api.files.workbook.audit.cells import Cell, Formula
from api.files.workbook.audit.layout import Sheet
from api.files.workbook.plain_rows import cell_xml

PLAIN = [
    *(None, "", "A-101", "Ñandú 'sur' \"1\"", "007", 0, -3, 2**40, date(1901, 1, 1), date(2025, 3, 1)),
    *map(Decimal, ("-0.01", "123456789012345678.99", "1E-30")),
]
OTHERS = [
    *("A & B", "<r>x</r>", "1 > 0", " a", "a ", "a\nb", "a\x07", "_x0041_", "\uffff", "x" * 40_000),
    *("=1+1", "+1", "-1", "@a", date(1900, 2, 1)),
]


def read_back(values):
    sheet = Sheet("List", (20, 20, 20))
    sheet.title("A list")
    rows = [[number, value, "after"] for number, value in enumerate(values)]
    rows.insert(3, [Cell(7, key="seven"), Cell(7, formula=Formula("{}", "seven")), None])
    sheet.table("", ["Number", "Value", "Text"], rows)
    page = openpyxl.load_workbook(BytesIO(writing.written([sheet], "A", "A", ""))).active
    heights = {number: row.height for number, row in page.row_dimensions.items()}
    return (
        page.calculate_dimension(),
        heights,
        [
            (
                cell.coordinate,
                cell.value,
                cell.number_format,
                cell.quotePrefix,
                repr((cell.fill, cell.alignment)),
            )
            for row in page.iter_rows()
            for cell in row
        ],
    )


def test_a_list_reads_back_the_same_whoever_writes_its_rows(monkeypatch):
    values = [*PLAIN, *OTHERS, *PLAIN]
    ours = read_back(values)
    monkeypatch.setattr(writing, "cell_xml", lambda value, style: None)
    assert ours == read_back(values)


@pytest.mark.parametrize("value", PLAIN)
def test_a_plain_value_is_written_by_us(value):
    assert cell_xml(value, 1)


@pytest.mark.parametrize(
    "value",
    [*OTHERS, Decimal("NaN"), datetime(2025, 3, 1, 12, tzinfo=UTC)],
    ids=lambda value: ascii(value)[:20],
)
def test_any_other_value_is_left_to_xlsxwriter(value):
    assert cell_xml(value, 1) is None
