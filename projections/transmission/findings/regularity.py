"""Invoices that are missing by the pattern of the other months."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import PowerContracted
from ledger.facts.terms import Concept
from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.kernel import Books, Ref, total
from projections.kernel.bills import Bill
from projections.kernel.checks import Found, check
from projections.transmission.generators import is_available

MONTHLY: tuple[Concept, ...] = (
    "power",
    "injection",
    "location",
    "generator-connection",
    "consumer-connection",
    "subtransmission",
)
"""The concepts that are billed every month. An excess or an export comes and goes."""

MIN_MONTHS = 3
"""How many invoiced months make a pattern."""
LONG_PATTERN = 8
"""After so many, two months missing at either end break it, and not only one."""


@check(
    "invoice-missing-by-pattern",
    "An agent that is invoiced month after month has no invoice, and no amount due is known. At stake: "
    "as much as its nearest earlier month.",
)
def invoices_missing_by_pattern(books: Books, year: int) -> Iterator[Found]:
    invoiced: defaultdict[tuple[Concept, str], set[Month]] = defaultdict(set)
    for group in (*books.snapshot.invoice_totals(year - 1), *books.snapshot.invoice_totals(year)):
        if group.concept in MONTHLY and group.concept in books.regulation.bills:
            invoiced[group.concept, group.agent].add(group.month)
    reported = sorted(set().union(*invoiced.values()))
    for (concept, agent), months in sorted(invoiced.items()):
        bill = books.regulation.bills[concept]
        gaps = [month for month in _gaps(months, reported, year) if not _is_known(books, bill, month, agent)]
        if gaps:
            message = phrase(
                "{agent} has no invoice of {concept} for {months}, though it has one in the other months.",
                agent=agent,
                concept=concept,
                months=", ".join(gaps),
            )
            yield Found(message, _usual(books, bill, agent, months, gaps), Ref(bill.invoiced, year, agent))


def _gaps(months: set[Month], reported: list[Month], year: int) -> list[Month]:
    """The months that break a pattern. A longer absence at either end is an agent that came or left."""
    own = [month for month in reported if month.year == year]
    # Last year's months count only while this year has too few of its own.
    span = own if len(months.intersection(own)) >= MIN_MONTHS else reported
    present = [index for index, month in enumerate(span) if month in months]
    if len(present) < MIN_MONTHS:
        return []
    margin = 2 if len(present) >= LONG_PATTERN else 1
    first = 0 if present[0] <= margin and span[0] == months_of(year)[0] else present[0]
    last = len(span) - 1 if len(span) - 1 - present[-1] <= margin else present[-1]
    absent = [month for month in span[first : last + 1] if month not in months]
    return [month for month in absent if month.year == year] if len(absent) < len(present) else []


def _is_known(books: Books, bill: Bill, month: Month, agent: str) -> bool:
    """Whether the ledger knows what the agent owed, so that no pattern is needed."""
    if bill.concept in ("location", "generator-connection") and not is_available(books, month, agent):
        return True
    if bill.due is None or not books.applies(bill.due, month.year):
        return False
    if agent in books.keys(bill.due, month):
        return books.optional(bill.due, month, agent) is not None
    has_contract = bool(books.facts.where(PowerContracted, agent=agent))
    return agent in books.keys(bill.due, month.year) or (bill.concept == "power" and has_contract)


def _usual(books: Books, bill: Bill, agent: str, months: set[Month], gaps: list[Month]) -> Decimal | None:
    """The nearest earlier month stands in for each gap, so that later invoices do not move the amount."""
    year, years = gaps[0].year, books.facts.years
    alike = [at for at in months if at.year in years and years[at.year].currency == years[year].currency]
    if not alike:
        return None
    nearest = (max((at for at in alike if at < gap), default=min(alike)) for gap in gaps)
    amounts = [books.optional(bill.invoiced, month, agent) for month in nearest]
    return None if None in amounts else total(abs(amount) for amount in amounts if amount)
