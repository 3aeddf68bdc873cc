"""What is due for injecting: the stamp toll, occasional use, and coming after the simulation."""

from datetime import datetime
from decimal import Decimal
from functools import partial

from ledger.facts import AgentRegistered, GeneratorEnrolled, MeterRead
from ledger.facts.metering import kind_of
from ledger.phrases import phrase
from ledger.values import Month, montevideo
from projections.kernel import ZERO, Books, Keys, Ref, cents, figure, total
from projections.kernel.figures import not_stated
from projections.transmission.bills.contracts import metered
from projections.transmission.charges.divisors import PER_MWH
from projections.transmission.charges.in_force import charge_in
from projections.transmission.corriny import pui
from projections.transmission.generators import enrolment, is_available
from projections.transmission.location_tolls import mfalm
from projections.transmission.terms import LOCATION, STAMP, by_agent

ARGENTINA = "Argentina"
ITS_NODES = ("Salto Grande", "San Javier")

_figure = partial(figure, article="Decreto 228/007, Anexo I, §3.2.3.1", regimes=LOCATION)


def _injecting(books: Books, month: Month) -> list[str]:
    rows = books.facts.where(MeterRead, month=month)
    return [row.agent for row in rows if row.injected_mwh is not None and kind_of(row.use) != "export"]


def _late(books: Books, month: Month) -> list[str]:
    return [row.agent for row in books.facts.where(GeneratorEnrolled, year=month.year, late=True)]


def _occasional(books: Books, month: Month) -> list[str]:
    paying_otherwise = {*books.keys(mfalm, month.year), *_late(books, month)}
    return [agent for agent in _injecting(books, month) if agent not in paying_otherwise]


def _nodes(books: Books, year: int) -> list[str]:
    return sorted({row.node for row in books.facts.where(AgentRegistered) if row.node})


BY_LATE_GENERATOR = by_agent("generator marked late in the generators table", _late)


@figure(
    "DUE_INJECTION",
    "month",
    by_agent("agent with injected_mwh in the meters table", _injecting),
    title="Due for energy injected",
    formula="PUI · MWh injected",
    article="Decreto 228/007, Anexo II",
    regimes=STAMP,
)
def due_injection(books: Books, month: Month, agent: str) -> Decimal:
    return cents(charge_in(books, month, pui) * metered(books, month, agent, "injected_mwh"))


@_figure(
    "CUO",
    "year",
    Keys("node", _nodes),
    title="The charge for occasional use at a node",
    formula="as stated; for Argentina, half at each of Salto Grande and San Javier",
    unit=PER_MWH,
)
def cuo(books: Books, year: int, node: str) -> Decimal:
    if node.casefold() != ARGENTINA.casefold():
        not_stated(books, Ref(cuo, year, node))
    return total(cuo(books, year, half) for half in ITS_NODES) / 2


def _cuo_of(books: Books, year: int, agent: str) -> Decimal:
    row = books.fact(AgentRegistered, agent)
    if row is None or row.node is None:
        books.lack(phrase("{agent} has no node; the agents table takes it.", agent=agent))
    return cuo(books, year, row.node)


@_figure(
    "DUE_IUO",
    "month",
    by_agent("agent with injected_mwh in the meters table and no annual toll", _occasional),
    title="Due for occasional use",
    formula="CUO · MWh injected",
)
def due_iuo(books: Books, month: Month, agent: str) -> Decimal:
    return cents(_cuo_of(books, month.year, agent) * metered(books, month, agent, "injected_mwh"))


@_figure(
    "HOURS_AVAILABLE",
    "month",
    BY_LATE_GENERATOR,
    title="Hours with the network available",
    formula="the month's hours in Montevideo, or none; state it for part of a month",
    unit="h",
)
def hours_available(books: Books, month: Month, agent: str) -> Decimal:
    if not is_available(books, month, agent):
        return ZERO
    zone = montevideo()
    start = datetime(month.year, month.number, 1, tzinfo=zone)
    end = datetime(month.year + month.number // 12, month.number % 12 + 1, 1, tzinfo=zone)
    return Decimal(int(end.timestamp() - start.timestamp())) / 3600


@_figure(
    "DUE_IAGC",
    "month",
    BY_LATE_GENERATOR,
    title="Due from a generator left out of the simulation",
    formula="CUO · nominal MW · HOURS_AVAILABLE",
)
def due_iagc(books: Books, month: Month, agent: str) -> Decimal:
    charge, power = _cuo_of(books, month.year, agent), enrolment(books, month.year, agent).nominal_mw
    if power is None:
        books.lack(phrase("{agent} has no nominal_mw in the generators table.", agent=agent))
    return cents(charge * power * hours_available(books, month, agent))
