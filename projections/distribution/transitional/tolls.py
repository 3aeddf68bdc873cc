"""Each month's tolls, stage by stage, and their split between UTE and CTM (Título V)."""

from decimal import Decimal
from functools import partial
from typing import get_args

from ledger.facts import UnitTollPublished
from ledger.facts.transitional import Stage
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.transitional.points import (
    anexo,
    point_named,
    points_in,
    stages_used,
    station_of,
    toll_figure,
    users_of,
)
from projections.distribution.transitional.powers import potres_mesh, potres_subtransmission, potres_zone
from projections.kernel import ZERO, Books, Figure, Keys, Reading, cents, total
from projections.transmission.terms import by_agent

STAGES: tuple[Stage, ...] = get_args(Stage)

SUM_OF_PARTS = Reading(
    "unit_toll_sum",
    "Where a printed total is not the sum of its parts, as for the 500 kV grid, each owner gets its printed "
    "part. State PEAJE_UNIT to bill the printed total instead.",
)

_toll = partial(toll_figure, period="month", article=anexo("Título V"), unit="USD")


def _published(books: Books, year: int, stage: str) -> UnitTollPublished:
    rows = [row for row in books.facts.where(UnitTollPublished, stage=stage) if row.year <= year]
    if not rows:
        message = phrase(
            "The {stage} stage has no toll for {year}; the unit-tolls table takes it, and `peaje "
            "published` has the decree's.",
            stage=stage,
            year=year,
        )
        books.lack(message)
    return books.cite(max(rows, key=lambda row: row.year))


@toll_figure(
    "PEAJE_UNIT",
    "year",
    Keys("stage", lambda books, year: STAGES, lambda books, year: STAGES),
    title="Unit toll of a stage",
    formula="UTE's part + CTM's part",
    article=anexo("Anexo 3"),
    unit="USD/kW-month",
)
def unit_toll(books: Books, year: int, stage: str) -> Decimal:
    row = _published(books, year, stage)
    if row.printed_sum not in (None, row.ute + row.ctm):
        books.rely_on(SUM_OF_PARTS)
    return row.ute + row.ctm


def _declare(name: str, stage: Stage, title: str, power: Figure) -> tuple[Stage, Figure]:
    @_toll(name, keys=users_of(stage), title=title, formula=f"PEAJE_UNIT[{stage}] · {power.name}")
    def toll(books: Books, month: Month, point: str) -> Decimal:
        station_of(books, point_named(books, month, point))
        return cents(unit_toll(books, month.year, stage) * power(books, month, point))

    return stage, toll


TOLLS = dict(
    [
        _declare("PEAJE_MINIMUM", "minimum", "Minimum toll, which every user pays", potres_mesh),
        _declare("PEAJE_GRID_500", "grid-500", "Toll for the 500 kV grid", potres_mesh),
        _declare(
            "PEAJE_TRANSFORMATION_500",
            "transformation-500",
            "Toll for the 500/150 kV transformation",
            potres_mesh,
        ),
        _declare("PEAJE_ZONAL", "zonal", "Toll for a zonal system", potres_zone),
        _declare(
            "PEAJE_TRANSFORMATION_150",
            "transformation-150",
            "Toll for the 150/60-30 kV transformation",
            potres_zone,
        ),
        _declare(
            "PEAJE_SUBTRANSMISSION", "subtransmission", "Toll for subtransmission", potres_subtransmission
        ),
    ]
)


def _tolls(books: Books, month: Month, name: str) -> dict[Stage, Decimal]:
    stages = stages_used(books, point_named(books, month, name))
    if not stages:
        books.note(phrase("Zero: occasional trades pay no toll."))
    return {stage: TOLLS[stage](books, month, name) for stage in stages}


@_toll(
    "PEAJE_POINT",
    keys=users_of(),
    title="A point's transitional tolls",
    formula="Σ the tolls of the stages that it uses",
)
def point_toll(books: Books, month: Month, name: str) -> Decimal:
    return total(_tolls(books, month, name).values())


def _share_of_ctm(books: Books, year: int, stage: Stage) -> Decimal:
    row = _published(books, year, stage)
    return row.ctm / (row.ute + row.ctm) if row.ctm else ZERO


@_toll(
    "PEAJE_CTM",
    keys=users_of(),
    title="The part of a point's tolls that goes to CTM",
    formula="Σ each stage's toll · CTM's share of its unit toll",
)
def ctm_toll(books: Books, month: Month, name: str) -> Decimal:
    tolls = _tolls(books, month, name)
    return total(cents(toll * _share_of_ctm(books, month.year, stage)) for stage, toll in tolls.items())


@_toll(
    "PEAJE_UTE",
    keys=users_of(),
    title="The part of a point's tolls that goes to UTE",
    formula="PEAJE_POINT − PEAJE_CTM",
)
def ute_toll(books: Books, month: Month, name: str) -> Decimal:
    return point_toll(books, month, name) - ctm_toll(books, month, name)


def _agents(books: Books, month: Month) -> list[str]:
    return [row.agent for row in points_in(books, month)]


@_toll(
    "PEAJE",
    keys=by_agent("agent with a toll point", _agents),
    title="An agent's transitional tolls",
    formula="Σ PEAJE_POINT of its plants, supply points and contracts",
    lists_total=True,
)
def agent_toll(books: Books, month: Month, agent: str) -> Decimal:
    return total(point_toll(books, month, row.point) for row in points_in(books, month) if row.agent == agent)
