"""A workbook being written, row after row, with the look that all of ours share."""

from functools import lru_cache
from io import BytesIO
from typing import Any, TypeAlias

from xlsxwriter import Workbook

Worksheet: TypeAlias = Any
Style: TypeAlias = dict[str, object]

NAVY, PALE, GREY = "#1F3864", "#DDE4F0", "#595959"
A4 = 9
MAX_ROWS = 1_048_576
LINE_POINTS = 13
FORMULA_SIGNS = tuple("=+-@")

TITLE: Style = {"bold": True, "font_size": 15, "font_color": NAVY}
HEADING: Style = {"bold": True, "font_size": 11, "font_color": NAVY, "valign": "bottom"}
HEADER: Style = {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True}
WRAPPED: Style = {"text_wrap": True}


class Canvas:
    def __init__(self, title: str, subject: str = "") -> None:
        self._file = BytesIO()
        font = {"font_name": "Arial", "font_size": 10, "valign": "top"}
        self.book = Workbook(self._file, {"constant_memory": True, "default_format_properties": font})
        self.book.set_properties({"title": title, "subject": subject, "author": "peaje"})
        self._formats: dict[tuple[object, ...], object] = {}

    def format(self, style: Style) -> object:
        key = tuple(style.items())
        if (form := self._formats.get(key)) is None:
            form = self._formats[key] = self.book.add_format(style)
        return form

    def sheet(self, name: str) -> Worksheet:
        """A sheet that prints on A4, one page across."""
        sheet = self.book.add_worksheet(name)
        sheet.set_paper(A4)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.65)
        return sheet

    def text(self, sheet: Worksheet, row: int, column: int, text: str, style: Style) -> None:
        """Text that stays text, even after its cell is edited."""
        form = self.format({**style, "quote_prefix": True} if text.startswith(FORMULA_SIGNS) else style)
        if text.startswith("<r>"):
            # XlsxWriter would take it for its own rich-text markup, and write it unescaped.
            sheet.write_rich_string(row, column, "<", "r", text[2:], form)
        else:
            sheet.write_string(row, column, text, form)

    def finished(self) -> bytes:
        self.book.close()
        return self._file.getvalue()


@lru_cache(maxsize=4096)
def lines_needed(text: str, width: float) -> int:
    """No spreadsheet fits the height of merged cells to their text, so it is estimated."""
    return sum(int(len(line) * 1.03 // width) + 1 for line in text.split("\n"))
