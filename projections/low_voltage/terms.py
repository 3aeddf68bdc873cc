"""The bands and stages that key the low-voltage figures, and the years that have them."""

from collections.abc import Sequence
from functools import partial

from ledger.facts import FigureStated
from ledger.facts.terms import Currency
from projections.indexation.formulas import in_force
from projections.kernel import Books, Keys, figure, given, step

SUBJECT = "low-voltage"
STUDY = "URSEA, VADE BT, Informe 3"
PESOS: Currency = "UYU"
"""What the formulas index, and the currency of a year that is not opened."""
PER_KW_MONTH = "{currency}/kW-month"
PER_KWH = "{currency}/kWh"

BANDS = ("peak", "shoulder", "valley")
STAGES = ("T", "MT", "BT")

NETWORK_FORMULAS = ("BT_LINES", "BT_EQUIPMENT", "BT_SUBSTATIONS")
COMMERCIAL_FORMULA = "BT_COMMERCIAL"
LOSSES_FORMULA = "BT_LOSSES"
FORMULAS = (*NETWORK_FORMULAS, COMMERCIAL_FORMULA, LOSSES_FORMULA)


def is_indexed(books: Books, year: int) -> bool:
    return not in_force(books, year).keys().isdisjoint(FORMULAS)


@step
def has_low_voltage(books: Books, year: int) -> bool:
    stated = (
        books.regulation.figures.get(row.figure) for row in books.facts.where(FigureStated, first_year=year)
    )
    return is_indexed(books, year) or any(each and each.subject == SUBJECT for each in stated)


def one_of(kind: str, names: Sequence[str]) -> Keys:
    return Keys(kind, lambda books, year: names if has_low_voltage(books, year) else (), lambda *_: names)


BY_BAND = one_of("band", BANDS)
BY_STAGE = one_of("stage", STAGES)

yearly = partial(figure, period="year", when=has_low_voltage, currency=PESOS)
yearly_input = partial(given, period="year", subject=SUBJECT, currency=PESOS)
