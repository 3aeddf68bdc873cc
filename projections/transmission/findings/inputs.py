"""The transmitter's inputs that are not there yet: meter readings."""

from collections.abc import Iterator

from ledger.facts import MeterRead
from ledger.phrases import phrase
from projections.kernel import Books, Gap, Ref
from projections.kernel.checks import Found, check


def billed_from(books: Books, reading: MeterRead) -> Ref | None:
    """An amount due that rests on a reading."""
    dues = (
        Ref(bill.due, reading.month, reading.agent) for bill in books.regulation.bills.values() if bill.due
    )
    return next(
        (ref for ref in dues if any(each.event == reading for each in books.outcome(ref).facts.values())),
        None,
    )


@check(
    "meter-missing",
    "An amount due needs a meter reading that is not there, in a month already invoiced.",
    kind="waiting",
)
def meters_missing(books: Books, year: int) -> Iterator[Found]:
    billed = sorted({group.month for group in books.snapshot.invoice_totals(year)})
    for due in (
        bill.due for bill in books.regulation.bills.values() if bill.due and books.applies(bill.due, year)
    ):
        for agent in books.keys(due, year):
            needs = {month: books.outcome(Ref(due, month, agent)).needs for month in billed}
            if months := [
                month for month in billed if any(need.gap == Gap("meters", month) for need in needs[month])
            ]:
                yield Found(
                    phrase(
                        "{name} of {agent} lacks a meter reading for {months}.",
                        name=due.name,
                        agent=agent,
                        months=", ".join(months),
                    ),
                    None,
                    Ref(due, year, agent),
                )


@check(
    "meter-gaps",
    "A month's reading was reduced from an interval file with gaps, so it may be too low.",
    kind="waiting",
)
def meter_gaps(books: Books, year: int) -> Iterator[Found]:
    for reading in books.facts.where(MeterRead, first_year=year):
        if reading.missing_intervals:
            yield Found(
                phrase(
                    "The reading of {agent} for {month} lacks {count} intervals.",
                    agent=reading.agent,
                    month=reading.month,
                    count=reading.missing_intervals,
                ),
                None,
                billed_from(books, reading),
            )
