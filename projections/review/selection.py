"""Which figures a request for some names, a period and a key means."""

from collections.abc import Sequence

from ledger.errors import MissingInput, Problem
from ledger.facts.base import identify
from ledger.phrases import phrase
from ledger.values import Period, year_of
from projections.kernel import Books, Figure, Ref
from projections.kernel.listing import listed_refs, refs_in
from projections.kernel.naming import figure_named, key_named


def selected(books: Books, period: Period, names: Sequence[str], key: str | None) -> list[Ref]:
    """With no names, the period's listing. A name that has no value at all is an error that says why."""
    if not names:
        refs = listed_refs(books, period)
        return [ref for ref in refs if key is None or identify([ref.key]) == identify([key.strip()])]
    figures = dict.fromkeys(figure_named(books, name) for name in names)
    return [ref for figure in figures for ref in _named(books, figure, period, key)]


def _named(books: Books, figure: Figure, period: Period, key: str | None) -> list[Ref]:
    at = year_of(period) if figure.period == "year" else period
    if key is None:
        refs = list(refs_in(books, figure, at)) or [Ref(figure, at)]
    else:
        spelt = key_named(books, figure, at, key)
        refs = [ref for ref in refs_in(books, figure, at) if ref.key == spelt] or [Ref(figure, at, spelt)]
    outcomes = [books.outcome(ref) for ref in refs]
    if all(outcome.needs for outcome in outcomes):
        needs = dict.fromkeys(need.message for outcome in outcomes for need in outcome.needs)
        message = phrase("{figure} cannot be computed.", figure=str(Ref(figure, at, key)))
        raise MissingInput(message, map(Problem, needs))
    return refs
