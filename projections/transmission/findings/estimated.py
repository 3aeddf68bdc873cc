"""Meter readings that were estimated, not measured."""

from collections.abc import Iterator

from ledger.facts import MeterRead
from ledger.phrases import phrase
from projections.kernel import Books
from projections.kernel.checks import Found, check
from projections.transmission.findings.inputs import billed_from


@check(
    "meter-estimated",
    "A month's reading includes estimated intervals, so what is due on it may change.",
    kind="waiting",
)
def meter_estimated(books: Books, year: int) -> Iterator[Found]:
    for reading in books.facts.where(MeterRead, first_year=year):
        if reading.estimated_intervals:
            yield Found(
                phrase(
                    "The reading of {agent} for {month} includes {count} estimated intervals.",
                    agent=reading.agent,
                    month=reading.month,
                    count=reading.estimated_intervals,
                ),
                None,
                billed_from(books, reading),
            )
