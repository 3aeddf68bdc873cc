"""The transmitter's inputs that are not there yet: meter readings."""

from collections.abc import Iterator
from functools import partial

from ledger.facts import MeterRead
from ledger.facts.metering import kind_of
from ledger.phrases import phrase
from projections.kernel import Books, Gap, Ref, cents
from projections.kernel.checks import Found, check
from projections.transmission.bills.contracts import in_force
from projections.transmission.bills.excess import can_exceed, due_excess_power, excess_under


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


@check(
    "excess-awaits-reading",
    "One of an agent's two contracts shows an excess, which is not due until the other has its reading.",
    kind="waiting",
)
def excess_awaiting_a_reading(books: Books, year: int) -> Iterator[Found]:
    if not books.applies(due_excess_power, year):
        return
    for reading in books.facts.where(MeterRead, first_year=year):
        month, agent = reading.month, reading.agent
        contracts = [each for each in in_force(books, month, agent) if can_exceed(each)]
        if len(contracts) < 2 or not books.outcome(Ref(due_excess_power, month, agent)).needs:
            continue
        for contract in (each for each in contracts if each.kind == kind_of(reading.use)):
            if amount := books.attempt(partial(excess_under, books, month, contract)):
                message = phrase(
                    "The {use} contract of {agent} has an excess of {amount} in {month}. DUE_EXCESS_POWER "
                    "waits for the reading of its other contract.",
                    use=contract.use,
                    agent=agent,
                    amount=cents(amount),
                    month=month,
                )
                yield Found(message, amount, Ref(due_excess_power, month, agent))
