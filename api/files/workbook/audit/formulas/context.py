"""A notation for writing one figure's formula in terms of the cells of others."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias

from api.files.workbook.audit.cells import Formula, Total
from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.values import Month, Period, year_of
from projections.kernel import FIGURES, Books, Ref
from projections.transmission.terms import MESH

_PLACEHOLDER = re.compile(r"\{(\w*)(?:\[(\w+|\*)\])?\}")
UNAVAILABLE = Formula("NA()")
"""For a figure that does not exist, in a branch that today's inputs do not take."""


def cell_of(fact: Fact, column: str) -> Hashable:
    """The key of an input's cell."""
    return fact, column


@immutable(slots=False)
class FormulaContext:
    """The period and the key for which a formula is being written."""

    books: Books
    period: Period
    key: str | None = None

    @property
    def year(self) -> int:
        return year_of(self.period)

    @property
    def month(self) -> Month:
        assert isinstance(self.period, Month)
        return self.period

    @property
    def in_2015(self) -> bool:
        return self.books.regime(self.year) == "2015"

    def __call__(self, text: str, *parts: Hashable) -> Formula:
        """`{CS}` is that figure here, and `{CS[L500]}` for another key. `{CS[*]}` and `{CS[mesh]}` are sums.

        `{return_rate}` is a column of the year's row, and `{}` is the next of `parts`.
        """
        given = iter(parts)
        found = [self._part(*names) if names[0] else next(given) for names in _PLACEHOLDER.findall(text)]
        return Formula(_PLACEHOLDER.sub("{}", text), *found)

    def ref(self, name: str, key: str | None = None) -> Ref:
        figure = FIGURES[name]
        period = self.year if figure.period == "year" else self.period
        return Ref(figure, period, (key or self.key) if figure.keys else None)

    def total(self, refs: Iterable[Ref]) -> Total:
        return Total(tuple(ref for ref in refs if not self.books.outcome(ref).needs))

    def summed(self, name: str, *terms: str) -> Formula:
        """A figure that adds up others, over the very months or parts that the ledger counts in it."""
        read = (part.ref for part in self.books.outcome(self.ref(name)).figures_read())
        return Formula("{}", Total(tuple(ref for ref in read if ref and ref.figure.name in terms)))

    def is_stated(self, name: str) -> bool:
        return self.books.is_stated(*self.ref(name))

    def _part(self, name: str, over: str) -> Hashable:
        if name not in FIGURES:
            return cell_of(self.books.terms(self.year), name)
        ref = self.ref(name, over)
        if over in ("*", "mesh"):
            keys = MESH if over == "mesh" else self.books.keys(ref.figure, ref.period)
            return self.total(ref._replace(key=key) for key in keys)
        return UNAVAILABLE if self.books.outcome(ref).needs else ref


Rule: TypeAlias = str | Callable[[FormulaContext], Formula | None]
"""A figure's formula. None leaves the ledger's value in its cell."""


def by_regime(of_2007: str, of_2015: str) -> Rule:
    return lambda at: at(of_2015 if at.in_2015 else of_2007)
