"""The transitional tolls as an amount due, to be set against their invoices."""

from decimal import Decimal

from ledger.facts import IndexPublished
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.transitional.points import anexo, toll_figure
from projections.distribution.transitional.tolls import agent_toll
from projections.kernel import Books, cents
from projections.kernel.currency import EXCHANGE_RATE, in_years_currency
from projections.transmission.bills.reconciliation import declare_bill
from projections.transmission.terms import ALL, by_agent


@toll_figure(
    "DUE_TRANSITIONAL_TOLL",
    "month",
    by_agent("agent with a toll point", lambda books, month: books.keys(agent_toll, month)),
    title="Due for transitional tolls",
    formula="PEAJE, in the year's currency at the month's TC",
    article=anexo("Título V"),
    regimes=ALL,
)
def due_transitional_toll(books: Books, month: Month, agent: str) -> Decimal:
    if books.terms(month.year).currency != "USD" and not books.facts.get(
        IndexPublished, EXCHANGE_RATE, month
    ):
        message = phrase(
            "The tolls are in dollars, and {month} has no TC; the indices table takes it.", month=month
        )
        books.unreported("indices", month, message)
    return cents(in_years_currency(books, agent_toll(books, month, agent), "USD", month))


BILL = declare_bill("transitional-toll", due_transitional_toll)
