"""OpenDocument workbooks. Each cell states its type and value, errors included, so the XML is read as is."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from api.files.reading.formats.ods_styles import OFFICE, STYLE, TABLE, TEXT, Styles
from api.files.reading.formats.sheet import UNSAVED, BrokenCell, MoneyCell, Sheet
from api.files.reading.formats.styles import Appearance, Merge, Style
from api.files.reading.formats.workbook import (
    CellCounter,
    Grid,
    as_shown,
    refuse_many_cells,
    to_cell,
    to_sheet,
)
from api.files.reading.limits import MAX_COLUMNS
from api.files.reading.values.currencies import currency_in

_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_DURATION = re.compile(r"PT([0-9]{1,6})H([0-9]{1,2})M([0-9.]{1,20})S")
_DEFAULT_STYLE = f"{TABLE}default-cell-style-name"


def open_ods(file: str, archive: ZipFile) -> list[Sheet]:
    refuse_many_cells(archive, ["content.xml"], [b"</table:table-cell>"])
    sheets, styles, counter = [], Styles(archive), CellCounter()
    table = _Table("", styles, counter)
    with archive.open("content.xml") as xml:
        for event, element in iterparse(xml, ("start", "end")):
            if event == "start":
                if element.tag == f"{TABLE}table":
                    table = _Table(element.attrib[f"{TABLE}name"], styles, counter)
            elif element.tag == f"{TABLE}table-row":
                table.add_rows(element)
                element.clear()
            elif element.tag == f"{TABLE}table-column":
                table.add_columns(element)
            elif element.tag == f"{TABLE}table":
                table.appearance.hidden = styles.hides(element)
                table.appearance.shows_currency = any(MoneyCell in map(type, cells) for cells in table.grid)
                sheets.append(to_sheet(file, table.name, table.grid, table.appearance))
            elif element.tag == f"{STYLE}style":
                styles.add(element)
    return sheets


class _Table:
    """One sheet, as its columns and rows go by."""

    def __init__(self, name: str, styles: Styles, counter: CellCounter) -> None:
        self.name, self.styles, self.counter = name, styles, counter
        self.grid: Grid = []
        self.appearance = Appearance()
        self._row = 0
        self._column_styles: dict[int, str | None] = {}

    def add_columns(self, element: Element) -> None:
        first = len(self._column_styles)
        columns = range(first, min(first + _count(element, "number-columns-repeated"), MAX_COLUMNS))
        self._column_styles |= dict.fromkeys(columns, element.get(_DEFAULT_STYLE))
        if self.styles.hides(element):
            self.appearance.hidden_columns.update(columns)

    def add_rows(self, element: Element) -> None:
        rows = range(self._row, self._row + _count(element, "number-rows-repeated"))
        cells, struck = self._cells(element)
        if cells:
            self.counter.add(self.name, rows.stop - len(self.grid), len(cells))
            self.grid += [[]] * (rows.start - len(self.grid)) + [cells] * len(rows)
            if self.styles.hides(element):
                self.appearance.hidden_rows.update(rows)
            if struck:
                self.appearance.struck.update(dict.fromkeys(rows, struck))
        self._row = rows.stop

    def _cells(self, row: Element) -> tuple[list[str | float], list[int]]:
        """A row's cells, and the indexes of those that are struck through."""
        cells: list[str | float] = []
        struck: list[int] = []
        column = 0
        for child in row:
            repeats = _count(child, "number-columns-repeated")
            if child.tag == f"{TABLE}table-cell" and (cell := _cell(child)) != "":
                self.counter.check(self.name, 1, column + repeats)
                cells += [""] * (column - len(cells)) + [cell] * repeats
                down, across = _count(child, "number-rows-spanned"), _count(child, "number-columns-spanned")
                if down > 1 or across > 1:
                    merge = Merge(self._row, self._row + down - 1, column, column + across - 1)
                    self.appearance.merges.append(merge)
                inherited = row.get(_DEFAULT_STYLE) or self._column_styles.get(column)
                if self.styles.strikes(child, inherited):
                    struck += range(column, column + repeats)
            column += repeats
        return cells, struck


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(TABLE + attribute, 1)))


def _currency(cell: Element) -> str | None:
    shown = "".join(text for paragraph in cell.iterfind(f"{TEXT}p") for text in paragraph.itertext())
    symbol, stated = shown.strip("0123456789.,-"), cell.get(f"{OFFICE}currency")
    # A spreadsheet calls any `$` its own country's.
    is_bare_dollar = stated in ("USD", "UYU") and "$" in symbol
    return currency_in(symbol) or (None if is_bare_dollar else currency_in(stated or ""))


def _cell(cell: Element) -> str | float:
    kind = cell.get(f"{OFFICE}value-type")
    if kind in ("float", "percentage", "currency"):
        return as_shown(float(cell.attrib[f"{OFFICE}value"]), Style(_currency(cell), kind == "percentage"))
    if kind == "date":
        return to_cell(datetime.fromisoformat(cell.attrib[f"{OFFICE}date-value"]))
    if kind == "time" and (clock := _DURATION.fullmatch(cell.attrib[f"{OFFICE}time-value"])):
        return to_cell(timedelta(hours=int(clock[1]), minutes=int(clock[2]), seconds=float(clock[3])))
    if kind == "boolean":
        return cell.attrib[f"{OFFICE}boolean-value"].upper()
    paragraphs = ["".join(_pieces(paragraph)) for paragraph in cell.findall(f"{TEXT}p")]
    text = "\n".join(paragraphs)
    if cell.get(_CALC_TYPE) == "error":
        return BrokenCell(text or "#N/A")
    if kind is None and not paragraphs and cell.get(f"{TABLE}formula"):
        return UNSAVED
    return to_cell(cell.get(f"{OFFICE}string-value") or text)


def _pieces(element: Element) -> Iterator[str]:
    yield _SPACES.get(element.tag, "") * min(int(element.get(f"{TEXT}c", 1)), 100) + (element.text or "")
    for child in element:
        yield from _pieces(child)
        yield child.tail or ""
