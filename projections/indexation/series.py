"""A published series, month by month, continued by its successors where it was rebased."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NoReturn

from ledger.facts import IndexPublished, SeriesLinked
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel import Books, Reading, total

CHAIN_LINKING = Reading(
    "chain-linking",
    "After its link month, a rebased series is its successor, scaled so that the two agree in that month.",
)


def links_from(books: Books, series: str) -> list[SeriesLinked]:
    """The links that continue a series, in order. A circle is followed once."""
    links: dict[str, SeriesLinked] = {}
    while series not in links and (link := books.facts.get(SeriesLinked, series)):
        links[series], series = link, link.successor
    return list(links.values())


def _source(books: Books, series: str, month: Month) -> tuple[str, list[SeriesLinked]]:
    """The series that publishes this month, and the links that lead to it."""
    crossed = []
    for link in links_from(books, series):
        if month <= link.month:
            break
        crossed.append(link)
    return (crossed[-1].successor if crossed else series), crossed


def is_published(books: Books, series: str, month: Month) -> bool:
    return books.facts.get(IndexPublished, _source(books, series, month)[0], month) is not None


def mean(books: Books, series: str, months: Sequence[Month]) -> Decimal:
    """The mean of months that must all be published."""
    if missing := [month for month in months if not is_published(books, series, month)]:
        _lack(books, _source(books, series, missing[0])[0], missing)
    return total(_level(books, series, month) for month in months) / len(months)


def _level(books: Books, series: str, month: Month) -> Decimal:
    source, links = _source(books, series, month)
    value = _published(books, source, month)
    for link in links:
        books.rely_on(CHAIN_LINKING)
        value *= books.cite(link).factor or (
            _published(books, link.series, link.month) / _published(books, link.successor, link.month)
        )
    return value


def _published(books: Books, series: str, month: Month) -> Decimal:
    row = books.fact(IndexPublished, series, month)
    if row is None:
        _lack(books, series, [month])
    if row.value <= 0:
        books.lack(phrase("{series} is not above zero in {month}; amend it.", series=series, month=month))
    return row.value


def _lack(books: Books, series: str, months: Sequence[Month]) -> NoReturn:
    books.lack(
        phrase(
            "{series} has no value for {months}; the indices table takes it.",
            series=series,
            months=", ".join(months),
        )
    )
