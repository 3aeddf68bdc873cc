"""Invoices that are missing by the pattern of the other months."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ledger.facts import PowerContracted
from ledger.facts.terms import Concept
from ledger.phrases import phrase
from ledger.totals import InvoiceTotal
from ledger.values import Month
from projections.kernel import Books, Ref, total
from projections.kernel.bills import Bill
from projections.kernel.checks import Found, check
from projections.transmission.generators import is_available
from projections.transmission.invoicing import DEMAND_CONCEPTS

MONTHLY: tuple[Concept, ...] = (
    "power",
    "export",
    "injection",
    "location",
    "generator-connection",
    "consumer-connection",
    "subtransmission",
    "low-voltage",
    "transitional-toll",
)
"""The concepts that may be billed every month. An excess comes and goes."""

MIN_MONTHS = 3
"""How many invoiced months make a pattern."""
LONG_PATTERN = 8
"""After so many, two months missing at either end are a gap, and not only one."""


@check(
    "invoice-missing-by-pattern",
    "An agent that is invoiced month after month has no invoice, and no amount due is known. At stake: "
    "as much as its nearest earlier month.",
)
def invoices_missing_by_pattern(books: Books, year: int) -> Iterator[Found]:
    groups = [
        group
        for each in (year - 1, year)
        for group in books.snapshot.invoice_totals(each)
        if group.concept in (*MONTHLY, *DEMAND_CONCEPTS) and group.concept in books.regulation.bills
    ]
    reported = sorted({group.month for group in groups})
    invoiced: defaultdict[tuple[Concept, str], set[Month]] = defaultdict(set)
    for group in (group for group in groups if _makes_a_pattern(books, group, year)):
        invoiced[group.concept, group.agent].add(group.month)
    for (concept, agent), months in sorted(invoiced.items()):
        bill = books.regulation.bills[concept]
        gaps = [
            month
            for month in _breaks(books, concept, months, reported, year)
            if month.year == year and not _is_known(books, bill, month, agent)
        ]
        if gaps:
            message = _message(agent, concept, gaps, has_stopped=gaps[-1] > max(months).plus(2))
            yield Found(message, _usual(books, bill, agent, months, gaps), Ref(bill.invoiced, year, agent))


def _message(agent: str, concept: Concept, gaps: list[Month], *, has_stopped: bool) -> str:
    values = {"agent": agent, "concept": concept, "months": ", ".join(gaps)}
    if has_stopped:
        return phrase(
            "{agent} has no invoice of {concept} for {months}, though it was invoiced month after month "
            "before. If it has left, accept this finding.",
            **values,
        )
    return phrase(
        "{agent} has no invoice of {concept} for {months}, though it has one in the other months.", **values
    )


def _makes_a_pattern(books: Books, group: InvoiceTotal, year: int) -> bool:
    """A credit note is not a month's invoice, and a new regime ends the tolls that it lacks."""
    is_a_note = group.amount < 0 and group.concept not in ("injection", "location")
    due = books.regulation.bills[group.concept].due
    has_ended = due is not None and books.applies(due, group.month.year) and not books.applies(due, year)
    return group.concept in MONTHLY and not is_a_note and not has_ended


def _breaks(
    books: Books, concept: Concept, months: set[Month], reported: list[Month], year: int
) -> list[Month]:
    """The reported months that break an agent's pattern."""
    own = [month for month in reported if month.year == year]
    if concept == "export":
        # An export may be occasional, so it is missed only if every other month has one.
        absent = [month for month in own if month not in months]
        return absent if len(absent) == 1 and len(own) > LONG_PATTERN else []
    # Last year's months count only while this year has too few of its own.
    span = own if len(months.intersection(own)) >= MIN_MONTHS else reported
    present = [index for index, month in enumerate(span) if month in months]
    # As text, since the calendar's first year has no December before it.
    december = f"{year - 1}-12"
    if len(present) < MIN_MONTHS or max(months) < december:
        return []
    margin = 2 if len(present) >= LONG_PATTERN else 1
    # After a longer absence the agent is a newcomer, unless last year ended with it.
    is_from_january = span[0] == Month.of(year, 1) and (present[0] <= margin or december in months)
    first, last = 0 if is_from_january else present[0], present[-1]
    if last - first + 1 >= 2 * len(present) and not (is_from_january and december in months):
        return []
    before, after = [month for month in span[first:last] if month not in months], span[last + 1 :]
    # Where a long absence is everyone's, the stream is only late, and its figures say so.
    return before + [month for month in after if len(after) <= margin or _has_others(books, concept, month)]


def _has_others(books: Books, concept: Concept, month: Month) -> bool:
    stream = DEMAND_CONCEPTS if concept in DEMAND_CONCEPTS else [concept]
    return any(books.facts.invoice_sums(month, each) for each in stream)


def _is_known(books: Books, bill: Bill, month: Month, agent: str) -> bool:
    """Whether the ledger knows what the agent owed, so that no pattern is needed."""
    if bill.concept in ("location", "generator-connection") and not is_available(books, month, agent):
        return True
    if bill.due is None or not books.applies(bill.due, month.year):
        return False
    if agent in books.keys(bill.due, month):
        return books.optional(bill.due, month, agent) is not None
    kind = "export" if bill.concept == "export" else "consumption"
    is_by_contract = bill.concept in ("power", "export", "subtransmission")
    has_contract = is_by_contract and bool(books.facts.where(PowerContracted, agent=agent, kind=kind))
    return has_contract or agent in books.keys(bill.due, month.year)


def _usual(books: Books, bill: Bill, agent: str, months: set[Month], gaps: list[Month]) -> Decimal | None:
    """The nearest earlier month stands in for each gap, so that later invoices do not move the amount."""
    year, years = gaps[0].year, books.facts.years
    alike = [at for at in months if at.year in years and years[at.year].currency == years[year].currency]
    if not alike:
        return None
    nearest = (max((at for at in alike if at < gap), default=min(alike)) for gap in gaps)
    amounts = [books.optional(bill.invoiced, month, agent) for month in nearest]
    return None if None in amounts else total(abs(amount) for amount in amounts if amount)
