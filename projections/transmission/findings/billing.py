"""Invoices against what is due."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import ZERO, Books, Figure, Ref, cents, total
from projections.kernel.bills import Bill
from projections.kernel.checks import Found, check
from projections.transmission.invoicing import invoiced
from projections.transmission.requirement import cs
from projections.transmission.terms import OF_2007


def _reconciled(books: Books, year: int) -> Iterator[tuple[Bill, Figure, Figure]]:
    for bill in books.regulation.bills.values():
        if bill.due and bill.difference and books.applies(bill.due, year):
            yield bill, bill.due, bill.difference


def _differences(books: Books, difference: Figure, year: int, agent: str) -> dict[Month, Decimal]:
    months = (month for month in months_of(year) if agent in books.keys(difference, month))
    return {month: amount for month in months if (amount := books.optional(difference, month, agent))}


@check("invoice-differs", "An agent's invoices of one concept and month are not what is due.")
def invoices_that_differ(books: Books, year: int) -> Iterator[Found]:
    for bill, due, difference in _reconciled(books, year):
        for agent in books.keys(bill.invoiced, year):
            for month, amount in _differences(books, difference, year, agent).items():
                if agent in books.keys(bill.invoiced, month):
                    message = phrase(
                        "{agent} was invoiced {invoiced} for {concept} in {month}, and {due} was due.",
                        agent=agent,
                        invoiced=cents(bill.invoiced(books, month, agent)),
                        concept=bill.concept,
                        month=month,
                        due=cents(due(books, month, agent)),
                    )
                    yield Found(message, amount, Ref(difference, month, agent))


@check("invoice-missing", "An amount is due and has no invoice, in a month that has others.")
def invoices_missing(books: Books, year: int) -> Iterator[Found]:
    for bill, _, difference in _reconciled(books, year):
        for agent in books.keys(difference, year):
            differences = _differences(books, difference, year, agent)
            if months := [month for month in differences if agent not in books.keys(bill.invoiced, month)]:
                message = phrase(
                    "{agent} has no invoice of {concept} for {months}.",
                    agent=agent,
                    concept=bill.concept,
                    months=", ".join(months),
                )
                about = Ref(difference, year if months[1:] else months[0], agent)
                yield Found(message, total(abs(differences[month]) for month in months), about)


def _is_accounted_for(books: Books, bill: Bill, due: Figure, year: int) -> bool:
    """Whether the ledger knows who owes a concept.

    The 2007 text sets no price for excess power, nor the 2015 one for connections, and neither forbids them.
    """
    is_unpriced = bill.concept in ("excess-power", "generator-connection")
    return bool(books.keys(due, year)) if books.applies(due, year) else not is_unpriced


@check(
    "invoice-not-due", "An agent is invoiced for a concept that only others owe, or that the regime lacks."
)
def invoices_not_due(books: Books, year: int) -> Iterator[Found]:
    for bill in books.regulation.bills.values():
        if bill.due is None or not _is_accounted_for(books, bill, bill.due, year):
            continue
        in_regime = books.applies(bill.due, year)
        for agent in books.keys(bill.invoiced, year):
            months = [
                month
                for month in months_of(year)
                if agent in books.keys(bill.invoiced, month)
                and not (in_regime and agent in books.keys(bill.due, month))
            ]
            if amount := total(abs(books.optional(bill.invoiced, month, agent) or ZERO) for month in months):
                values = {"agent": agent, "concept": bill.concept, "months": ", ".join(months)}
                message = (
                    phrase(
                        "{agent} was invoiced for {concept} in {months}, with no contract, enrolment or "
                        "reading behind it.",
                        **values,
                    )
                    if in_regime
                    else phrase(
                        "{agent} was invoiced for {concept} in {months}, which this regime lacks.", **values
                    )
                )
                yield Found(message, amount, Ref(bill.invoiced, year, agent))


@check(
    "consumer-connections-differ",
    "Consumers' negotiated connection charges are not CS[CC]. Nothing trues it up.",
    kind="leak",
)
def consumer_connections(books: Books, year: int) -> Iterator[Found]:
    months = sorted({group.month for group in books.snapshot.invoice_totals(year)})
    any_billed = any(books.facts.invoice_sums(month, "consumer-connection") for month in months)
    cost = books.optional(cs, year, "CC") if any_billed or books.regime(year) in OF_2007 else None
    billed = books.attempt(lambda: total(invoiced(books, month, ["consumer-connection"]) for month in months))
    if cost is not None and billed is not None and cents(gap := cents(cost) * len(months) - billed):
        message = phrase(
            "Consumers' connections were invoiced {invoiced} in {count} months, against a cost of {cost}.",
            invoiced=cents(billed),
            count=len(months),
            cost=cents(cost) * len(months),
        )
        yield Found(message, gap, Ref(cs, year, "CC"))
