"""Excel workbooks.

calamine reads the values, but gives no format, and a blank for an error or a formula with no saved value.
A walk over each sheet's XML finds those, and measures the sheet before calamine lays it out in memory.
"""

import io
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from api.files.reading.formats.sheet import UNSAVED, BrokenCell, Sheet, Unreadable
from api.files.reading.formats.styles import PLAIN, Appearance, Merge, Style, is_all_struck
from api.files.reading.formats.workbook import CellCounter, as_shown, refuse_many_cells, to_held, to_sheet
from api.files.reading.formats.xlsx_notes import comments, text_boxes
from api.files.reading.formats.xlsx_styles import SharedTexts, cell_styles, is_true, runs_of
from api.files.reading.limits import MAX_COLUMNS, MAX_UNPACKED_BYTES, MEGABYTE
from ledger.phrases import phrase

_PRINTED = ("}oddHeader", "}oddFooter")
_PRINT_CODES = re.compile(r'&(?:"[^"]*"|[0-9]+|K[0-9A-F+-]{6}|[A-Z])')


@dataclass
class _Surveyed:
    """What calamine does not tell of one sheet."""

    name: str
    appearance: Appearance
    broken: dict[tuple[int, int], BrokenCell] = field(default_factory=dict)
    formatted: list[tuple[int, int, Style]] = field(default_factory=list)
    """The cells that show a currency or a percent."""


def open_xlsx(file: str, content: bytes, archive: ZipFile) -> list[Sheet]:
    book = fromstring(archive.read("xl/workbook.xml"))
    links = {link.get("Id"): link for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    # Programs that cannot calculate save each formula as 0, and ask for a calculation on opening.
    uncalculated = any(is_true(calc.get("fullCalcOnLoad")) for calc in book.iterfind("{*}calcPr"))
    parts = []
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = links[next(value for name, value in sheet.items() if name.endswith("}id"))]
        if link.attrib["Type"].endswith("/worksheet"):
            path = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            parts.append((path, sheet.attrib["name"], sheet.get("state", "visible") != "visible"))
    refuse_many_cells(archive, [path for path, _, _ in parts], [b"</c>", b":c>"])
    survey = _Survey(archive, uncalculated=uncalculated)
    surveyed = [survey.sheet(path, name, hidden=hidden) for path, name, hidden in parts]
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        return [_sheet(file, workbook, each) for each in surveyed]


def _sheet(file: str, workbook: CalamineWorkbook, surveyed: _Surveyed) -> Sheet:
    values = workbook.get_sheet_by_name(surveyed.name)
    grid = [list(map(to_held, row)) for row in values.to_python(skip_empty_area=False)]
    for row, column, style in surveyed.formatted:
        if row < len(grid) and column < len(grid[row]):
            grid[row][column] = as_shown(grid[row][column], style)
    for (row, column), cell in surveyed.broken.items():
        grid.extend([] for _ in range(row + 1 - len(grid)))
        grid[row].extend([""] * (column + 1 - len(grid[row])))
        grid[row][column] = cell
    appearance = surveyed.appearance
    appearance.shows_currency = any(style.currency for _, _, style in surveyed.formatted)
    for (top, left), (bottom, right) in values.merged_cell_ranges or ():
        appearance.merges.append(Merge(top, bottom, left, right))
    return to_sheet(file, surveyed.name, grid, appearance)


class _Survey:
    def __init__(self, archive: ZipFile, *, uncalculated: bool) -> None:
        self.archive = archive
        self.uncalculated = uncalculated
        self.counter = CellCounter()
        self.text_bytes = 0
        self.styles = cell_styles(archive)
        self.texts = SharedTexts(archive)

    def sheet(self, path: str, name: str, *, hidden: bool) -> _Surveyed:
        found = _Surveyed(name, Appearance(hidden=hidden))
        height = width = 0
        for row, column, cell, row_style in self._cells(path, found.appearance):
            if row >= height or column >= width:
                height, width = max(height, row + 1), max(width, column + 1)
                self.counter.check(name, height, width)
            kind, last, runs = cell.get("t"), cell[-1], None
            style = self.styles.get(cell.get("s"), PLAIN)
            if kind == "s" and last.text:
                self._count_text(index := int(last.text))
                runs = self.texts.runs.get(index)
            elif kind == "e":
                found.broken[row, column] = BrokenCell(cell.findtext("{*}v") or "#N/A")
            elif cell[0].tag.endswith("}f") and self._is_unsaved(cell):
                found.broken[row, column] = UNSAVED
            elif kind == "inlineStr":
                runs = runs_of(last)
            elif style.currency or style.percent:
                found.formatted.append((row, column, style))
            if style.label:
                found.appearance.labels[column, style.label].append(row)
            struck = style.struck or (row_style.struck and cell.get("s", "0") == "0")
            if is_all_struck(runs, by_style=struck) if runs else struck:
                found.appearance.struck[row].append(column)
        self.counter.add(name, height, width)
        self._notes(path, found.appearance)
        return found

    def _notes(self, path: str, appearance: Appearance) -> None:
        for address, text in comments(self.archive, path):
            if at := re.match("([A-Z]{1,3})([0-9]{1,7})", address):
                appearance.comments[int(at[2]) - 1, _column_index(at[1])] = text
        appearance.captions += text_boxes(self.archive, path)

    def _cells(self, path: str, appearance: Appearance) -> Iterator[tuple[int, int, Element, Style]]:
        """The filled cells, each with its row's style. What is hidden is noted on the way."""
        row = -1
        with self.archive.open(path) as xml:
            for _, element in iterparse(xml):
                if not element.tag.endswith(("}row", "}cols", "}headerFooter")):
                    continue
                if element.tag.endswith("}headerFooter"):
                    printed = (each.text or "" for each in element if each.tag.endswith(_PRINTED))
                    appearance.captions += (text for each in printed for text in _PRINT_CODES.split(each))
                    continue
                if element.tag.endswith("}cols"):
                    appearance.hidden_columns.update(_hidden_columns(element))
                    continue
                row, column = int(element.get("r", row + 2)) - 1, -1
                if _is_hidden(element, "ht"):
                    appearance.hidden_rows.add(row)
                style = self.styles.get(element.get("s"), PLAIN)
                for cell in element:
                    reference = cell.get("r")
                    letters = reference.rstrip("0123456789") if reference else ""
                    column = _column_index(letters) if letters else column + 1
                    if len(cell):
                        yield int(reference[len(letters) :]) - 1 if reference else row, column, cell, style
                element.clear()

    def _count_text(self, index: int) -> None:
        self.text_bytes += self.texts.lengths[index] if index < len(self.texts.lengths) else 0
        if self.text_bytes > MAX_UNPACKED_BYTES:
            raise Unreadable(phrase("unpacks to more than {limit} MB", limit=MAX_UNPACKED_BYTES // MEGABYTE))

    def _is_unsaved(self, formula: Element) -> bool:
        saved = formula.findtext("{*}v")
        if not saved:
            return formula.get("t") != "inlineStr" and (saved is None or formula.get("t") != "str")
        return self.uncalculated and saved == "0"


def _is_hidden(element: Element, size: str) -> bool:
    return is_true(element.get("hidden")) or float(element.get(size) or 1) == 0


def _hidden_columns(columns: Element) -> Iterator[int]:
    for span in columns:
        if _is_hidden(span, "width"):
            yield from range(max(int(span.get("min", 1)), 1) - 1, min(int(span.get("max", 0)), MAX_COLUMNS))


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    return (
        sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1]))
        - 1
    )
