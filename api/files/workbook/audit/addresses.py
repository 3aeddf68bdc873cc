"""Where each cell ended up, and each formula's text in those terms."""

import re
from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from api.files.workbook.audit.cells import Cell, Formula, Span, Total
from api.files.workbook.audit.layout import Sheet
from api.language.current import language


class Place(NamedTuple):
    sheet: str
    column: int
    row: int


class Addresses:
    def __init__(self, sheets: Iterable[Sheet]) -> None:
        self.places: dict[Hashable, Place] = {}
        self._read: set[Hashable] = set()
        """The keys and the names that the formulas spelt so far refer to."""
        self._names: dict[Hashable, str] = {}
        self._ranges: dict[str, tuple[Place, int]] = {}
        self._in_our_words = cache(_with_our_words)
        for sheet in sheets:
            for number, row in enumerate(sheet.rows):
                for column, cell in zip(row.edges, row.cells, strict=False):
                    if cell.key:
                        self.places[cell.key] = Place(sheet.name, column, number)
                    if cell.name:
                        first, _ = self._ranges.get(cell.name) or (Place(sheet.name, column, number), 0)
                        self._ranges[cell.name] = first, number
                        self._names[cell.key or cell.name] = cell.name

    def defined_names(self) -> Iterator[tuple[str, str]]:
        for name, ((sheet, column, first), last) in self._ranges.items():
            if name in self._read:
                yield name, f"={quote_sheetname(sheet)}!{xl_range_abs(first, column, last, column)}"

    def is_input(self, cell: Cell) -> bool:
        """Whether a formula reads this value. In a range that is summed by month, only amounts count."""
        is_summed = cell.name in self._read and isinstance(cell.value, Decimal)
        return not cell.formula and (cell.key in self._read or is_summed)

    def spelt(self, part: Hashable, sheet: str) -> str:
        """A formula, or a part of one, as it is written on a sheet."""
        match part:
            case Formula():
                return self._in_our_words(part.text).format(*(self.spelt(each, sheet) for each in part.parts))
            case Span():
                return self._range(self.places[part.first], self.places[part.last], sheet)
            case Total():
                self._read.update(part.keys)
                return self._total(sorted(self.places[key] for key in part.keys), sheet)
        self._read.add(part)
        if name := self._names.get(part):
            self._read.add(name)
            return name
        return self._range(self.places[part], self.places[part], sheet)

    def _total(self, places: list[Place], sheet: str) -> str:
        runs: list[tuple[Place, Place]] = []
        for place in places:
            follows = runs and runs[-1][1] == place._replace(row=place.row - 1)
            runs.append((runs.pop()[0] if follows else place, place))
        # Added with a sign and not as arguments, of which a function takes at most 255.
        terms = [
            ("{}" if first == last else "SUM({})").format(self._range(first, last, sheet))
            for first, last in runs
        ]
        return f"({'+'.join(terms)})" if len(terms) > 1 else "".join(terms) or "0"

    @staticmethod
    def _range(first: Place, last: Place, sheet: str) -> str:
        ends = (xl_rowcol_to_cell(end.row, end.column) for end in dict.fromkeys([first, last]))
        return ("" if first.sheet == sheet else f"{quote_sheetname(first.sheet)}!") + ":".join(ends)


def _with_our_words(formula: str) -> str:
    """A formula compares an input with a choice, such as "power", which its cell has in this language."""
    return re.sub(r'(?<=")[a-z][a-z-]*(?=")', lambda choice: language().term(choice[0]), formula)
