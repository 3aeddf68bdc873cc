"""Which formulas are in force in a year, their terms, and the months that they read."""

from typing import NamedTuple

from ledger.facts import IndexFormulaAdopted, IndexWeighted
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.indexation.series import is_published
from projections.kernel import Books, Keys

SEPARATOR = "/"
MAX_MISSING = 12
"""How many unpublished months a window may pass over. A series further behind needs a successor."""


class Window(NamedTuple):
    """The latest published months up to a formula's last month, and the unpublished ones passed over."""

    taken: list[Month]
    missing: list[Month]


def in_force(books: Books, year: int) -> dict[str, IndexFormulaAdopted]:
    return {row.formula: row for row in books.facts.where(IndexFormulaAdopted) if row.year <= year}


def adopted(books: Books, year: int, name: str) -> IndexFormulaAdopted:
    formula = in_force(books, year).get(name)
    if formula is None:
        books.lack(
            phrase(
                "No formula {name} is in force in {year}; the index-formulas table takes it.",
                name=name,
                year=year,
            )
        )
    return books.cite(formula)


def terms(books: Books, formula: IndexFormulaAdopted) -> list[IndexWeighted]:
    """A formula's terms. One of weight zero needs no series."""
    rows = books.facts.where(IndexWeighted, year=formula.year, formula=formula.formula)
    return [term for term in rows if term.weight]


def series_read(books: Books, formula: IndexFormulaAdopted) -> list[str]:
    weighted = terms(books, formula)
    exchange = [formula.exchange_series] if any(term.in_dollars for term in weighted) else []
    return [term.series for term in weighted] + exchange


def base_months(formula: IndexFormulaAdopted) -> tuple[Month, ...]:
    period = formula.base_period
    return months_of(period) if isinstance(period, int) else (period,)


def is_at_base_prices(formula: IndexFormulaAdopted, year: int) -> bool:
    """Whether a year's adjustment would read no month later than the base."""
    base = base_months(formula)[-1]
    return (year - 1, formula.last_month) <= (base.year, base.number)


def window(books: Books, formula: IndexFormulaAdopted, year: int, series: str) -> Window:
    found, month = Window([], []), Month.of(year - 1, formula.last_month)
    while len(found.taken) < formula.months and len(found.missing) <= MAX_MISSING:
        (found.taken if is_published(books, series, month) else found.missing).insert(0, month)
        month = month.plus(-1)
    return found


def term_key(formula: str, series: str) -> str:
    return f"{formula}{SEPARATOR}{series}"


def _term_keys(books: Books, year: int) -> list[str]:
    return [
        term_key(name, series)
        for name, formula in in_force(books, year).items()
        if not is_at_base_prices(formula, year)
        for series in series_read(books, formula)
    ]


BY_FORMULA = Keys("formula in the index-formulas table", in_force, in_force)
BY_TERM = Keys("formula and series, such as CARGO_FIJO/IPPN", _term_keys, _term_keys)
