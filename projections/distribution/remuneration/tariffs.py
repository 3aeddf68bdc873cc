"""The supply tariff, and the tariff for the network alone."""

from decimal import Decimal
from functools import partial
from math import prod

from ledger.values import Month
from projections.distribution.remuneration.added_value import (
    LEVELS,
    PER_USER,
    energy_losses,
    fixed_cost,
    power_losses,
    vade,
    vast,
)
from projections.distribution.remuneration.growth import (
    applied,
    fixed_factor,
    losses_growth,
    vade_factor,
    vast_factor,
)
from projections.distribution.terms import PER_KW, PER_MWH, article, stated, uses
from projections.distribution.wholesale.prices import pee_zone, pep_zone
from projections.distribution.wholesale.semesters import starts
from projections.kernel import RATIO, SHARE, Books, Figure, Keys, Reading, figure, total

CASCADE = Reading(
    "tariff_cascade",
    "The tariff structure is left to another decree. A user pays for each level from subtransmission down "
    "to its own, and a level carries the user's power with the losses of the levels below it.",
)

_LEVEL = Keys("voltage level", lambda books, year: (), lambda books, period: LEVELS)

participation = stated(
    "PEAK_PARTICIPATION",
    "year",
    _LEVEL,
    title="The share of a user's power that falls in the distributor's coincident peak",
    article=article("75"),
    unit=SHARE,
)
metering_cost = stated(
    "METERING_COST",
    "year",
    _LEVEL,
    title="Cost of reading, keeping up and replacing a subscriber's meter and line",
    article=article("62"),
    unit=PER_USER,
)


def _levels_priced(books: Books, month: Month) -> list[str]:
    priced = month in starts(books) or books.is_stated(pep_zone, month) or books.is_stated(pee_zone, month)
    return list(books.keys(participation, month.year)) if priced else []


PRICED = Keys(
    "voltage level with a PEAK_PARTICIPATION, in the first month of a semester",
    _levels_priced,
    lambda books, month: LEVELS,
)

_figure = partial(figure, period="month", keys=PRICED, when=uses(participation))


def _path(level: str) -> tuple[str, ...]:
    return LEVELS[: LEVELS.index(level.upper()) + 1]


def _with_losses(books: Books, losses: Figure, year: int, levels: tuple[str, ...]) -> Decimal:
    shares = (losses(books, year, level) * losses_growth(books, year, level) for level in levels)
    return prod((1 + share for share in shares), start=Decimal(1))


def _per_kw(books: Books, year: int, level: str) -> Decimal:
    cost, factor = (vast, vast_factor) if level == "ST" else (vade, vade_factor)
    return cost(books, year, level) * applied(books, factor, year)


def _per_user(books: Books, year: int, level: str) -> Decimal:
    return fixed_cost(books, year, level) * applied(books, fixed_factor, year)


@_figure(
    "POWER_EXPANSION",
    title="Power bought for each kW delivered",
    formula="Π (1 + ZONE_POWER_LOSSES · their growth), down to the user's level",
    article=article("73"),
    unit=RATIO,
    readings=[CASCADE],
    listed=False,
)
def power_expansion(books: Books, month: Month, level: str) -> Decimal:
    return _with_losses(books, power_losses, month.year, _path(level))


@_figure(
    "ENERGY_EXPANSION",
    title="Energy bought for each MWh delivered",
    formula="Π (1 + ZONE_ENERGY_LOSSES · their growth), down to the user's level",
    article=article("73"),
    unit=RATIO,
    readings=[CASCADE],
    listed=False,
)
def energy_expansion(books: Books, month: Month, level: str) -> Decimal:
    return _with_losses(books, energy_losses, month.year, _path(level))


@_figure(
    "ADDED_VALUE",
    title="The VAST and VADE that a user's kW pays",
    formula="PEAK_PARTICIPATION · Σ (VAST or ZONE_VADE) · its growth factor · "
    "Π (1 + the power losses of the levels below) / 12",
    article=article("73 and 75"),
    unit=PER_KW,
    readings=[CASCADE],
)
def added_value(books: Books, month: Month, level: str) -> Decimal:
    year, path = month.year, _path(level)
    annual = total(
        _per_kw(books, year, each) * _with_losses(books, power_losses, year, path[index + 1 :])
        for index, each in enumerate(path)
    )
    return participation(books, year, level) * annual / 12


_supply = partial(_figure, article=article("73"))
_network = partial(_figure, article=article("75"))


@_supply(
    "SUPPLY_POWER",
    title="A subscriber's charge for power",
    formula="PEP_ZONE · POWER_EXPANSION + ADDED_VALUE",
    unit=PER_KW,
)
def supply_power(books: Books, month: Month, level: str) -> Decimal:
    return pep_zone(books, month) * power_expansion(books, month, level) + added_value(books, month, level)


@_supply(
    "SUPPLY_ENERGY",
    title="A subscriber's charge for energy",
    formula="PEE_ZONE · ENERGY_EXPANSION",
    unit=PER_MWH,
)
def supply_energy(books: Books, month: Month, level: str) -> Decimal:
    return pee_zone(books, month) * energy_expansion(books, month, level)


@_supply(
    "SUPPLY_FIXED",
    title="A subscriber's fixed charge",
    formula="ZONE_FIXED_COST · FIXED_GROWTH_FACTOR + METERING_COST",
    unit=PER_USER,
)
def supply_fixed(books: Books, month: Month, level: str) -> Decimal:
    return _per_user(books, month.year, level) + metering_cost(books, month.year, level)


@_network(
    "NETWORK_POWER",
    title="Charge for power to a user with another supplier",
    formula="PEP_ZONE · (POWER_EXPANSION − 1) + ADDED_VALUE",
    unit=PER_KW,
)
def network_power(books: Books, month: Month, level: str) -> Decimal:
    losses = pep_zone(books, month) * (power_expansion(books, month, level) - 1)
    return losses + added_value(books, month, level)


@_network(
    "NETWORK_ENERGY",
    title="Charge for energy to a user with another supplier",
    formula="PEE_ZONE · (ENERGY_EXPANSION − 1)",
    unit=PER_MWH,
)
def network_energy(books: Books, month: Month, level: str) -> Decimal:
    return pee_zone(books, month) * (energy_expansion(books, month, level) - 1)


@_network(
    "NETWORK_FIXED",
    title="Fixed charge to a user with another supplier",
    formula="ZONE_FIXED_COST · FIXED_GROWTH_FACTOR",
    unit=PER_USER,
)
def network_fixed(books: Books, month: Month, level: str) -> Decimal:
    return _per_user(books, month.year, level)
