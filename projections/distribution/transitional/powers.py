"""The representative power by which each user pays for a stage (Título IV)."""

from decimal import Decimal
from functools import partial
from typing import Literal, TypeAlias

from ledger.facts import PeriodDesignated, TollPointEnrolled, TollPowerRecorded
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import same
from projections.distribution.transitional.points import (
    SUBJECT,
    anexo,
    point_named,
    points_in,
    station_of,
    toll_figure,
    users_of,
)
from projections.kernel import SHARE, ZERO, Books, Figure, Reading, given, total

Hours: TypeAlias = Literal["mesh_hours_kw", "zone_hours_kw"]

MESH = "mesh"
HOURS_IN_A_YEAR = 8760
KW_PER_MW = 1000
OF_CONTRACTED = Decimal("0.8")

TWELVE_MONTHS = Reading(
    "toll_window",
    "The last twelve months of a demand, and the next twelve of a contract, both include the month billed.",
)
ZONE_HOURS = Reading(
    "toll_zone_hours",
    "Periods are published for the mesh and the zones alone. The 150/60-30 kV transformation and "
    "subtransmission take their zone's.",
)

load_factor = given(
    "SYSTEM_LOAD_FACTOR",
    "year",
    subject=SUBJECT,
    title="Load factor of the national system, which the next year's tolls use",
    article=anexo("Título IV"),
    unit=SHARE,
)

_power = partial(toll_figure, period="month", article=anexo("Título IV"), unit="kW")


def _of_generator(books: Books, point: TollPointEnrolled) -> Decimal:
    mean_kw = (point.expected_mwh or ZERO) * KW_PER_MW / HOURS_IN_A_YEAR
    return min(mean_kw / load_factor(books, point.year - 1), point.installed_kw or ZERO)


def _representative_months(books: Books, month: Month, point: TollPointEnrolled, hours: Hours) -> list[Month]:
    zone = MESH if hours == "mesh_hours_kw" else station_of(books, point).zone
    books.rely_on(TWELVE_MONTHS)
    window = (month.plus(step) for step in (range(-11, 1) if point.role == "demand" else range(12)))
    months = [each for each in window if books.fact(PeriodDesignated, zone, each.number)]
    if not months:
        message = phrase(
            "{point} is in no zone with a period; the representative-periods table takes it.",
            point=point.point,
        )
        books.lack(message)
    return months


def _highest(books: Books, month: Month, point: TollPointEnrolled, hours: Hours) -> Decimal:
    months, powers = _representative_months(books, month, point, hours), []
    for each in months:
        row = books.fact(TollPowerRecorded, each, point.point)
        if row and (kw := getattr(row, hours)) is not None:
            powers.append(kw)
        else:
            books.provisional("toll-powers", each)
    if not powers:
        message = phrase(
            "{point} has no {column} in {months}; the toll-powers table takes it.",
            point=point.point,
            column=hours,
            months=", ".join(months),
        )
        books.lack(message)
    return Decimal(max(powers))


def _representative(books: Books, power: Figure, month: Month, name: str, hours: Hours) -> Decimal:
    point = point_named(books, month, name)
    if point.role == "generator":
        return _of_generator(books, point)
    included = (other.point for other in points_in(books, month) if same(other.within, name))
    return max(
        ZERO, _highest(books, month, point, hours) - total(power(books, month, other) for other in included)
    )


_HIGHEST = (
    "a generator's min(installed_kw, expected_mwh / 8,760 h / last year's SYSTEM_LOAD_FACTOR); or else the "
    "highest {} of twelve months, less that of the points within it"
)


@_power(
    "POTRES_MESH",
    keys=users_of("minimum"),
    title="Representative power in the central mesh",
    formula=_HIGHEST.format("mesh_hours_kw"),
)
def potres_mesh(books: Books, month: Month, name: str) -> Decimal:
    return _representative(books, potres_mesh, month, name, "mesh_hours_kw")


@_power(
    "POTRES_ZONE",
    keys=users_of("zonal", "transformation-150"),
    title="Representative power in a zonal system and in the 150/60-30 kV transformation",
    formula=_HIGHEST.format("zone_hours_kw"),
    readings=[ZONE_HOURS],
)
def potres_zone(books: Books, month: Month, name: str) -> Decimal:
    return _representative(books, potres_zone, month, name, "zone_hours_kw")


@_power(
    "POTRES_SUBTRANSMISSION",
    keys=users_of("subtransmission"),
    title="Representative power in subtransmission",
    formula="POTRES_ZONE; for a demand, at least 80% of subtransmission_kw",
)
def potres_subtransmission(books: Books, month: Month, name: str) -> Decimal:
    contracted = point_named(books, month, name).subtransmission_kw or ZERO
    return max(potres_zone(books, month, name), OF_CONTRACTED * contracted)
