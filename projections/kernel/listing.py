"""Figures as they are shown: one value, or all those of a period."""

from collections.abc import Iterable, Iterator

from ledger.immutable import immutable
from ledger.values import AnyPeriod, Number, Period, months_of, year_of
from projections.kernel.books import Books
from projections.kernel.figures import Figure
from projections.kernel.outcomes import Outcome, Ref, Status, label


@immutable
class FigureValue:
    """A figure at full precision. Its name, period and key lead to its explanation."""

    figure: str
    period: AnyPeriod
    key: str | None
    value: Number
    unit: str
    status: Status

    @property
    def label(self) -> str:
        return label(self.figure, self.period, self.key)


def shown(books: Books, outcome: Outcome) -> FigureValue | None:
    if outcome.needs or outcome.ref is None:
        return None
    figure, period, key = outcome.ref
    return FigureValue(figure.name, period, key, outcome.value, books.unit(figure, period), outcome.status)


def value_of(books: Books, figure: Figure, period: Period, key: str | None = None) -> FigureValue | None:
    """A figure, or None if it lacks an input."""
    return shown(books, books.outcome(Ref(figure, period, key)))


def refs_in(books: Books, figure: Figure, period: Period) -> Iterator[Ref]:
    """Every month and key for which a figure may exist in a period."""
    periods: Iterable[Period]
    if isinstance(period, int):
        periods = months_of(period) if figure.period == "month" else [period]
    else:
        periods = [period] if figure.period == "month" else []
    for at in periods:
        if figure.keys is None or figure.lists_total:
            yield Ref(figure, at)
        if figure.keys:
            yield from (Ref(figure, at, key) for key in books.keys(figure, at))


def listed_refs(books: Books, period: Period) -> Iterator[Ref]:
    """What a period's listing tries: the figures in use, and whatever is stated."""
    for figure in books.regulation.figures.values():
        yield from _listed_refs_of(books, figure, period)


def _listed_refs_of(books: Books, figure: Figure, period: Period) -> Iterable[Ref]:
    if figure.listed and (figure.when is None or figure.when(books, year_of(period))):
        return refs_in(books, figure, period)
    return books.stated_refs(figure, period)


def listing(books: Books, period: Period) -> list[FigureValue]:
    """A period's figures that exist. After a batch, only the figures that it reached are listed again."""
    figures = books.regulation.figures.values()
    return [value for figure in figures for value in books.remembered(_listed_values_of, figure, period)]


def _listed_values_of(books: Books, figure: Figure, period: Period) -> list[FigureValue]:
    return values_of(books, _listed_refs_of(books, figure, period))


def every_ref(books: Books, year: int) -> Iterator[Ref]:
    """A year's listing, and its minor steps too."""
    yield from listed_refs(books, year)
    for figure in books.regulation.figures.values():
        if not figure.listed and (figure.when is None or figure.when(books, year)):
            yield from refs_in(books, figure, year)


def values_of(books: Books, refs: Iterable[Ref]) -> list[FigureValue]:
    return [value for ref in refs if (value := shown(books, books.outcome(ref)))]
