"""The scale or the unit that a column's own heading gives, or a row of units under the header."""

from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.evidence.vocabulary import MONTHLY, mentions
from api.files.reading.formats.sheet import PercentCell, Row, is_blank, trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import is_rule
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import ANNUAL_TABLES, Field
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.numbers import is_number
from api.files.reading.values.units import factor_into, scale_in
from api.files.reading.values.words import words
from ledger.phrases import phrase


def units_row(header: Header, report: Report) -> Row | None:
    """The row under the header, if it has words where the numbers should be, and no number or date."""
    row = next((row for row in header.sheet.below(header.row) if not is_blank(row[1])), None)
    if row is None or is_rule(row[1]):
        return None
    number, cells = row[0], [*map(trim, row[1]), *[""] * header.width]
    units = {
        field: cells[index] for field, index in header.places.items() if field.is_numeric and cells[index]
    }
    others = [cells[index] for field, index in header.places.items() if not field.is_numeric]
    if not units or any(map(is_number, units.values())) or any(each.isdigit() for each in "".join(others)):
        return None
    if not header.layout.units_row and not all(_is_ours(field, text) for field, text in units.items()):
        message = phrase("looks like a row of units, which are not the table's own")
        problem = header.sheet.problem(message, number, value=", ".join(units.values()))
        report.doubt(
            problem, header.shape.name, Answer(phrase("It gives each column's unit."), {"units_row": True})
        )
    return number, cells


def _is_ours(field: Field, text: str) -> bool:
    if _factor(field, text) != 1 or "%" in text:
        return False
    return field.unit in words(text) if field.unit else bool(currency_in(text)) or text == "$"


def _factor(field: Field, text: str) -> Decimal:
    return (scale_in(text) or Decimal(1)) * (factor_into(field.unit, text) or 1)


def column_factors(header: Header, units: Row | None, report: Report) -> dict[Field, Decimal]:
    """What turns each column into the table's unit. A heading's is applied only if the layout names it."""
    factors = {}
    for field, index in header.places.items():
        if not field.is_numeric:
            continue
        heading = header.heading(index) if header.layout.scale is None else ""
        is_monthly = field.is_money and header.shape.name in ANNUAL_TABLES and mentions(MONTHLY, heading)
        own = _factor(field, heading) * (12 if is_monthly else 1)
        below = _factor(field, units[1][index]) if units else Decimal(1)
        if units and field.fraction and "%" in units[1][index] and not _has_percents(header, index):
            below = Decimal("0.01")
        if (factor := below if below != 1 else own) != 1:
            factors[field] = factor
            notice = phrase(
                "{place}: multiplied the column {column} by {factor}, for its unit.",
                place=header.sheet.label,
                column=header.name_of(index),
                factor=factor,
            )
            report.notice(notice)
    return factors


def _has_percents(header: Header, index: int) -> bool:
    cells = (cells[index] for _, cells in header.sheet.below(header.row + 1) if index < len(cells))
    return any("%" in cell or isinstance(cell, PercentCell) for cell in cells)
