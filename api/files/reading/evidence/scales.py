"""Columns that give a row's scale or unit, whatever they are called."""

from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import MONTHLY, is_only
from api.files.reading.meters.titles import MULTIPLIER
from api.files.reading.tables.shapes import ANNUAL_TABLES
from api.files.reading.values.numbers import is_number
from api.files.reading.values.units import factor_into, scale_in
from api.files.reading.values.words import UNITS, words
from ledger.phrases import phrase
from projections.kernel import FIGURES
from projections.kernel.naming import spelling

_SCALE = r"escala|scale|factor|multiplicador|multiplier"
_PERIOD = r"^periodicidad$|^frecuencia$|unidad|base|tipo|valor(?:es)?|importes?|^frequency$|unit|basis"
_NAMING_FIGURES = {"figures": "figure", "charges": "charge"}
"""The tables whose rows each have the unit of a figure, and the column that names it."""


def examine_scales(inquiry: Inquiry) -> None:
    for column in inquiry.others if inquiry.amount_field else ():
        if not column.is_of_something_else:
            _scale(inquiry, column)


def _scale(inquiry: Inquiry, column: OtherColumn) -> None:
    if inquiry.layout.scale is not None or len(column.values) > 20:
        return
    factors = {text: _factor(inquiry, column, text) for text in column.filled}
    if inquiry.shape.name in _NAMING_FIGURES:
        rows = [row for row in inquiry.rows() if _is_in_another_unit(inquiry, row[1], column)]
        if rows:
            inquiry.doubt(
                column, phrase("is not the unit that the figure is kept in; convert the value"), rows
            )
    if scaled := {text: factor for text, factor in factors.items() if factor not in (None, 1)}:
        factor = next(iter(scaled.values()))
        answers = [Answer(phrase("Multiply every amount by {factor}.", factor=factor), {"scale": factor})]
        is_uniform = len(set(factors.values())) == 1 and len(column.values) == len(column.cells)
        cause = phrase("may give the amount's scale or unit")
        inquiry.doubt(column, cause, inquiry.rows_with(column, scaled), *answers[: 1 if is_uniform else 0])


def _factor(inquiry: Inquiry, column: OtherColumn, text: str) -> Decimal | None:
    if inquiry.shape.name in ANNUAL_TABLES and is_only(MONTHLY, text) and column.is_headed(_PERIOD):
        return Decimal(12)
    if is_number(text) and inquiry.shape.name == "meters" and is_only(MULTIPLIER, column.heading):
        return inquiry.number(text) or None
    if is_number(text):
        is_round = text.replace(".", "").replace(",", "") in ("1000", "1000000")
        return (
            Decimal(text.replace(".", "").replace(",", ""))
            if is_round and is_only(_SCALE, column.heading)
            else None
        )
    if len(words(text)) > 4:
        return None
    fields = [field for field in inquiry.shape.amounts if field in inquiry.header.places]
    factors = (factor_into(field.unit, text) for field in fields if len(words(text)) <= 2)
    return scale_in(text) or next(filter(None, factors), None)


def _is_in_another_unit(inquiry: Inquiry, cells: list[str], column: OtherColumn) -> bool:
    naming, text = _NAMING_FIGURES[inquiry.shape.name], cells[column.index]
    index = next((index for field, index in inquiry.header.places.items() if field.name == naming), None)
    name = None if index is None else spelling(cells[index].strip(), FIGURES)
    unit = FIGURES[name].unit.lower() if name else ""
    if "/" not in unit:
        return len(words(text)) == 1 and factor_into(unit, text) not in (None, 1)
    # A price, as `USD/kW-month` is.
    ours, theirs = set(words(unit.partition("/")[2])), set(words(text))
    is_by_year = "month" in ours and not theirs.isdisjoint(("ano", "anual", "year", "annual"))
    is_unit = column.is_headed("unidad|unit") or ("/" in text and not theirs.isdisjoint(UNITS))
    return is_unit and (is_by_year or bool(theirs.intersection(UNITS) - ours))
