"""The factors by which growth since the base year adjusts the unit costs of a four-year tariff period."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from projections.distribution.terms import article, stated, uses
from projections.kernel import RATIO, SHARE, Books, Figure, Keys, Reading, figure, total

DRIVERS = ("users", "vertical", "horizontal", "subtransmission")

SCALE = Reading(
    "growth_factors",
    "The text asks for growth factors and gives no formula. A unit cost is a total cost, which grows by a "
    "stated elasticity, over its users or its demand.",
)
SQUARE_LAW = Reading(
    "losses_growth",
    "Technical losses go with the square of the load on the same network, so their share goes with the load.",
)

_BY_DRIVER = Keys("driver: " + ", ".join(DRIVERS), lambda books, year: (), lambda books, year: DRIVERS)

growth = stated(
    "GROWTH",
    "year",
    _BY_DRIVER,
    title="Growth since the base year: of users, of demand on the existing network or on extensions, or "
    "in subtransmission",
    article=article("66 and 70-71"),
    unit=RATIO,
)
elasticity = stated(
    "COST_ELASTICITY",
    "year",
    _BY_DRIVER,
    title="How much total cost grows for each unit of that growth",
    article=article("70-71"),
    unit=SHARE,
)

technical_share = stated(
    "TECHNICAL_SHARE",
    "year",
    Keys("voltage level", lambda books, year: (), lambda books, year: ("MT", "BT")),
    title="The share of a level's losses that is technical",
    article=article("66"),
    unit=SHARE,
)

_factor = partial(figure, period="year", unit=RATIO, when=uses(growth))


def _unit_cost(books: Books, year: int, *drivers: str) -> Decimal:
    cost = total(elasticity(books, year, driver) * growth(books, year, driver) for driver in drivers)
    return (1 + cost) / (1 + total(growth(books, year, driver) for driver in drivers))


@_factor(
    "FIXED_GROWTH_FACTOR",
    title="Adjustment of the fixed cost for more users",
    formula="(1 + COST_ELASTICITY · GROWTH) / (1 + GROWTH), of users",
    article=article("70"),
    readings=[SCALE],
)
def fixed_factor(books: Books, year: int) -> Decimal:
    return _unit_cost(books, year, "users")


@_factor(
    "VADE_GROWTH_FACTOR",
    title="Adjustment of the VADE for more demand",
    formula="(1 + Σ COST_ELASTICITY · GROWTH) / (1 + Σ GROWTH), vertical and horizontal",
    article=article("70"),
    readings=[SCALE],
)
def vade_factor(books: Books, year: int) -> Decimal:
    return _unit_cost(books, year, "vertical", "horizontal")


@_factor(
    "VAST_GROWTH_FACTOR",
    title="Adjustment of the VAST for more demand",
    formula="(1 + COST_ELASTICITY · GROWTH) / (1 + GROWTH), of subtransmission",
    article=article("71"),
    readings=[SCALE],
)
def vast_factor(books: Books, year: int) -> Decimal:
    return _unit_cost(books, year, "subtransmission")


@_factor(
    "VADE_LOSSES_FACTOR",
    title="Adjustment of the share of technical losses in distribution",
    formula="1 + GROWTH, vertical",
    article=article("66"),
    readings=[SQUARE_LAW],
)
def vade_losses_factor(books: Books, year: int) -> Decimal:
    return 1 + growth(books, year, "vertical")


@_factor(
    "VAST_LOSSES_FACTOR",
    title="Adjustment of the share of losses in subtransmission",
    formula="1 + GROWTH, of subtransmission",
    article=article("71"),
    readings=[SQUARE_LAW],
)
def vast_losses_factor(books: Books, year: int) -> Decimal:
    return 1 + growth(books, year, "subtransmission")


_DRIVERS_OF = {
    fixed_factor: ("users",),
    vade_factor: ("vertical", "horizontal"),
    vast_factor: ("subtransmission",),
    vade_losses_factor: ("vertical",),
    vast_losses_factor: ("subtransmission",),
}


def applied(books: Books, factor: Figure, year: int) -> Decimal:
    """A factor, where the year has it. A cost computed with its own year's quantities needs none."""
    inputs = ((each, year, driver) for each in (growth, elasticity) for driver in _DRIVERS_OF[factor])
    if books.is_stated(factor, year) or any(books.is_stated(*each) for each in inputs):
        return factor(books, year)
    books.note(
        phrase("No {name} is applied: its GROWTH is not stated for {year}.", name=factor.name, year=year)
    )
    return Decimal(1)


def losses_growth(books: Books, year: int, level: str) -> Decimal:
    """Only technical losses grow, and subtransmission has no others (arts. 66 and 71)."""
    if level == "ST":
        return applied(books, vast_losses_factor, year)
    rise = applied(books, vade_losses_factor, year) - 1
    return 1 + rise * technical_share(books, year, level) if rise else Decimal(1)
