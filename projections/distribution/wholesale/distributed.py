"""The cap on a distributor's direct purchases from distributed generation."""

from decimal import Decimal
from functools import partial

from ledger.facts import WholesalePurchased
from ledger.values import months_of
from projections.distribution.terms import article, stated, uses
from projections.kernel import ZERO, Books, figure, total

CAP = Decimal("0.02")

expected_consumption = stated(
    "EXPECTED_CONSUMPTION",
    "year",
    title="The distributor's expected consumption of energy",
    article=article("41"),
    unit="MWh",
)

_figure = partial(figure, period="year", article=article("41"), unit="MWh", when=uses(expected_consumption))


@_figure(
    "DISTRIBUTED_CAP",
    title="The most that may be bought from distributed generation",
    formula="2% · EXPECTED_CONSUMPTION",
)
def distributed_cap(books: Books, year: int) -> Decimal:
    return CAP * expected_consumption(books, year)


@_figure(
    "DISTRIBUTED_BOUGHT",
    title="Energy bought from distributed generation",
    formula="Σ energy_mwh of the real distributed purchases",
)
def distributed_bought(books: Books, year: int) -> Decimal:
    for month in months_of(year):
        if not books.facts.where(WholesalePurchased, month=month, basis="real"):
            books.provisional("purchases", month)
    rows = books.rows(WholesalePurchased, first_year=year, basis="real", market="distributed")
    return total(row.energy_mwh for row in rows)


@_figure(
    "DISTRIBUTED_EXCESS",
    title="Purchases from distributed generation above the cap",
    formula="max(0, DISTRIBUTED_BOUGHT − DISTRIBUTED_CAP)",
)
def distributed_excess(books: Books, year: int) -> Decimal:
    return max(ZERO, distributed_bought(books, year) - distributed_cap(books, year))
