"""Holds the currency that a file writes on an amount against the one that the amount is kept in."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import get_args

from ledger.errors import Problem
from ledger.facts import Fact, FigureStated
from ledger.facts.terms import Currency
from ledger.phrases import phrase
from projections.admission.marks import CurrencyMark
from projections.kernel import Books
from projections.kernel.stating import respelt_figure


def mismarked(books: Books, amounts: Iterable[CurrencyMark]) -> Iterator[Problem]:
    for each in amounts:
        if (kept := _kept_in(books, each.row)) not in (None, each.currency):
            message = phrase(
                "is marked {currency}, but is kept in {kept}, and this table converts nothing",
                currency=each.currency,
                kept=kept,
            )
            yield replace(each.at, message=each.at.message or message)


def unchecked(books: Books, amounts: Iterable[CurrencyMark]) -> Iterator[str]:
    """A notice for each amount whose currency the ledger does not know, such as an index."""
    return (each.notice for each in amounts if _kept_in(books, each.row) is None)


def _kept_in(books: Books, fact: Fact) -> str | None:
    if isinstance(fact, FigureStated):
        figure = books.regulation.figures.get(respelt_figure(books, fact).figure)
        unit = books.unit(figure, fact.period).partition("/")[0] if figure else None
        return unit if unit in get_args(Currency) else None
    year = books.facts.years.get(fact.first_year or 0) if fact.table.needs_year else None
    return year.currency if year else fact.table.currency
