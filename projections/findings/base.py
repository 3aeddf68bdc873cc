"""How a check is declared, and how a year's findings are ranked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeAlias, get_args

from ledger.facts.terms import Currency
from ledger.values import AnyPeriod, Number
from projections.kernel import Books, Figure, Ref, cents
from projections.kernel.money import arithmetic
from projections.review.years import require_in_use


class Found(NamedTuple):
    """What a check found: a sentence, the money at stake if it is known, and the figure to start from."""

    message: str
    amount: Decimal | None = None
    about: Ref | None = None


Look: TypeAlias = Callable[[Books, int], Iterable[Found]]


@dataclass(frozen=True, slots=True)
class Check:
    code: str
    meaning: str
    look: Look
    needs_year: bool


CHECKS: dict[str, Check] = {}
RESULTS: list[Figure] = []
"""Figures that others pay or act on, besides corrections and bills. None is left out in silence."""


def check(code: str, meaning: str, *, needs_year: bool = True) -> Callable[[Look], Look]:
    """Declare a check. Its code is public, and never changes."""

    def declare(look: Look) -> Look:
        CHECKS[code] = Check(code, meaning, look, needs_year)
        return look

    return declare


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """`amount` is the money at stake, never negative. `figure`, `period` and `key` can be explained."""

    code: str
    message: str
    amount: Number | None
    currency: Currency | None
    figure: str | None
    period: AnyPeriod | None
    key: str | None


@dataclass(frozen=True, slots=True)
class Findings:
    year: int
    position: int
    findings: tuple[Finding, ...]


@arithmetic()
def findings(books: Books, year: int) -> Findings:
    """The largest amounts first, and then the findings that have none."""
    require_in_use(books, year)
    listed = [
        _finding(books, year, each.code, found)
        for each in CHECKS.values()
        if year in books.facts.years or not each.needs_year
        for found in each.look(books, year)
    ]
    listed.sort(key=lambda finding: (finding.amount is None, -(finding.amount or 0), finding.code))
    return Findings(year, books.snapshot.position, tuple(listed))


def currency_of(books: Books, year: int, about: Ref | None) -> Currency | None:
    """A figure's own currency, or else its year's."""
    unit = about and books.unit(about.figure, about.period)
    opened = books.facts.years.get(year)
    return next((each for each in get_args(Currency) if each == unit), opened.currency if opened else None)


def _finding(books: Books, year: int, code: str, found: Found) -> Finding:
    about = found.about if found.about and not books.outcome(found.about).needs else None
    return Finding(
        code=code,
        message=found.message,
        amount=None if found.amount is None else abs(cents(found.amount)),
        currency=currency_of(books, year, about),
        figure=about.figure.name if about else None,
        period=about.period if about else None,
        key=about.key if about else None,
    )
