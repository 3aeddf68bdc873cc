"""An agent's invoices of a year, each followed by the credit and debit notes that refer to it."""

from collections.abc import Collection, Iterator
from itertools import chain

from ledger.facts import OccasionalIncomeRecorded, TollInvoiced
from ledger.facts.base import identify
from ledger.facts.numbers import is_note, is_shortened, normalised
from ledger.facts.terms import Currency
from ledger.immutable import immutable
from ledger.values import Month, Number
from projections.kernel import Books
from projections.kernel.currency import in_years_currency


@immutable(kw_only=True)
class InvoiceLine:
    """`counted` is the amount in the statement's currency.

    A line of another year is listed only beside its note or its invoice, and is not counted.
    """

    invoice: str
    line: str | None
    refers_to: str | None
    month: Month
    concept: str
    amount: Number
    currency: Currency | None
    counted: Number | None


def invoice_lines(books: Books, agent: str, year: int) -> tuple[InvoiceLine, ...]:
    own = sorted(_own(books, agent, year), key=lambda line: (line.month, line.invoice))
    numbered = list(zip(normalised([line.invoice for line in own]), own, strict=True))
    known = dict.fromkeys(number for number, _ in numbered)
    referred = {number: _referred(line.refers_to, known) for number, line in numbered if line.refers_to}
    families: dict[str, list[InvoiceLine]] = {}
    for number, line in sorted(numbered, key=lambda each: each[1].refers_to is not None):
        families.setdefault(_original(number, referred), []).append(line)
    of_the_year = [lines for lines in families.values() if any(line.month.year == year for line in lines)]
    return tuple(line for lines in sorted(of_the_year, key=lambda lines: lines[0].month) for line in lines)


def _referred(refers_to: str, known: Collection[str]) -> str:
    """The first that the agent has of the invoices that a note names, with or without its series."""
    named = normalised(refers_to.split(","))
    exact = (number for number in named if number in known)
    alike = (
        other
        for number in named
        for other in known
        if not is_note(other) and (is_shortened(other, number) or is_shortened(number, other))
    )
    return next(chain(exact, alike), named[0])


def _original(number: str, referred: dict[str, str]) -> str:
    """A note may refer to another note, and a mistaken one to itself."""
    seen = set()
    while number in referred and number not in seen:
        seen.add(number)
        number = referred[number]
    return number


def _own(books: Books, agent: str, year: int) -> Iterator[InvoiceLine]:
    snapshot, code = books.snapshot, identify([agent])
    for each_year in {year, *books.facts.years}:
        for group in snapshot.invoice_totals(each_year):
            if identify([group.agent]) == code:
                yield from (_line(books, entry.event, year) for entry in snapshot.invoices(group.group))
    for row in books.facts.where(OccasionalIncomeRecorded):
        if identify([row.agent]) == code:
            yield _line(books, row, year)


def _line(books: Books, row: TollInvoiced | OccasionalIncomeRecorded, year: int) -> InvoiceLine:
    opened = books.facts.years.get(row.month.year)
    own = opened.currency if opened else None
    counted = row.amount if row.month.year == year else None
    if counted is not None and row.currency not in (None, own):
        counted = books.attempt(lambda: in_years_currency(books, row.amount, row.currency, row.month))
    return InvoiceLine(
        invoice=row.invoice if isinstance(row, TollInvoiced) else row.reference,
        line=row.line if isinstance(row, TollInvoiced) else None,
        refers_to=row.refers_to if isinstance(row, TollInvoiced) else None,
        month=row.month,
        concept=row.concept if isinstance(row, TollInvoiced) else row.income,
        amount=row.amount,
        currency=row.currency or own,
        counted=counted,
    )
