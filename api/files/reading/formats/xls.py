"""Excel 97-2003 workbooks, through xlrd, which unlike calamine tells an error from a blank."""

import io
from datetime import timedelta

import xlrd

from api.files.reading.formats.sheet import BrokenCell, Sheet
from api.files.reading.formats.workbook import Room, in_currency, to_cell, to_held, to_sheet
from api.files.reading.values.numbers import currency_shown


def open_xls(file: str, content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=True
    )
    room, sheets = Room(), []
    shown = {key: currency_shown(form.format_str or "") for key, form in book.format_map.items()}
    currencies = {style.xf_index: shown.get(style.format_key) for style in book.xf_list}
    for sheet in book:
        room.take(sheet.name, sheet.nrows, sheet.ncols)
        grid = [
            [
                in_currency(_cell(cell.ctype, cell.value, book.datemode), currencies.get(cell.xf_index))
                for cell in row
            ]
            for row in sheet.get_rows()
        ]
        merges = [(top, below - 1, left) for top, below, left, _ in sheet.merged_cells]
        sheets.append(
            to_sheet(
                file,
                sheet.name,
                grid,
                merges,
                hidden=bool(sheet.visibility),
                shows_currency=any(currencies.values()),
            )
        )
    return sheets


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
