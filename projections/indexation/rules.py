"""What the indexation tables refuse."""

from collections.abc import Iterator

from ledger.facts import Fact, IndexFormulaAdopted, IndexWeighted, SeriesLinked
from ledger.phrases import nearest, phrase
from ledger.values import FIRST_YEAR
from projections.indexation.formulas import MAX_MISSING, SEPARATOR, terms
from projections.indexation.series import links_from
from projections.kernel import Books, total
from projections.kernel.rules import Fault, not_negative, rule

MAX_MONTHS = 60
MAX_DECIMALS = 12
# A window must not reach back past the first month that the ledger can name.
EARLIEST_YEAR = FIRST_YEAR + (MAX_MONTHS + MAX_MISSING) // 12 + 2


def _above_zero(row: Fact, column: str) -> Iterator[Fault]:
    if (value := getattr(row, column)) is not None and value <= 0:
        yield Fault(column, phrase("expected more than zero"))


def _within(row: Fact, column: str, least: int, most: int) -> Iterator[Fault]:
    if (value := getattr(row, column)) is not None and not least <= value <= most:
        yield Fault(column, phrase("expected from {least} to {most}", least=least, most=most))


def _sum_faults(books: Books, formula: IndexFormulaAdopted, column: str) -> Iterator[Fault]:
    if (whole := total(term.weight for term in terms(books, formula))) != 1:
        message = phrase(
            "the weights of {name} for {year} sum to {total} in the index-weights table; expected 1",
            name=formula.formula,
            year=formula.year,
            total=whole,
        )
        yield Fault(column, message)


@rule(IndexFormulaAdopted)
def formula_is_coherent(books: Books, row: IndexFormulaAdopted) -> Iterator[Fault]:
    if row.year < EARLIEST_YEAR:
        yield Fault("year", phrase("expected {year} or later", year=EARLIEST_YEAR))
    if SEPARATOR in row.formula:
        yield Fault("formula", phrase("expected a name without {sign}", sign=SEPARATOR))
    yield from _within(row, "months", 1, MAX_MONTHS)
    yield from _within(row, "last_month", 1, 12)
    yield from _within(row, "decimals", 0, MAX_DECIMALS)
    yield from not_negative(row, "base_amount")
    yield from _above_zero(row, "exchange_base")
    yield from _sum_faults(books, row, "formula")


@rule(IndexWeighted)
def weight_belongs_to_a_formula(books: Books, row: IndexWeighted) -> Iterator[Fault]:
    yield from _within(row, "weight", 0, 1)
    yield from _above_zero(row, "base_value")
    if formula := books.facts.get(IndexFormulaAdopted, row.year, row.formula):
        yield from _sum_faults(books, formula, "weight")
    else:
        known = (other.formula for other in books.facts.where(IndexFormulaAdopted, year=row.year))
        message = phrase("not in the index-formulas table for {year}", year=row.year)
        yield Fault("formula", message, nearest(row.formula, known))


@rule(SeriesLinked)
def link_leads_forward(books: Books, row: SeriesLinked) -> Iterator[Fault]:
    yield from _above_zero(row, "factor")
    if any(link.successor == row.series for link in links_from(books, row.series)):
        yield Fault("successor", phrase("leads back to {series}", series=row.series))
