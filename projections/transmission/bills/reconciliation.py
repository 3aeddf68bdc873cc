"""For each concept, what an agent was invoiced beside what was due."""

from collections.abc import Sequence
from decimal import Decimal
from typing import cast, get_args

from ledger.facts import OccasionalIncomeRecorded
from ledger.facts.terms import Concept, Income
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Figure, Ref, cents, figure
from projections.kernel.bills import Bill
from projections.transmission.bills.excess import due_excess_power, due_subtransmission_excess
from projections.transmission.bills.injection import due_iagc, due_injection, due_iuo
from projections.transmission.bills.power import due_export, due_power, due_subtransmission
from projections.transmission.connection import ccgm
from projections.transmission.invoicing import invoiced, occasional
from projections.transmission.location_tolls import plm
from projections.transmission.terms import ALL, by_agent


def declare_bill(concept: Concept | Income, due: Figure | None, *, of_the_distributor: bool = False) -> Bill:
    suffix, is_occasional = concept.upper().replace("-", "_"), concept in get_args(Income)
    subject = due.subject if due else "transmission"

    def billed(books: Books, month: Month) -> Sequence[str]:
        if is_occasional:
            return [
                row.agent for row in books.facts.where(OccasionalIncomeRecorded, month=month, income=concept)
            ]
        return [group.agent for group in books.facts.invoiced(month, concept)]

    @figure(
        f"INVOICED_{suffix}",
        "month",
        by_agent("agent invoiced", billed),
        title=phrase("Invoiced for {concept}", concept=concept),
        formula="Σ the agent's invoices of the concept",
        article="the invoices",
        regimes=ALL,
        listed=False,
        subject=subject,
    )
    def amount_invoiced(books: Books, month: Month, agent: str) -> Decimal:
        if is_occasional:
            return occasional(books, month, cast(Income, concept), agent)
        return invoiced(books, month, [cast(Concept, concept)], agent)

    difference = due and _declare_difference(f"UNBILLED_{suffix}", concept, due, amount_invoiced)
    return Bill(concept, due, amount_invoiced, difference, of_the_distributor)


def _declare_difference(name: str, concept: str, due: Figure, amount_invoiced: Figure) -> Figure:
    def owing(books: Books, month: Month) -> list[str]:
        return [agent for agent in books.keys(due, month) if not books.outcome(Ref(due, month, agent)).needs]

    @figure(
        name,
        "month",
        by_agent("agent with an amount due", owing),
        title=phrase("Due less invoiced for {concept}", concept=concept),
        formula=f"{due.name} − {amount_invoiced.name}, to the cent",
        article=due.article,
        regimes=ALL,
        listed=False,
        subject=due.subject,
    )
    def difference(books: Books, month: Month, agent: str) -> Decimal:
        if not any(books.facts.invoice_sums(month, billed) for billed in get_args(Concept)):
            books.unreported("invoices", month, phrase("Nothing is invoiced for {month} yet.", month=month))
        if agent not in books.keys(amount_invoiced, month):
            books.note(phrase("{agent} has no such invoice in {month}.", agent=agent, month=month))
            return due(books, month, agent)
        return cents(due(books, month, agent) - cents(amount_invoiced(books, month, agent)))

    return difference


BILLS = (
    declare_bill("power", due_power),
    declare_bill("excess-power", due_excess_power),
    declare_bill("export", due_export),
    declare_bill("injection", due_injection),
    declare_bill("location", plm),
    declare_bill("generator-connection", ccgm),
    declare_bill("consumer-connection", None),
    declare_bill("IUO", due_iuo),
    declare_bill("IAGC", due_iagc),
    declare_bill("subtransmission", due_subtransmission, of_the_distributor=True),
    declare_bill("subtransmission-excess", due_subtransmission_excess, of_the_distributor=True),
)
