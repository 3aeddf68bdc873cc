"""Who is enrolled as a generator, and when each has the network available."""

from ledger.facts import AvailabilityChanged, GeneratorEnrolled
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Reading

AVAILABILITY = Reading(
    "availability",
    "An enrolled generator has the network available, unless its latest availability row, of any year, "
    "says no.",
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


def is_available(books: Books, month: Month, agent: str) -> bool:
    books.rely_on(AVAILABILITY)
    row = books.in_force(AvailabilityChanged, month, agent=agent)
    return row is None or row.available
