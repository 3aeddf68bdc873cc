"""The subsidy for electrification works that the State asks for and that tariffs do not pay for."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from projections.distribution.terms import (
    PESOS,
    USEFUL_LIFE_YEARS,
    any_name,
    article,
    capital_rate,
    stated,
)
from projections.kernel import ZERO, Books, Figure, Keys, Reading, cents, figure, total
from projections.kernel.annuity import frc

PARTIAL_SUBSIDY = Reading(
    "electrification_subsidy",
    "Flows fall at each year's end. The investment counts as its 30-year annuity, so works that enter the "
    "tariff base after some years are subsidised for the annuities of those years alone.",
)

_input = partial(stated, period="year", article=article("20-21"), unit=PESOS)

investment = _input(
    "PROJECT_INVESTMENT",
    keys=any_name("project"),
    title="Investment in an electrification project, in its year of connection",
)


def _connected(books: Books, year: int) -> list[str]:
    return list(books.keys(investment, year))


def _running(books: Books, year: int) -> list[str]:
    return [
        project
        for first in range(year - USEFUL_LIFE_YEARS + 1, year + 1)
        for project in _connected(books, first)
    ]


PROJECT = Keys("project, in the year of its PROJECT_INVESTMENT", _connected, _connected)
RUNNING = Keys("project with a PROJECT_INVESTMENT", lambda books, year: (), _running)

costs = _input("PROJECT_COSTS", keys=RUNNING, title="A project's annual operating costs, from this year on")
revenue = _input(
    "PROJECT_REVENUE", keys=RUNNING, title="A project's annual revenue from tariffs, from this year on"
)

_figure = partial(figure, period="year", keys=PROJECT, article=article("20-21"))


@_figure(
    "PROJECT_YEARS",
    title="Years before a project enters the tariff base",
    formula="as stated, or else its useful life of 30 years",
    unit="years",
)
def project_years(books: Books, year: int, project: str) -> Decimal:
    return Decimal(USEFUL_LIFE_YEARS)


def _flow(books: Books, flow: Figure, first: int, year: int, project: str) -> Decimal:
    stated_in = (each for each in range(year, first, -1) if books.is_stated(flow, each, project))
    return flow(books, next(stated_in, first), project)


@_figure(
    "ELECTRIFICATION_SUBSIDY",
    title="Compensation for an electrification project",
    formula="max(0, Σ over PROJECT_YEARS: (PROJECT_INVESTMENT · frc(CAPITAL_RATE, 30) + PROJECT_COSTS − "
    "PROJECT_REVENUE) / (1 + CAPITAL_RATE)^k)",
    unit=PESOS,
    readings=[PARTIAL_SUBSIDY],
)
def subsidy(books: Books, year: int, project: str) -> Decimal:
    rate, years = capital_rate(books, year), project_years(books, year, project)
    if years not in range(USEFUL_LIFE_YEARS + 1):
        books.lack(phrase("PROJECT_YEARS must be a whole number from 0 to {most}.", most=USEFUL_LIFE_YEARS))
    annuity = investment(books, year, project) * frc(rate, USEFUL_LIFE_YEARS)
    shortfalls = (
        annuity + _flow(books, costs, year, each, project) - _flow(books, revenue, year, each, project)
        for each in range(year, year + int(years))
    )
    return cents(max(ZERO, total(amount / (1 + rate) ** k for k, amount in enumerate(shortfalls, 1))))
