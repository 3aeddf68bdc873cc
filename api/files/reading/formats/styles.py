"""What a workbook shows beyond its values: number formats, struck text, hidden rows and merged cells."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from api.files.reading.values.currencies import currency_in

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_TEXT = re.compile(r'"[^"]*"|(?<=\\).')
MINUS = "-"
"""The label of a format that shows a number above zero as if it were below."""


class Style(NamedTuple):
    """As much of a cell's style as can change what the cell means."""

    currency: str | None = None
    percent: bool = False
    struck: bool = False
    label: str = ""
    """The text shown beside the number, where it is no currency that we can tell."""

    @classmethod
    def of(cls, number_format: str, *, struck: bool) -> "Style":
        # A percent sign in quotation marks is only text, and does not multiply the number by 100.
        currency, digits = currency_in(number_format), _LITERAL.sub("", number_format)
        return cls(currency, "%" in digits, struck, _label(number_format, digits, currency))


def _label(number_format: str, digits: str, currency: str | None) -> str:
    """A comma after the last digit shows the number in thousands, and then `miles` is not about its value."""
    if re.search("[0#],(?![0#])", digits):
        return ""
    first = number_format[:200].partition(";")[0]
    if re.match(r"[^0#]*[-(].*[0#]", re.sub(r"[_*].|\[[^\]]*\]", "", first)) and '"' not in first:
        return MINUS
    if words := " ".join(re.findall(r"[^\W\d]+", "".join(_TEXT.findall(first)))):
        return words
    return "$" if not currency and "$" in first.replace("[$", "[") else ""


PLAIN = Style()


class Merge(NamedTuple):
    """A block of merged cells, by its first and last rows and columns, from 0."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass
class Appearance:
    """How one sheet looks. Rows and columns count from 0."""

    hidden: bool = False
    shows_currency: bool = False
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    """For a row, the columns whose cells are struck through."""
    labels: defaultdict[tuple[int, str], list[int]] = field(default_factory=lambda: defaultdict(list))
    """For a column and a style's label, the rows that show it."""
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    captions: list[str] = field(default_factory=list)


def is_all_struck(runs: Iterable[bool | None], *, by_style: bool) -> bool:
    """Of a rich text, given whether each run is struck. A run with no font of its own has the cell's."""
    return all(by_style if struck is None else struck for struck in runs)
