"""The stabilisation semesters, and the nodes at which a distributor buys in each."""

from collections.abc import Iterator

from ledger.facts import FigureStated, WholesalePurchased
from ledger.facts.wholesale import Basis
from ledger.phrases import phrase
from ledger.values import Month, months_between, months_of
from projections.kernel import Books, Keys

SEMESTER_MONTHS = 6

# By name, because these figures are themselves keyed by what this module finds.
SET_FOR_A_SEMESTER = ("PEP", "PEE")
_MEASURED = ("PEPR", "PEER", "POWER_BOUGHT", "ENERGY_BOUGHT", "COST_PASSED_ON", "COST_REAL", "DEP_MONTH")


def starts(books: Books) -> list[Month]:
    """The first month of each semester: one with a forecast, or with an equivalent price stated."""
    forecast = {row.month for row in books.facts.where(WholesalePurchased, basis="forecast")}
    priced = (row for name in SET_FOR_A_SEMESTER for row in books.facts.where(FigureStated, figure=name))
    return sorted(forecast | {row.period for row in priced if isinstance(row.period, Month)})


def last_start(books: Books, month: Month) -> Month | None:
    return max((start for start in starts(books) if start <= month), default=None)


def running(books: Books, month: Month) -> Month | None:
    """The start of the semester that a month is in, if there is one."""
    start = last_start(books, month)
    return start if start and months_between(start, month) < SEMESTER_MONTHS else None


def semester_of(books: Books, month: Month) -> Month:
    start = running(books, month)
    if start is None:
        message = phrase(
            "No semester covers {month}; the purchases table takes its forecast, or the figures table its "
            "PEP and PEE.",
            month=month,
        )
        books.unreported("purchases", month, message)
    return start


def purchases(books: Books, month: Month, basis: Basis) -> list[WholesalePurchased]:
    """The rows that enter the prices: all but those from distributed generation."""
    rows = books.facts.where(WholesalePurchased, month=month, basis=basis)
    return [row for row in rows if row.market != "distributed"]


def _nodes(books: Books, month: Month, basis: Basis, names: tuple[str, ...]) -> Iterator[str]:
    yield from (row.node for row in purchases(books, month, basis))
    yield from (
        ref.key
        for name in names
        for ref in books.stated_refs(books.regulation.figures[name], month)
        if ref.key
    )


def forecast_nodes(books: Books, month: Month) -> list[str]:
    return list(_nodes(books, month, "forecast", SET_FOR_A_SEMESTER))


def buying_nodes(books: Books, month: Month) -> list[str]:
    """The nodes that a month should report: those of its semester, and any other that it does."""
    start = running(books, month)
    return [*(forecast_nodes(books, start) if start else ()), *_nodes(books, month, "real", _MEASURED)]


FORECAST_NODE = Keys("node, in the first month of a semester", forecast_nodes)
BUYING_NODE = Keys("node with purchases", buying_nodes)


def buys(books: Books, year: int) -> bool:
    """Whether a year has anything to do with the equivalent prices."""
    return bool(
        any(running(books, month) for month in months_of(year))
        or any(purchases(books, month, "real") for month in months_of(year))
        or any(books.stated_refs(books.regulation.figures[name], year) for name in (*_MEASURED, "DEP"))
    )
