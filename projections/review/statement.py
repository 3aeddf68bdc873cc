"""One agent's year: due, invoiced and the difference, by concept and month, and nothing of anyone else's."""

from dataclasses import replace
from typing import NamedTuple

from ledger.errors import NotFound, Problem
from ledger.facts import AgentRegistered
from ledger.facts.terms import Currency
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.values import AnyPeriod, Period, months_of
from projections.distribution.transitional.bills import BILL as TOLLS
from projections.distribution.transitional.tolls import agent_toll
from projections.kernel import Books, Figure, Ref
from projections.kernel.listing import FigureValue, value_of
from projections.review.invoice_lines import InvoiceLine, invoice_lines
from projections.review.report import GeneratorRow, generator_row
from projections.review.workings import Working, workings
from projections.review.years import require_in_use
from projections.transmission.location_tolls import plm
from projections.transmission.terms import agents

TOLLS_CURRENCY: Currency = "USD"


class _Concept(NamedTuple):
    name: str
    currency: Currency
    due: Figure | None
    invoiced: Figure | None = None
    difference: Figure | None = None
    of_the_distributor: bool = False


@immutable
class Line:
    """A month, or the year's total. The difference is due less invoiced."""

    period: AnyPeriod
    due: FigureValue | None
    invoiced: FigureValue | None
    difference: FigureValue | None


@immutable
class Account:
    """One concept. `lacking` says why an amount due is missing. Not every concept `takes_invoices`."""

    concept: str
    currency: Currency
    of_the_distributor: bool
    takes_invoices: bool
    months: tuple[Line, ...]
    total: Line
    lacking: tuple[str, ...]


@immutable(kw_only=True)
class Statement:
    """`refunds` are a generator's months, and then its year. `workings` say how each amount is worked out."""

    agent: str
    name: str
    year: int
    position: int
    currency: Currency
    accounts: tuple[Account, ...]
    refunds: tuple[GeneratorRow, ...]
    invoices: tuple[InvoiceLine, ...] = ()
    workings: tuple[Working, ...] = ()


def statement(books: Books, agent: str, year: int) -> Statement:
    found = summary(books, agent, year)
    due = [line.due for account in found.accounts for line in account.months]
    refunds = [
        cell for row in found.refunds if row.period != year for cell in (row.refund_iuo, row.refund_iagc)
    ]
    figures = books.regulation.figures
    refs = (Ref(figures[cell.figure], cell.period, cell.key) for cell in due + refunds if cell)
    return replace(
        found, invoices=invoice_lines(books, found.agent, year), workings=workings(books, found.agent, refs)
    )


def summary(books: Books, agent: str, year: int) -> Statement:
    """The amounts alone, without the invoices and the workings."""
    require_in_use(books, year)
    registered = books.facts.get(AgentRegistered, agent.strip())
    if registered is None:
        problem = Problem(
            phrase("not in the agents table"), value=agent, suggestion=nearest(agent, agents(books))
        )
        raise NotFound(phrase("There is no such agent."), [problem])
    code, opened = registered.agent, books.facts.years.get(year)
    currency = opened.currency if opened else TOLLS_CURRENCY
    concepts = [
        _Concept(bill.concept, currency, bill.due, bill.invoiced, bill.difference, bill.of_the_distributor)
        for bill in books.regulation.bills.values()
    ]
    # Until they are invoiced, the transitional tolls are shown in dollars, whatever the year's currency.
    if not any(
        (group.agent, group.concept) == (code, TOLLS.concept) for group in books.snapshot.invoice_totals(year)
    ):
        concepts = [each for each in concepts if each.name != TOLLS.concept]
        concepts.append(_Concept(phrase("transitional-tolls"), TOLLS_CURRENCY, agent_toll))
    periods: list[Period] = [*months_of(year), year] if code in books.keys(plm, year) else []
    return Statement(
        agent=code,
        name=registered.name,
        year=year,
        position=books.snapshot.position,
        currency=currency,
        accounts=tuple(filter(None, (_account(books, each, code, year) for each in concepts))),
        refunds=tuple(row for period in periods if (row := generator_row(books, period, code)).refund_iuo),
    )


def _account(books: Books, bill: _Concept, agent: str, year: int) -> Account | None:
    def has(figure: Figure | None, period: Period) -> bool:
        return figure is not None and books.applies(figure, year) and agent in books.keys(figure, period)

    def line(period: Period) -> Line:
        columns = (bill.due, bill.invoiced, bill.difference)
        return Line(
            period,
            *(
                value_of(books, each, period, agent) if each and has(each, period) else None
                for each in columns
            ),
        )

    months = [month for month in months_of(year) if has(bill.due, month) or has(bill.invoiced, month)]
    wanted = [
        Ref(each, month, agent)
        for month in months
        for each in (bill.due, bill.invoiced)
        if each and has(each, month)
    ]
    # A reading is not late until its month is invoiced.
    needs = [
        need
        for ref in wanted
        for need in books.outcome(ref).needs
        if need.gap is None or has(bill.invoiced, ref.period)
    ]
    lacking = tuple(dict.fromkeys(need.message for need in needs))
    if not months:
        return None
    return Account(
        concept=bill.name,
        currency=bill.currency,
        of_the_distributor=bill.of_the_distributor,
        takes_invoices=bill.invoiced is not None,
        months=tuple(map(line, months)),
        total=line(year),
        lacking=lacking,
    )
