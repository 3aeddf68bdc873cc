"""What generators pay for their connections."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial

from ledger.facts import GeneratorEnrolled
from ledger.phrases import phrase
from ledger.values import Month, Period, year_of
from projections.kernel import ZERO, Books, Reading, cents, figure
from projections.transmission.generators import enrolment, is_available
from projections.transmission.register import connected_agents, connection_used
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
    formula="RART[CG] · CONNECTION / Σ CONNECTION",
    readings=[CONNECTION_SHARES],
)
def ccg(books: Books, year: int, agent: str) -> Decimal:
    return rart(books, year, "CG") * connection(books, year, agent) / connection(books, year)


@_figure(
    "CCGM",
    "month",
    by_agent(_KIND, _charged),
    title="Connection charge due",
    formula="CCG · MONTHLY_SHARE, to the cent; zero without the network available",
)
def ccgm(books: Books, month: Month, agent: str) -> Decimal:
    if not is_available(books, month, agent):
        books.note(phrase("Zero: {agent} does not have the network available.", agent=agent))
        return ZERO
    return cents(ccg(books, month.year, agent) * monthly_share(books, month.year))
