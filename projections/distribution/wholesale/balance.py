"""DEP: the deviation as it builds up, passes from one semester to the next, and stands at a year's end."""

from decimal import Decimal
from functools import partial

from ledger.phrases import phrase
from ledger.values import Month, months_of
from projections.distribution.terms import article
from projections.distribution.wholesale.semesters import buys, last_start, starts
from projections.kernel import ZERO, Books, Reading, figure, total
from projections.kernel.corrections import carried_into
from projections.kernel.currency import into_next_year

RUNNING_BALANCE = Reading(
    "deviation_balance",
    "The price in force is the one charged, with the deviation brought in; the real prices hold none. So a "
    "semester's total includes what it brought in, which would otherwise be handed back.",
)

_figure = partial(figure, article=article("55"), when=buys)


@_figure(
    "LAST_DEP",
    "year",
    title="The DEP of the year before, with which this year opens",
    formula="DEP[t−1]",
    listed=False,
)
def last_dep(books: Books, year: int) -> Decimal:
    if buys(books, year - 1):
        balance = dep(books, year - 1)
        return into_next_year(books, balance, year - 1) if year - 1 in books.facts.years else balance
    if any(buys(books, earlier) for earlier in books.facts.years if earlier < year):
        books.provisional("purchases", year - 1)
    books.note(phrase("Zero: {year} has no purchases, and its DEP is not stated.", year=year - 1))
    return ZERO


@_figure(
    "DEP_BROUGHT_IN",
    "month",
    title="Deviation that the semester starting in this month recovers",
    formula="DEP_TO_DATE of the month before; in January, LAST_DEP",
    adds_up=False,
)
def dep_brought_in(books: Books, start: Month) -> Decimal:
    if start not in starts(books):
        books.lack(
            phrase("No semester starts in {month}; the purchases table takes its forecast.", month=start)
        )
    return last_dep(books, start.year) if start.number == 1 else dep_to_date(books, start.plus(-1))


@_figure(
    "DEP_TO_DATE",
    "month",
    title="Deviation not yet recovered at the month's end",
    formula="DEP_BROUGHT_IN + Σ DEP_MONTH since; LAST_DEP opens a year in mid-semester",
    readings=[RUNNING_BALANCE],
    adds_up=False,
)
def dep_to_date(books: Books, month: Month) -> Decimal:
    start = last_start(books, month)
    if start and start.year == month.year:
        opening, since = dep_brought_in(books, start), start
    else:
        opening, since = last_dep(books, month.year), Month.of(month.year, 1)
    months = (each for each in months_of(month.year) if since <= each <= month)
    return opening + total(_deviation(books, each) for each in months)


def _deviation(books: Books, month: Month) -> Decimal:
    # By name, because a month's deviation rests on prices that rest on this balance.
    dep_month = books.regulation.figures["DEP_MONTH"]
    if books.keys(dep_month, month):
        return total(books.reported(dep_month, [month]))
    semesters = starts(books)
    if not semesters or semesters[0] <= month:
        books.provisional("purchases", month)
    return ZERO


@_figure(
    "DEP",
    "year",
    title="Deviation of wholesale costs not yet recovered at the year's end",
    formula="DEP_TO_DATE in December",
)
def dep(books: Books, year: int) -> Decimal:
    if not buys(books, year):
        books.lack(phrase("{year} has no purchases; the purchases table takes them.", year=year))
    return dep_to_date(books, Month.of(year, 12)) + carried_into(books, dep, year)
