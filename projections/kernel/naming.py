"""From the name, period and key that a person types to the figure that they mean."""

from collections.abc import Iterable

from ledger.errors import BadUsage, NotFound, Problem
from ledger.facts.base import identify
from ledger.phrases import nearest, phrase
from ledger.values import Period, to_period
from projections.kernel.books import Books
from projections.kernel.figures import Figure
from projections.kernel.outcomes import Ref


def spelling(name: str, valid: Iterable[str]) -> str | None:
    """The valid name that differs from `name` in no more than case and leading zeros."""
    wanted = identify([name])
    return next((candidate for candidate in valid if identify([candidate]) == wanted), None)


def figure_named(books: Books, name: str) -> Figure:
    if known := spelling(name.strip(), books.regulation.figures):
        return books.regulation.figures[known]
    problem = Problem(phrase("not a figure"), value=name, suggestion=nearest(name, books.regulation.figures))
    raise NotFound(phrase("There is no such figure."), [problem])


def period_named(period: Period | str) -> Period:
    try:
        return to_period(period)
    except ValueError as error:
        raise BadUsage(phrase("That is not a period."), [Problem(error.args[0], value=str(period))]) from None


def key_named(books: Books, figure: Figure, period: Period, key: str) -> str:
    if figure.keys is None:
        raise BadUsage(phrase("{name} takes no key.", name=figure.name))
    present = books.keys(figure, period)
    valid = [*present, *(figure.keys.valid(books, period) if figure.keys.valid else [])]
    if (known := spelling(key.strip(), valid)) or figure.keys.valid is None:
        return known or key.strip()
    problem = Problem(
        phrase("not a known {kind}", kind=figure.keys.name), value=key, suggestion=nearest(key, valid)
    )
    raise NotFound(phrase("{name} has no such key.", name=figure.name), [problem])


def ref_named(books: Books, name: str, period: Period | str, key: str | None = None) -> Ref:
    """The figure meant, or a total of it over months or keys if it is an amount."""
    figure, at = figure_named(books, name), period_named(period)
    if figure.period == "year" and not isinstance(at, int):
        raise BadUsage(
            phrase("{name} is yearly: give a year, such as {year}.", name=figure.name, year=at.year)
        )
    if figure.period == "month" and isinstance(at, int) and not figure.adds_up:
        raise BadUsage(
            phrase("{name} is monthly: give a month, such as {year}-01.", name=figure.name, year=at)
        )
    if key:
        return Ref(figure, at, key_named(books, figure, at, key))
    if figure.keys and not figure.adds_up:
        raise BadUsage(phrase("{name} needs a key: its {kind}.", name=figure.name, kind=figure.keys.name))
    return Ref(figure, at)
