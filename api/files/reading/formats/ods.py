"""OpenDocument workbooks. Each cell states its type and value, errors included, so the XML is read as is."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from api.files.reading.formats.sheet import UNSAVED, BrokenCell, MoneyCell, Sheet
from api.files.reading.formats.workbook import Grid, Merge, Room, in_currency, to_cell, to_sheet
from api.files.reading.limits import MAX_COLUMNS
from api.files.reading.values.numbers import currency_shown

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_DURATION = re.compile(r"PT([0-9]{1,6})H([0-9]{1,2})M([0-9.]{1,20})S")


def open_ods(file: str, archive: ZipFile) -> list[Sheet]:
    sheets, hiding_styles, room = [], set(), Room()
    grid: Grid = []
    merges: list[Merge] = []
    name, row = "", 0
    with archive.open("content.xml") as xml:
        for event, element in iterparse(xml, ("start", "end")):
            if event == "start":
                if element.tag == f"{_TABLE}table":
                    name, grid, merges, row = element.attrib[f"{_TABLE}name"], [], [], 0
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, "number-rows-repeated")
                if cells := _row(element, row, merges):
                    room.take(name, row + repeats - len(grid), len(cells))
                    grid += [[]] * (row - len(grid)) + [cells] * repeats
                row += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hiding_styles
                money = any(MoneyCell in map(type, cells) for cells in grid)
                sheets.append(to_sheet(file, name, grid, merges, hidden=hidden, shows_currency=money))
            elif element.tag == f"{_STYLE}style" and any(
                p.get(f"{_TABLE}display") == "false" for p in element
            ):
                hiding_styles.add(element.attrib[f"{_STYLE}name"])
    return sheets


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, 1)))


def _row(element: Element, row: int, merges: list[Merge]) -> list[str | float]:
    cells: list[str | float] = []
    column = 0
    for child in element:
        repeats = _count(child, "number-columns-repeated")
        if child.tag == f"{_TABLE}table-cell" and (cell := _cell(child)) != "":
            if column + repeats > MAX_COLUMNS:
                return [cell] * (MAX_COLUMNS + 1)  # Wide enough to be refused.
            cells += [""] * (column - len(cells)) + [cell] * repeats
            if (span := _count(child, "number-rows-spanned")) > 1:
                merges.append((row, row + span - 1, column))
        column += repeats
    return cells


def _cell(cell: Element) -> str | float:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency"):
        shown = "".join(text for paragraph in cell.iterfind(f"{_TEXT}p") for text in paragraph.itertext())
        currency = currency_shown(shown) if "u" in shown.lower() else None
        return in_currency(float(cell.attrib[f"{_OFFICE}value"]), currency)
    if kind == "date":
        return to_cell(datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]))
    if kind == "time" and (clock := _DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
        return to_cell(timedelta(hours=int(clock[1]), minutes=int(clock[2]), seconds=float(clock[3])))
    if kind == "boolean":
        return cell.attrib[f"{_OFFICE}boolean-value"].upper()
    paragraphs = ["".join(_pieces(paragraph)) for paragraph in cell.findall(f"{_TEXT}p")]
    text = "\n".join(paragraphs)
    if cell.get(_CALC_TYPE) == "error":
        return BrokenCell(text or "#N/A")
    if kind is None and not paragraphs and cell.get(f"{_TABLE}formula"):
        return UNSAVED
    return to_cell(cell.get(f"{_OFFICE}string-value") or text)


def _pieces(element: Element) -> Iterator[str]:
    yield _SPACES.get(element.tag, "") * min(int(element.get(f"{_TEXT}c", 1)), 100) + (element.text or "")
    for child in element:
        yield from _pieces(child)
        yield child.tail or ""
