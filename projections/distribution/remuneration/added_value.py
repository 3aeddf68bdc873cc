"""The value that a distributor adds: its zone's VADE, its VAST, and its share of assets in mixed use."""

from decimal import Decimal
from functools import partial
from typing import get_args

from ledger.facts import AreaValued
from ledger.facts.areas import Level
from ledger.phrases import phrase
from projections.distribution.terms import (
    USEFUL_LIFE_YEARS,
    any_name,
    article,
    capital_rate,
    keys_of,
    stated,
    uses,
    weighted_mean,
)
from projections.kernel import SHARE, Books, Figure, Keys, figure
from projections.kernel.annuity import frc

LEVELS: tuple[str, ...] = get_args(Level)
OF_OTHER_INCOME = Decimal("0.6")
PER_KW_YEAR = "{currency}/kW-year"
PER_USER = "{currency}/user-month"

distribution_income = stated(
    "DISTRIBUTION_INCOME",
    "year",
    title="Gross income expected from distribution, counting the mixed-use assets whole",
    article=article("60"),
)
other_income = stated(
    "OTHER_USES_INCOME",
    "year",
    title="Gross income expected, for the next year, from other uses of the same assets",
    article=article("60"),
)


@figure(
    "MIXED_USE_SHARE",
    "year",
    title="The share of mixed-use assets that tariffs pay for",
    formula="DISTRIBUTION_INCOME / (DISTRIBUTION_INCOME + 60% · OTHER_USES_INCOME)",
    article=article("60"),
    unit=SHARE,
    when=uses(distribution_income, other_income),
)
def mixed_use_share(books: Books, year: int) -> Decimal:
    own = distribution_income(books, year)
    return own / (own + OF_OTHER_INCOME * other_income(books, year))


def _levels_valued(books: Books, year: int) -> list[str]:
    return [row.level for row in books.facts.where(AreaValued, year=year)]


def _over_the_zone(name: str, title: str, unit: str, column: str, weight: str) -> Figure:
    @figure(
        name,
        "year",
        Keys("voltage level with typical areas", _levels_valued),
        title=title,
        formula=f"the mean {column} of the typical areas, weighted by {weight}",
        article=article("61-62"),
        unit=unit,
    )
    def mean(books: Books, year: int, level: str) -> Decimal:
        areas = books.rows(AreaValued, year=year, level=level.upper())
        if not areas:
            message = phrase(
                "{figure} is not stated, and the typical-areas table has no row for it.",
                figure=f"{name}[{year}, {level}]",
            )
            books.lack(message)
        return weighted_mean((getattr(area, column), getattr(area, weight)) for area in areas)

    return mean


fixed_cost = _over_the_zone(
    "ZONE_FIXED_COST", "The zone's fixed cost per user", PER_USER, "cost_per_user", "users"
)
vade = _over_the_zone(
    "ZONE_VADE", "The zone's cost of capital and operation", PER_KW_YEAR, "cost_per_kw", "distributed_kw"
)
power_losses = _over_the_zone(
    "ZONE_POWER_LOSSES", "The zone's losses of power", SHARE, "power_losses", "distributed_kw"
)
energy_losses = _over_the_zone(
    "ZONE_ENERGY_LOSSES", "The zone's losses of energy", SHARE, "energy_losses", "distributed_mwh"
)

_of_subtransmission = partial(
    stated, period="year", keys=any_name("voltage, or ST for all"), article=article("67")
)

vast_vnr = _of_subtransmission("VAST_VNR", title="New replacement value of the subtransmission assets")
vast_costs = _of_subtransmission(
    "VAST_COSTS", title="Annual cost of administering, operating and maintaining them"
)
vast_kw = _of_subtransmission("VAST_KW", title="Coincident power taken from them", unit="kW")


@figure(
    "VAST",
    "year",
    keys_of("voltage, or ST for all", vast_vnr, vast_costs, vast_kw),
    title="Added value of subtransmission",
    formula="(VAST_VNR · frc(CAPITAL_RATE, 30) + VAST_COSTS) / VAST_KW",
    article=article("64 and 67"),
    unit=PER_KW_YEAR,
)
def vast(books: Books, year: int, voltage: str) -> Decimal:
    annuity = vast_vnr(books, year, voltage) * frc(capital_rate(books, year), USEFUL_LIFE_YEARS)
    return (annuity + vast_costs(books, year, voltage)) / vast_kw(books, year, voltage)
