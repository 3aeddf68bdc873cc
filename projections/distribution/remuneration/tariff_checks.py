"""Two tests of the tariffs: that a user is indifferent to who supplies it, and that none has doubled."""

from decimal import Decimal
from functools import partial

from ledger.values import FIRST_YEAR, Month
from projections.distribution.remuneration.added_value import PER_USER
from projections.distribution.remuneration.tariffs import (
    PRICED,
    metering_cost,
    network_energy,
    network_fixed,
    network_power,
    supply_energy,
    supply_fixed,
    supply_power,
)
from projections.distribution.terms import PER_KW, PER_MWH, any_name, article, keys_of, stated
from projections.distribution.wholesale.prices import pee_zone, pep_zone
from projections.kernel import RATIO, Books, figure
from projections.kernel.money import rounded

GAP_PLACES = 15
REVIEW_AT = 2

_gap = partial(figure, period="month", keys=PRICED, article=article("76"))


def _difference(charge: Decimal, network: Decimal, rest: Decimal) -> Decimal:
    """Free of the noise in the 34th digit, so that tariffs which agree give exactly zero."""
    return rounded(charge - network - rest, GAP_PLACES)


@_gap(
    "INDIFFERENCE_POWER",
    title="What a subscriber pays for power over a user with another supplier",
    formula="SUPPLY_POWER − NETWORK_POWER − PEP_ZONE, which should be zero",
    unit=PER_KW,
)
def power_gap(books: Books, month: Month, level: str) -> Decimal:
    return _difference(
        supply_power(books, month, level), network_power(books, month, level), pep_zone(books, month)
    )


@_gap(
    "INDIFFERENCE_ENERGY",
    title="What a subscriber pays for energy over a user with another supplier",
    formula="SUPPLY_ENERGY − NETWORK_ENERGY − PEE_ZONE, which should be zero",
    unit=PER_MWH,
)
def energy_gap(books: Books, month: Month, level: str) -> Decimal:
    return _difference(
        supply_energy(books, month, level), network_energy(books, month, level), pee_zone(books, month)
    )


@_gap(
    "INDIFFERENCE_FIXED",
    title="What a subscriber's fixed charge has besides its metering",
    formula="SUPPLY_FIXED − NETWORK_FIXED − METERING_COST, which should be zero",
    unit=PER_USER,
)
def fixed_gap(books: Books, month: Month, level: str) -> Decimal:
    return _difference(
        supply_fixed(books, month, level),
        network_fixed(books, month, level),
        metering_cost(books, month.year, level),
    )


_tariff = partial(stated, keys=any_name("tariff"), article=article("79"), unit="UYU/unit")

initial = _tariff(
    "TARIFF_INITIAL", "year", title="A tariff at the start of the period that begins in this year"
)
adjusted = _tariff("TARIFF_ADJUSTED", "month", title="The same tariff after a month's adjustment")

_review = partial(
    figure,
    period="month",
    keys=keys_of("tariff with a TARIFF_ADJUSTED", adjusted),
    article=article("79"),
    unit=RATIO,
)


@_review(
    "TARIFF_RISE",
    title="A tariff over its initial value",
    formula="TARIFF_ADJUSTED / the last TARIFF_INITIAL",
)
def tariff_rise(books: Books, month: Month, tariff: str) -> Decimal:
    years = (year for year in range(month.year, FIRST_YEAR - 1, -1) if books.is_stated(initial, year, tariff))
    return adjusted(books, month, tariff) / initial(books, next(years, month.year), tariff)


@_review(
    "TARIFF_REVIEW",
    title="Whether the tariffs are to be set anew",
    formula="1 if TARIFF_RISE is 2 or more, or else 0",
)
def tariff_review(books: Books, month: Month, tariff: str) -> Decimal:
    return Decimal(tariff_rise(books, month, tariff) >= REVIEW_AT)
