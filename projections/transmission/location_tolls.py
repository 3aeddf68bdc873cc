"""The generators' monthly location tolls, less their refunds of occasional income."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial

from ledger.facts import GeneratorEnrolled
from ledger.phrases import phrase
from ledger.values import Month, Period
from projections.kernel import ZERO, Books, Figure, allocate, cents, figure, step, total
from projections.transmission.generators import enrolment, is_available
from projections.transmission.invoicing import occasional
from projections.transmission.requirement import mpeajeloct
from projections.transmission.scope import is_for_transmission
from projections.transmission.terms import LOCATION, by_agent

WEEKS_IN_A_YEAR = 52

_figure = partial(
    figure, article="Decreto 228/007, Anexo I, §3.2.3.1", regimes=LOCATION, when=is_for_transmission
)


def _with_a_toll(books: Books, year: int) -> list[str]:
    return [
        row.agent for row in books.facts.where(GeneratorEnrolled, year=year) if row.annual_toll is not None
    ]


def _sharing(books: Books, month: Month) -> Iterable[str]:
    return books.keys(mfalm, month.year)


_KIND = "generator with an annual_toll in the generators table"
BY_GENERATOR = by_agent(_KIND, _sharing)


@_figure(
    "MFALM",
    "year",
    by_agent(_KIND, _with_a_toll),
    title="A generator's toll for each month of its simulation",
    formula="annual_toll / (12/52 · weeks)",
)
def mfalm(books: Books, year: int, agent: str) -> Decimal:
    row = enrolment(books, year, agent)
    if row.annual_toll is None:
        books.lack(phrase("{agent} has no annual_toll in the generators table.", agent=agent))
    return row.annual_toll * WEEKS_IN_A_YEAR / (12 * row.weeks)


@_figure("IUO", "month", title="Income from occasional use", formula="Σ occasional income of kind IUO")
def iuo(books: Books, month: Month) -> Decimal:
    return occasional(books, month, "IUO")


@_figure(
    "IAGC",
    "month",
    title="Income from generators left out of the simulation",
    formula="Σ occasional income of kind IAGC",
)
def iagc(books: Books, month: Month) -> Decimal:
    return occasional(books, month, "IAGC")


@step
def _weights(books: Books, month: Month) -> Mapping[str, Decimal]:
    available = [agent for agent in _sharing(books, month) if is_available(books, month, agent)]
    return {agent: mfalm(books, month.year, agent) for agent in available}


@step
def _allocation(books: Books, amount: Figure, period: Period, month: Month) -> Mapping[str, Decimal]:
    whole, weights = amount(books, period), _weights(books, month)
    return allocate(whole, weights) if any(weights.values()) else {}


def _share(books: Books, amount: Figure, period: Period, month: Month, agent: str) -> Decimal:
    if not is_available(books, month, agent):
        books.note(phrase("Zero: {agent} does not have the network available.", agent=agent))
        return ZERO
    return _allocation(books, amount, period, month).get(agent, ZERO)


@_figure(
    "PLM_GROSS",
    "month",
    BY_GENERATOR,
    title="Location toll before refunds",
    formula="MPEAJELOCT, allocated to the cent by MFALM among the generators available",
)
def plm_gross(books: Books, month: Month, agent: str) -> Decimal:
    return _share(books, mpeajeloct, month.year, month, agent)


@_figure(
    "REFUND_IUO",
    "month",
    BY_GENERATOR,
    title="Refund of occasional use",
    formula="IUO, allocated to the cent by MFALM among the generators available",
)
def refund_iuo(books: Books, month: Month, agent: str) -> Decimal:
    return _share(books, iuo, month, month, agent)


@_figure(
    "REFUND_IAGC",
    "month",
    BY_GENERATOR,
    title="Refund of what late generators paid",
    formula="IAGC, allocated to the cent by MFALM among the generators available",
)
def refund_iagc(books: Books, month: Month, agent: str) -> Decimal:
    return _share(books, iagc, month, month, agent)


@_figure(
    "PLM", "month", BY_GENERATOR, title="Location toll due", formula="PLM_GROSS − REFUND_IUO − REFUND_IAGC"
)
def plm(books: Books, month: Month, agent: str) -> Decimal:
    return plm_gross(books, month, agent) - refund_iuo(books, month, agent) - refund_iagc(books, month, agent)


@_figure(
    "UNALLOCATED",
    "month",
    title="Location tolls, net of occasional income, that no generator is charged",
    formula="MPEAJELOCT − IUO − IAGC − Σ PLM",
    listed=False,
)
def unallocated(books: Books, month: Month) -> Decimal:
    charged = total(plm(books, month, agent) for agent in books.keys(plm, month))
    return (
        cents(mpeajeloct(books, month.year)) - cents(iuo(books, month)) - cents(iagc(books, month)) - charged
    )
