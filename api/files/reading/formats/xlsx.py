"""Excel workbooks.

calamine reads the values, but gives no format, and a blank for an error or a formula with no saved value.
A walk over each sheet's XML finds those, and measures the sheet before calamine lays it out in memory.
"""

import io
import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from api.files.reading.formats.sheet import UNSAVED, BrokenCell, Sheet, Unreadable
from api.files.reading.formats.workbook import Room, in_currency, to_held, to_sheet
from api.files.reading.limits import MAX_UNPACKED_BYTES, MEGABYTE
from api.files.reading.values.numbers import currency_shown
from ledger.phrases import phrase


def open_xlsx(file: str, content: bytes, archive: ZipFile) -> list[Sheet]:
    book = fromstring(archive.read("xl/workbook.xml"))
    links = {link.get("Id"): link for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    # Programs that cannot calculate save each formula as 0, and ask for a calculation on opening.
    uncalculated = any(calc.get("fullCalcOnLoad") in ("1", "true") for calc in book.iterfind("{*}calcPr"))
    survey = _Survey(archive, uncalculated=uncalculated)
    surveyed = []
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = links[next(value for name, value in sheet.items() if name.endswith("}id"))]
        if link.attrib["Type"].endswith("/worksheet"):
            path = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            name, hidden = sheet.attrib["name"], sheet.get("state", "visible") != "visible"
            surveyed.append((name, hidden, *survey.special_cells(name, path)))
    sheets = []
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        for name, hidden, broken, money in surveyed:
            values = workbook.get_sheet_by_name(name)
            grid = [list(map(to_held, row)) for row in values.to_python(skip_empty_area=False)]
            for row, column, currency in money:
                if row < len(grid) and column < len(grid[row]):
                    grid[row][column] = in_currency(grid[row][column], currency)
            for (row, column), cell in broken.items():
                grid.extend([] for _ in range(row + 1 - len(grid)))
                grid[row].extend([""] * (column + 1 - len(grid[row])))
                grid[row][column] = cell
            merges = [(top, bottom, left) for (top, left), (bottom, _) in values.merged_cell_ranges or ()]
            sheets.append(to_sheet(file, name, grid, merges, hidden=hidden, shows_currency=bool(money)))
    return sheets


def _currency_styles(archive: ZipFile) -> dict[str, str]:
    """The currency of each style that shows one, by the style's number."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    forms = styles.iterfind("{*}numFmts/{*}numFmt")
    shown = {form.get("numFmtId"): currency_shown(form.get("formatCode", "")) for form in forms}
    used = (shown.get(style.get("numFmtId")) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number): currency for number, currency in enumerate(used) if currency}


class _Survey:
    def __init__(self, archive: ZipFile, *, uncalculated: bool) -> None:
        self.archive = archive
        self.uncalculated = uncalculated
        self.room = Room()
        self.text_bytes = 0
        self.currencies = _currency_styles(archive)
        shared = archive.read("xl/sharedStrings.xml") if "xl/sharedStrings.xml" in archive.namelist() else b""
        self.text_lengths = [len(text) for text in re.split(rb"<(?:\w+:)?si[ />]", shared)[1:]]

    def special_cells(
        self, name: str, path: str
    ) -> tuple[dict[tuple[int, int], BrokenCell], list[tuple[int, int, str]]]:
        """Those that are broken, and those that show a currency."""
        broken, money = {}, []
        height = width = 0
        for row, column, cell in self._cells(path):
            height, width = max(height, row + 1), max(width, column + 1)
            kind, last = cell.get("t"), cell[-1]
            if kind == "s" and last.text:
                self._count_text(int(last.text))
            elif kind == "e":
                broken[row, column] = BrokenCell(cell.findtext("{*}v") or "#N/A")
            elif cell[0].tag.endswith("}f") and self._is_unsaved(cell):
                broken[row, column] = UNSAVED
            elif self.currencies and (currency := self.currencies.get(cell.get("s", "0"))):
                money.append((row, column, currency))
        self.room.take(name, height, width)
        return broken, money

    def _cells(self, path: str) -> Iterator[tuple[int, int, Element]]:
        row = -1
        with self.archive.open(path) as xml:
            for _, element in iterparse(xml):
                if not element.tag.endswith("}row"):
                    continue
                row, column = int(element.get("r", row + 2)) - 1, -1
                for cell in element:
                    reference = cell.get("r")
                    letters = reference.rstrip("0123456789") if reference else ""
                    column = _column_index(letters) if letters else column + 1
                    if len(cell):
                        yield int(reference[len(letters) :]) - 1 if reference else row, column, cell
                element.clear()

    def _count_text(self, index: int) -> None:
        self.text_bytes += self.text_lengths[index] if index < len(self.text_lengths) else 0
        if self.text_bytes > MAX_UNPACKED_BYTES:
            raise Unreadable(phrase("unpacks to more than {limit} MB", limit=MAX_UNPACKED_BYTES // MEGABYTE))

    def _is_unsaved(self, formula: Element) -> bool:
        saved = formula.findtext("{*}v")
        if not saved:
            return formula.get("t") != "inlineStr" and (saved is None or formula.get("t") != "str")
        return self.uncalculated and saved == "0"


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    return (
        sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1]))
        - 1
    )
