"""Pesos and dollars. The texts give no rule for converting, so this one is ours."""

from decimal import Decimal

from ledger.facts import IndexPublished
from ledger.facts.terms import Currency
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Reading

EXCHANGE_RATE = "TC"

CONVERSION = Reading(
    "conversion",
    "An amount in the other currency converts at its month's TC, and a correction that crosses a change "
    "of currency at December's.",
)


def converted(books: Books, amount: Decimal, source: Currency, target: Currency, month: Month) -> Decimal:
    if source == target or not amount:
        return amount
    books.rely_on(CONVERSION)
    rate = books.fact(IndexPublished, EXCHANGE_RATE, month)
    if rate is None:
        books.lack(
            phrase(
                "Converting {source} to {target} needs the TC of {month}; the indices table takes it.",
                source=source,
                target=target,
                month=month,
            )
        )
    return amount * rate.value if target == "UYU" else amount / rate.value


def in_years_currency(books: Books, amount: Decimal, currency: Currency | None, month: Month) -> Decimal:
    own = books.terms(month.year).currency
    return converted(books, amount, currency or own, own, month)


def into_next_year(books: Books, amount: Decimal, year: int) -> Decimal:
    """An amount at the end of `year`, in the currency of the year after."""
    source, target = books.terms(year).currency, books.terms(year + 1).currency
    return converted(books, amount, source, target, Month.of(year, 12))
