"""Cells and formulas. A formula names other cells by key; their addresses are settled on writing."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from api.language.current import language, tr
from ledger.immutable import immutable
from ledger.values import Month

MONEY, FINE, FACTOR, WHOLE, MONTH = "#,##0.00", "#,##0.000000", "0.000000000", "0", "yyyy-mm"
DAY = "yyyy-mm-dd"


@immutable
class Span:
    """The cells of one column, from one key to another."""

    first: Hashable
    last: Hashable


@immutable
class Total:
    """The sum of some cells, which is zero if there is none."""

    keys: tuple[Hashable, ...]


class Formula:
    """Excel's text, with a `{}` for each part: a cell's key, a span, a total or another formula."""

    __slots__ = ("parts", "text")

    def __init__(self, text: str, *parts: Hashable) -> None:
        self.text, self.parts = text, parts


NOTHING = Formula("0")


def added(terms: Iterable[Hashable]) -> Formula:
    parts = [term for term in terms if term is not NOTHING]
    return Formula("+".join(["{}"] * len(parts)), *parts) if parts else NOTHING


@dataclass(slots=True)
class Cell:
    """With a formula, `value` is what is saved as its result."""

    value: str | Decimal | int | date | None
    number_format: str | None = None
    formula: Formula | None = None
    key: Hashable = None
    name: str | None = None
    """What formulas call it in place of its address. Cells that share a name make a range."""


Content: TypeAlias = Cell | str | Decimal | int | bool | date | None


def to_cell(content: Content) -> Cell:
    """A value, with the format that suits it. A number shows the decimals that it has, up to six."""
    if isinstance(content, Cell):
        return content
    match content:
        case Month():
            return Cell(date(content.year, content.number, 1), MONTH)
        case bool():
            return Cell(tr("yes") if content else tr("no"))
        case Decimal():
            places = -int(content.normalize().as_tuple().exponent)
            return Cell(content, MONEY + "0" * min(places - 2, 4))
        case int():
            return Cell(content, WHOLE)
        case date():
            return Cell(content, DAY)
        case str():
            return Cell(language().say(content))
    return Cell(content)
