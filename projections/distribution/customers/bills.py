"""Looking up what a customer was billed."""

from decimal import Decimal
from typing import Literal

from ledger.facts import CustomerBilled
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books


def billed(
    books: Books, month: Month, customer: str, column: Literal["consumed_kwh", "billed_kw", "billed_uyu"]
) -> Decimal:
    row = books.fact(CustomerBilled, month, customer)
    value: Decimal | None = getattr(row, column) if row else None
    if value is None:
        message = phrase(
            "{customer} has no {column} for {month}; the customer-bills table takes it.",
            customer=customer,
            column=column,
            month=month,
        )
        books.lack(message)
    return value
