"""Who is enrolled as a generator, and when each has the network available."""

from ledger.facts import AvailabilityChanged, GeneratorEnrolled
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Reading

AVAILABILITY = Reading(
    "availability",
    "An enrolled generator has the network available, unless its latest availability row, of any year, "
    "says no. Any part of a month with the network counts as all of it.",
)


def enrolment(books: Books, year: int, agent: str) -> GeneratorEnrolled:
    row = books.fact(GeneratorEnrolled, year, agent)
    if row is None:
        books.lack(
            phrase(
                "{agent} is not enrolled in {year}; the generators table takes it.", agent=agent, year=year
            )
        )
    return row


def availability_row(books: Books, month: Month, agent: str) -> AvailabilityChanged | None:
    """The row that decides a month: one that gives the network in it, or else the last as it began."""
    if not (changes := books.facts.where(AvailabilityChanged, agent=agent)):
        return None
    rows = sorted(
        (row for row in changes if row.month <= month), key=lambda row: (row.month, row.from_day or 1)
    )
    deciding = [row for row in rows if row.month < month or row.available or not row.is_mid_month]
    return deciding[-1] if deciding else None


def is_available(books: Books, month: Month, agent: str) -> bool:
    books.rely_on(AVAILABILITY)
    row = availability_row(books, month, agent)
    return row is None or books.cite(row).available
