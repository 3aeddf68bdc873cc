"""What generators pay for their connections."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial

from ledger.facts import GeneratorEnrolled
from ledger.phrases import phrase
from ledger.values import Month, Period, year_of
from projections.kernel import ZERO, Books, Reading, cents, figure, total
from projections.transmission.brought_forward import last_corrdd
from projections.transmission.generators import enrolment, is_available
from projections.transmission.register import (
    Installation,
    connected_agents,
    connection_used,
    installations,
    names_installations,
)
from projections.transmission.remuneration import monthly_share, rart
from projections.transmission.terms import OF_2007, by_agent

CONNECTION_SHARES = Reading(
    "connection shares",
    "Each generator pays RART[CG] in proportion to the value of its own connection, which gives it its own "
    "installations and a share of last year's CORRDD.",
)

_figure = partial(figure, article="Decreto 228/007, Anexo I, §3.2.3.2", regimes=OF_2007)
_KIND = "generator with a connection in the generators or the connections table"


def _connected(books: Books, year: int) -> list[str]:
    own = [row.agent for row in books.facts.where(GeneratorEnrolled, year=year) if row.connection is not None]
    return [*own, *connected_agents(books, year)]


def _charged(books: Books, period: Period) -> Iterable[str]:
    return books.keys(connection if isinstance(period, int) else ccg, year_of(period))


@_figure(
    "CONNECTION",
    "year",
    by_agent(_KIND, _connected),
    title="The annual value of a generator's connection",
    formula="its row's connection, plus CONNECTION_USED if it is in the connections table",
    listed=False,
)
def connection(books: Books, year: int, agent: str) -> Decimal:
    value = enrolment(books, year, agent).connection
    if (used := connection_used(books, year, agent)) is not None:
        return (value or ZERO) + used
    if value is None:
        books.lack(phrase("{agent} has no connection in the generators table.", agent=agent))
    return value


@_figure(
    "CCG",
    "year",
    by_agent(_KIND, _charged),
    title="Annual connection charge",
    formula="RART[CG] · CONNECTION / Σ CONNECTION; where the register names the installations, CONNECTION + "
    "LAST_CORRDD[CG] · CONNECTION / Σ CONNECTION",
    readings=[CONNECTION_SHARES],
)
def ccg(books: Books, year: int, agent: str) -> Decimal:
    own = connection(books, year, agent)
    if not names_installations(books, year):
        return rart(books, year, "CG") * own / connection(books, year)
    correction = last_corrdd(books, year, "CG")
    return own + correction * own / connection(books, year) if own else ZERO


@_figure(
    "CCG_BASE",
    "year",
    by_agent(_KIND, _charged),
    title="The value of the installations that CCG pays for",
    formula="its row's connection + Σ its part of each installation",
    listed=False,
)
def ccg_base(books: Books, year: int, agent: str) -> Decimal:
    return _value(books, Month.of(year, 1), agent, lambda _: True)


def _value(books: Books, month: Month, agent: str, counts: Callable[[Installation], bool]) -> Decimal:
    used = (each.annual_value for each in installations(books, month, agent) if counts(each))
    return total(used) + (enrolment(books, month.year, agent).connection or 0)


def _part_where(books: Books, month: Month, agent: str, counts: Callable[[Installation], bool]) -> Decimal:
    """The installations that count, as a part of those that CCG pays for.

    An approval states both CCG and its base, so an installation that comes later only adds to its own months.
    """
    used = installations(books, month, agent) if names_installations(books, month.year) else []
    if idle := [each.name for each in used if not counts(each)]:
        names = ", ".join(idle)
        books.note(phrase("Not in service in {month}, so not billed: {names}.", month=month, names=names))
    elif not books.is_stated(ccg_base, month.year, agent):
        return Decimal(1)
    base = ccg_base(books, month.year, agent)
    return _value(books, month, agent, counts) / base if base else ZERO


def _monthly(books: Books, month: Month, agent: str, counts: Callable[[Installation], bool]) -> Decimal:
    whole = ccg(books, month.year, agent) * monthly_share(books, month.year)
    return cents(whole * _part_where(books, month, agent, counts))


def planned_charge(books: Books, month: Month, agent: str) -> Decimal:
    """What CCGM would be with the network available, and every installation on its plan."""
    return _monthly(books, month, agent, lambda each: each.is_planned)


@_figure(
    "CCGM",
    "month",
    by_agent(_KIND, _charged),
    title="Connection charge due",
    formula="CCG · MONTHLY_SHARE · the value in service / CCG_BASE, to the cent; zero without the network "
    "available",
)
def ccgm(books: Books, month: Month, agent: str) -> Decimal:
    if not is_available(books, month, agent):
        books.note(phrase("Zero: {agent} does not have the network available.", agent=agent))
        return ZERO
    return _monthly(books, month, agent, lambda each: each.is_in_service)
