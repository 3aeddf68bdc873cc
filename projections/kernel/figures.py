"""How a figure is declared."""

import sys
from collections.abc import Callable, Collection, Hashable, Iterable
from decimal import Decimal
from functools import wraps
from typing import (
    TYPE_CHECKING,
    Any,
    Concatenate,
    Generic,
    Literal,
    NoReturn,
    ParamSpec,
    Protocol,
    TypeAlias,
    TypeVar,
    cast,
    overload,
)

from ledger.facts.terms import Currency, Regime
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month, Period
from projections.kernel.outcomes import Reading, Ref
from projections.kernel.regulation import Declaration, Regulation, StandardRegistry, declared

if TYPE_CHECKING:
    import typing_extensions

    from projections.kernel.books import Books

    # Python 3.11 has no defaults for type variables. With them, a bare `Figure` is any figure.
    PeriodT = typing_extensions.TypeVar("PeriodT", bound=Period, contravariant=True, default=Any)
    KeyT = typing_extensions.TypeVar("KeyT", bound=str | None, contravariant=True, default=Any)
else:
    PeriodT, KeyT = TypeVar("PeriodT"), TypeVar("KeyT")

P = ParamSpec("P")
T = TypeVar("T")

Formula: TypeAlias = Callable[..., Decimal]
"""A pure function of the books, a period and, if the figure has keys, a key."""

MONEY = "{currency}"
"""The unit of an amount in its year's currency. Only amounts add up over months and keys."""
RATIO = "1"
SHARE = "p.u."
"""A rate or a share. It is refused outside 0 to 1, which catches 9.17 typed for 9.17%."""


@immutable(eq=False, slots=False)
class Keys:
    """What tells apart the figures of one name and period: substages, agents, nodes."""

    name: str
    present: Callable[["Books", Any], Iterable[str]]
    """The keys that have the figure in a period, besides those for which it is stated."""
    valid: Callable[["Books", Any], Iterable[str]] | None = None
    """The keys for which it may be stated. None allows any name, and leaves it to the formula."""


@immutable(kw_only=True, eq=False, slots=False)
class Figure(Declaration, Generic[PeriodT, KeyT]):
    """A named value of the regulation. Call it as its formula: `rart(books, 2011, "L500")`.

    An amount called without its key is the total of its keys, and a monthly amount called with
    a year is the total of its months. The type checker knows which periods and keys it takes.
    """

    name: str
    period: Literal["year", "month"]
    keys: Keys | None
    unit: str
    currency: Currency | None
    title: str
    formula: str
    formula_by_year: Callable[["Books", int], str] | None
    article: str
    subject: str
    regimes: Collection[Regime] | None
    when: Callable[["Books", int], bool] | None
    readings: frozenset[Reading]
    listed: bool
    lists_total: bool
    adds_up: bool
    compute: Formula

    def __call__(self, books: "Books", period: PeriodT, key: KeyT | None = None) -> Decimal:
        # The same as `Ref(…)`, less a call in the commonest thing that a formula does.
        return books.read(tuple.__new__(Ref, (self, period, key)))

    def __repr__(self) -> str:
        return self.name

    @property
    def is_input(self) -> bool:
        return not self.formula

    def formula_in(self, books: "Books", year: int) -> str:
        """The formula in words, as a year's own terms make it."""
        return self.formula_by_year(books, year) if self.formula_by_year else self.formula

    def add_to(self, regulation: Regulation) -> None:
        regulation.add_figure(self)


FIGURES = StandardRegistry(lambda regulation: regulation.figures)
"""The standard regulation's figures, by name. Code that has books asks `books.regulation` instead."""


class FigureDecorator(Protocol):
    """Gives a figure its formula's signature, widened to the totals over months and keys."""

    @overload
    def __call__(self, compute: Callable[["Books", Month, str], Decimal], /) -> Figure[Period, str]: ...
    @overload
    def __call__(self, compute: Callable[["Books", int, str], Decimal], /) -> Figure[int, str]: ...
    @overload
    def __call__(self, compute: Callable[["Books", Month], Decimal], /) -> Figure[Period, None]: ...
    @overload
    def __call__(self, compute: Callable[["Books", int], Decimal], /) -> Figure[int, None]: ...


def figure(
    name: str,
    period: Literal["year", "month"],
    keys: Keys | None = None,
    *,
    title: str,
    formula: str,
    article: str,
    formula_by_year: Callable[["Books", int], str] | None = None,
    unit: str = MONEY,
    currency: Currency | None = None,
    regimes: Collection[Regime] | None = None,
    when: Callable[["Books", int], bool] | None = None,
    readings: Iterable[Reading] = (),
    listed: bool = True,
    lists_total: bool = False,
    adds_up: bool = True,
    subject: str | None = None,
    regulation: Regulation | None = None,
) -> FigureDecorator:
    """Declare a figure.

    It is computed only in opened years of its `regimes`; with None it needs no opened year. A year's
    listing has it only `when` that says so, and never if it is not `listed`, as a minor step is not.
    An amount `adds_up` over months and keys, unless it is a balance. Its subject is the package that
    declares it. Its `currency` is for the years that are not opened. A program's own figure joins the
    `regulation` given, or else the standard one. Where a year chooses between formulas, `formula` names
    them all and `formula_by_year` gives the one chosen.
    """

    def declare(compute: Formula) -> Figure:
        made: Figure = Figure(
            name=name,
            period=period,
            keys=keys,
            unit=unit,
            currency=currency,
            title=title,
            formula=formula,
            formula_by_year=formula_by_year,
            article=article,
            subject=subject or _subject_of(compute.__module__),
            regimes=regimes,
            when=when,
            readings=frozenset(readings),
            listed=listed,
            lists_total=lists_total,
            adds_up=adds_up and unit in (MONEY, "UYU", "USD"),
            compute=compute,
        )
        return declared(made, compute, regulation)

    return declare


def _subject_of(module: str) -> str:
    """A script is in no package, so its figures are the transmitter's."""
    return module.split(".")[1].replace("_", "-") if "." in module else "transmission"


def given(
    name: str,
    period: Literal["year", "month"],
    keys: Keys | None = None,
    *,
    subject: str,
    title: str,
    article: str,
    unit: str = MONEY,
    currency: Currency | None = None,
    regimes: Collection[Regime] | None = None,
    regulation: Regulation | None = None,
) -> Figure:
    """Declare a plain input: a figure that exists only where it is stated."""

    def unstated(books: "Books", at: Period, key: str | None = None) -> NoReturn:
        not_stated(books, Ref(made, at, key))

    # An input has no formula of its own to say which module declares it.
    unstated.__module__ = sys._getframe(1).f_globals.get("__name__", "")
    made: Figure = figure(
        name,
        period,
        keys,
        title=title,
        formula="",
        article=article,
        unit=unit,
        currency=currency,
        regimes=regimes,
        subject=subject,
        regulation=regulation,
    )(unstated)
    return made


def not_stated(books: "Books", ref: Ref) -> NoReturn:
    books.lack(phrase("{figure} is not stated; the figures table takes it.", figure=str(ref)))


def step(function: Callable[Concatenate["Books", P], T]) -> Callable[Concatenate["Books", P], T]:
    """Memoise work that several figures share. An explanation shows what it read as theirs."""

    @wraps(function)
    def memoised(books: "Books", *arguments: Hashable) -> T:
        return books.take_step(function, arguments)

    return cast("Callable[Concatenate[Books, P], T]", memoised)
