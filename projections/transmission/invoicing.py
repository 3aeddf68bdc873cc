"""What was invoiced in a month, in its year's currency."""

from collections.abc import Sequence
from decimal import Decimal

from ledger.facts import OccasionalIncomeRecorded
from ledger.facts.terms import Concept, Income
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, total
from projections.kernel.currency import in_years_currency

DEMAND_CONCEPTS: tuple[Concept, ...] = ("power", "excess-power", "export")


def invoiced(books: Books, month: Month, concepts: Sequence[Concept], agent: str | None = None) -> Decimal:
    if agent is None and _need_no_conversion(books, month, concepts):
        return total([each.amount for each in books.invoice_sums(month, concepts)])
    groups = books.invoices(month, concepts, agent)
    own = books.terms(month.year).currency if groups else None
    amounts = [
        amount if currency in (None, own) else in_years_currency(books, amount, currency, month)
        for _, _, _, currency, amount, _ in groups
    ]
    return total(amounts)


def _need_no_conversion(books: Books, month: Month, concepts: Sequence[Concept]) -> bool:
    opened = books.facts.years.get(month.year)
    sums = (each for concept in concepts for each in books.facts.invoice_sums(month, concept))
    return opened is not None and all(each.currency in (None, opened.currency) for each in sums)


def reported_invoices(books: Books, month: Month, concepts: Sequence[Concept], stream: str) -> Decimal:
    """The month's invoices of some concepts. With none at all, the month is not reported."""
    if not any(books.facts.invoice_sums(month, concept) for concept in concepts):
        books.unreported(
            stream,
            month,
            phrase(
                "{month} has no invoice of {concepts}; the invoices table takes them, and one of zero "
                "reports nil.",
                month=month,
                concepts=", ".join(concepts),
            ),
        )
    return invoiced(books, month, concepts)


def occasional(books: Books, month: Month, income: Income, agent: str | None = None) -> Decimal:
    rows = books.rows(
        OccasionalIncomeRecorded, month=month, income=income, **({"agent": agent} if agent else {})
    )
    if not rows:
        books.note(phrase("Zero: no {income} is recorded in {month}.", income=income, month=month))
    return total(in_years_currency(books, row.amount, row.currency, month) for row in rows)
