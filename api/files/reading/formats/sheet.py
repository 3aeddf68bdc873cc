"""A grid of cells, whatever kind of file it came from.

Every cell is text. Where a workbook knows more about one, the text has a class that says so.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field
from itertools import dropwhile, islice
from typing import TypeAlias

from api.files.reading.limits import MAX_TITLE_ROWS
from ledger.errors import Problem
from ledger.immutable import immutable

Row: TypeAlias = tuple[int, list[str]]
"""A row's number, from 1, and its cells."""

_CHUNK_ROWS = 200


class NumberCell(str):
    """A workbook's number, written with a decimal point."""

    __slots__ = ()


class MoneyCell(NumberCell):
    """A number whose format shows a currency."""

    currency: str
    """The ISO code."""


class PercentCell(NumberCell):
    """A number whose format shows a percent. It holds the fraction: 0.0917 for 9.17%."""

    __slots__ = ()


class MergedNumber(NumberCell):
    """A number seen through a merged cell, from a row above."""

    __slots__ = ()


class DateCell(str):
    """A workbook's date or time, in ISO form."""

    __slots__ = ()


class BrokenCell(str):
    """An error, or a formula whose value was never saved."""

    __slots__ = ()


UNSAVED = BrokenCell("=…")


class Unreadable(Exception):
    """A file cannot be read any further."""

    def __init__(self, message: str, *, sheet: str | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.message, self.sheet, self.row = message, sheet, row


@immutable(kw_only=True, eq=False, slots=False)
class Sheet:
    """A text file, or one sheet of a workbook. `rows` starts again from the top at each call."""

    file: str
    name: str | None = None
    rows: Callable[[], Iterator[Row]]
    height: int
    delimiter: str | None = None
    encoding: str | None = None
    hidden: bool = False
    shows_currency: bool = False
    """Whether any of its cells may be a `MoneyCell`."""
    hidden_rows: frozenset[int] = frozenset()
    """The numbers of the rows that hold something and are hidden, filtered out, collapsed or of no height."""
    hidden_columns: frozenset[int] = frozenset()
    struck_rows: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """By a row's number, the indexes of its filled cells that are struck through."""
    spans: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """By its row's number and its first column, the last column of a filled cell merged across several."""
    labels: Mapping[tuple[int, str], frozenset[int]] = field(default_factory=dict)
    """By a column and the text of a number format, such as `MW` or a bare `$`, the rows that show it."""
    comments: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By its row's number and its column, the comment on a cell."""
    captions: Sequence[str] = ()
    """What its text boxes say, and the header and the footer that it is printed with."""

    @property
    def label(self) -> str:
        return self.file if self.name is None else f"{self.file} [{self.name}]"

    def top(self) -> list[Row]:
        """The first rows that hold anything: the titles and the header are among them."""
        return list(islice((row for row in self.rows() if not is_blank(row[1])), MAX_TITLE_ROWS + 1))

    def below(self, number: int) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] <= number, self.rows())

    def chunks(self, below: int) -> Iterator[list[Row]]:
        """The rows after one, some at a time: few enough to hold, enough to treat as columns."""
        rows = self.below(below)
        while chunk := list(islice(rows, _CHUNK_ROWS)):
            yield chunk

    def problem(
        self,
        message: str,
        row: int | None = None,
        column: str | None = None,
        value: str | None = None,
        suggestion: str | None = None,
    ) -> Problem:
        shown = None if value is None else str(value)[:200]
        return Problem(message, self.file, self.name, row, column, shown, suggestion)


def trim(cell: str) -> str:
    """Without the spaces around it, visible or not. A typed cell has none, and keeps its type."""
    if type(cell) is not str:
        return cell
    if cell.isascii():
        return cell.strip(" \t\r\n\x1a")
    return cell.strip().strip("\ufeff\u200b\u200e\u200f\u2060\u202a\u202c\x1a").strip()


def column_of(rows: list[Row], index: int) -> list[str]:
    return [cells[index] for _, cells in rows if index < len(cells)]


def is_blank(cells: list[str]) -> bool:
    return not trim("".join(cells))


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)
