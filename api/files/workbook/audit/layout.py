"""Sheets made of titled tables, and where their pages break."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Literal, NamedTuple, TypeAlias

from api.files.workbook.audit.cells import Cell, Content, Span, to_cell
from api.files.workbook.canvas import LINE_POINTS, lines_needed
from api.language.current import language

Role: TypeAlias = Literal["title", "heading", "note", "header", "body", "total"]

WIDEST_UPRIGHT = 120
PRINTABLE_POINTS = {"upright": (523, 759), "sideways": (770, 512)}
POINTS_PER_CHARACTER = 5.6
CHART_POINTS = 280
_PADDING: dict[Role, int] = {"title": 13, "heading": 13, "header": 4}
_format = attrgetter("number_format")


class Row(NamedTuple):
    role: Role
    cells: Sequence[Cell]
    edges: Sequence[int]
    """The column at which each cell starts, and then the one after the last."""
    height: int


class Chart(NamedTuple):
    row: int
    title: str
    months: Span
    series: Mapping[str, Span]


@dataclass
class Sheet:
    name: str
    widths: Sequence[int]
    rows: list[Row] = field(default_factory=list)
    breaks: list[int] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    _used: float = 0
    """The points taken of the current page."""

    @property
    def is_upright(self) -> bool:
        return sum(self.widths) <= WIDEST_UPRIGHT

    def title(self, text: str, *notes: str) -> None:
        self._keep_together([self._line("title", text), *(self._line("note", note) for note in notes)])

    def paragraphs(self, heading: str, lines: Iterable[str]) -> None:
        self._keep_together([self._line("heading", heading), *(self._line("note", line) for line in lines)])

    def table(
        self,
        heading: str,
        header: Sequence[str],
        body: Iterable[Sequence[Content]],
        *,
        totals: Iterable[Sequence[Content]] = (),
        note: str = "",
        spans: Mapping[int, int] | None = None,
    ) -> None:
        """`spans` widens some of its columns over several of the sheet's. With no body, nothing is added."""
        if not (cells := [_cells(row) for row in body]):
            return
        edges = [0, *accumulate((spans or {}).get(index, 1) for index in range(len(cells[0])))]
        # A heading takes a format of its column's, so that it is aligned as they are.
        formats = [max(filter(None, map(_format, column)), default="") for column in zip(*cells, strict=True)]
        headings = [Cell(_heading(text), form or None) for text, form in zip(header, formats, strict=False)]
        self._keep_together(
            [
                *([self._line("heading", heading)] if heading else []),
                *([self._line("note", note)] if note else []),
                *([self._row("header", headings, edges)] if header else []),
                *(self._row("body", row, edges) for row in cells),
                *(self._row("total", _cells(row), edges) for row in totals),
            ]
        )

    def chart(self, title: str, months: Span, series: Mapping[str, Span]) -> None:
        self.charts.append(Chart(len(self.rows), title, months, series))
        self._keep_together([Row("note", [Cell(None)], (0, 1), CHART_POINTS)])

    def _line(self, role: Role, text: str) -> Row:
        return self._row(role, [to_cell(text)], (0, len(self.widths)))

    def _row(self, role: Role, cells: Sequence[Cell], edges: Sequence[int]) -> Row:
        widths = _widths(tuple(self.widths), tuple(edges))
        lines = [
            lines_needed(cell.value, width)
            for cell, width in zip(cells, widths, strict=False)
            if isinstance(cell.value, str)
        ]
        return Row(role, cells, edges, LINE_POINTS * max(lines, default=1) + _PADDING.get(role, 1))

    def _keep_together(self, rows: list[Row]) -> None:
        across, down = PRINTABLE_POINTS["upright" if self.is_upright else "sideways"]
        page = down * max(1, sum(self.widths) * POINTS_PER_CHARACTER / across)
        height = sum(row.height for row in rows)
        # What is longer than a page is split anyway, but its heading is not left alone at the foot of one.
        if self._used + (height if height <= page else page / 4) > page:
            self.breaks.append(len(self.rows))
            self._used = 0
        self._used = (self._used + height) % page
        self.rows += rows


def _cells(row: Iterable[Content]) -> list[Cell]:
    return [each if type(each) is Cell else to_cell(each) for each in row]


@lru_cache(maxsize=256)
def _widths(columns: tuple[int, ...], edges: tuple[int, ...]) -> list[int]:
    return [sum(columns[start:beyond]) for start, beyond in pairwise(edges)]


def _heading(text: str) -> str:
    """Any of its lines may be a figure's name."""
    return "\n".join(map(language().figure, language().say(text).split("\n")))
