"""Excel 97-2003 workbooks, through xlrd, which unlike calamine tells an error from a blank."""

import io
from collections.abc import Iterator
from datetime import timedelta

import xlrd

from api.files.reading.formats.sheet import BrokenCell, Sheet
from api.files.reading.formats.styles import PLAIN, Appearance, Merge, Style, is_all_struck
from api.files.reading.formats.workbook import CellCounter, Grid, as_shown, to_cell, to_held, to_sheet

_DEFAULT_STYLE = 15


def open_xls(file: str, content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=True
    )
    counter, sheets = CellCounter(), []
    formats = {key: form.format_str or "" for key, form in book.format_map.items()}
    struck_fonts = {index for index, font in enumerate(book.font_list) if font.struck_out}
    styles = {
        xf.xf_index: Style.of(formats.get(xf.format_key, ""), struck=xf.font_index in struck_fonts)
        for xf in book.xf_list
    }
    for sheet in book:
        counter.add(sheet.name, sheet.nrows, sheet.ncols)
        grid: Grid = [
            [
                as_shown(_cell(cell.ctype, cell.value, book.datemode), styles.get(cell.xf_index, PLAIN))
                for cell in row
            ]
            for row in sheet.get_rows()
        ]
        appearance = Appearance(
            hidden=bool(sheet.visibility),
            shows_currency=any(style.currency for style in styles.values()),
            merges=[Merge(top, below - 1, left, after - 1) for top, below, left, after in sheet.merged_cells],
            hidden_rows={row for row, info in sheet.rowinfo_map.items() if info.hidden or not info.height},
            hidden_columns={i for i, info in sheet.colinfo_map.items() if info.hidden or not info.width},
            comments={at: note.text for at, note in sheet.cell_note_map.items()},
        )
        for row, cells in enumerate(sheet.get_rows()) if any(each.label for each in styles.values()) else ():
            for column, cell in enumerate(cells):
                if label := styles.get(cell.xf_index, PLAIN).label:
                    appearance.labels[column, label].append(row)
        if struck_fonts:
            for row, column in _struck_cells(sheet, styles, struck_fonts):
                appearance.struck[row].append(column)
        sheets.append(to_sheet(file, sheet.name, grid, appearance))
    return sheets


def _struck_cells(
    sheet: xlrd.sheet.Sheet, styles: dict[int, Style], struck_fonts: set[int]
) -> Iterator[tuple[int, int]]:
    for row, cells in enumerate(sheet.get_rows()):
        of_row = sheet.rowinfo_map[row].xf_index if row in sheet.rowinfo_map else -1
        for column, cell in enumerate(cells):
            index = of_row if cell.xf_index == _DEFAULT_STYLE and of_row in styles else cell.xf_index
            runs: dict[int, bool | None] = {0: None}
            for start, font in sheet.rich_text_runlist_map.get((row, column), ()):
                if start < len(cell.value):
                    runs[start] = font in struck_fonts
            if is_all_struck(runs.values(), by_style=styles.get(index, PLAIN).struck):
                yield row, column


def _cell(kind: int, value: float, date_system: int) -> str | float:
    if kind == xlrd.XL_CELL_ERROR:
        return BrokenCell(xlrd.error_text_from_code.get(value, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return to_cell(bool(value))
    if kind == xlrd.XL_CELL_DATE and 0 <= value <= 1:
        return to_cell(timedelta(days=value))
    if kind == xlrd.XL_CELL_DATE and 1 < value < 1_000_000:
        return to_cell(xlrd.xldate_as_datetime(value, date_system))
    return to_held(value)
