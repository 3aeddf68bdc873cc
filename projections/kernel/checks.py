"""How a check is declared. It looks over a year, and says where money is, or may be, astray."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple, TypeAlias, get_args

from ledger.facts.reviews import Kind as Kind
from ledger.facts.terms import Currency
from ledger.immutable import immutable
from projections.kernel import Books, Figure, Ref
from projections.kernel.regulation import Declaration, Regulation, declared


class Found(NamedTuple):
    """What a check found: a sentence, the money at stake if it is known, and the figure to start from."""

    message: str
    amount: Decimal | None = None
    about: Ref | None = None
    kind: Kind | None = None
    """Where it is milder than its check's. A check that can find an error is of that kind itself."""


Look: TypeAlias = Callable[[Books, int], Iterable[Found]]


@immutable(slots=False)
class Check(Declaration):
    code: str
    meaning: str
    look: Look
    needs_year: bool
    kind: Kind = "error"

    def __call__(self, books: Books, year: int) -> Iterable[Found]:
        return self.look(books, year)

    def add_to(self, regulation: Regulation) -> None:
        regulation.checks[self.code] = self


def check(
    code: str,
    meaning: str,
    *,
    kind: Kind = "error",
    needs_year: bool = True,
    regulation: Regulation | None = None,
) -> Callable[[Look], Check]:
    """Declare a check. Its code is public, and never changes."""

    def declare(look: Look) -> Check:
        return declared(Check(code, meaning, look, needs_year, kind), look, regulation)

    return declare


class Results(Declaration):
    """Figures that others pay or act on, besides corrections and bills. None is left out in silence."""

    def __init__(self, *figures: Figure) -> None:
        self.figures = figures

    def add_to(self, regulation: Regulation) -> None:
        regulation.results.extend(self.figures)


def currency_of(books: Books, year: int, about: Ref | None) -> Currency | None:
    """A figure's own currency, or else its year's."""
    unit = about and books.unit(about.figure, about.period)
    opened = books.facts.years.get(year)
    return next((each for each in get_args(Currency) if each == unit), opened.currency if opened else None)
