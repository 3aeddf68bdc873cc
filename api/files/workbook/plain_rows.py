"""Writes rows of plain values in one piece, since XlsxWriter's way, cell by cell, is slow on a long list."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from api.files.workbook.canvas import FORMULA_SIGNS

_DAY_ZERO = date(1899, 12, 30).toordinal()
_PLAIN = re.compile(r"(?! )(?!.*_x)[^&<>]{0,1000}(?<! )")
"""Printable text that is short, and has nothing to escape and no outer space."""


def style_number(form: Any) -> int:
    number: int = form._get_xf_index()
    return number


def cell_xml(value: object, style: int) -> str | None:
    """What follows a cell's address in the sheet's XML. None for a value that is left to XlsxWriter."""
    if value is None:
        return f'" s="{style}"/>'
    if isinstance(value, str):
        if value.startswith(FORMULA_SIGNS) or not (value.isprintable() and _PLAIN.fullmatch(value)):
            return None
        return f'" s="{style}" t="inlineStr"><is><t>{value}</t></is></c>'
    if type(value) is int or (type(value) is Decimal and value.is_finite()):
        return f'" s="{style}"><v>{float(value):.16G}</v></c>'
    # Excel counts a 29 February in 1900.
    if type(value) is date and value.year > 1900:
        return f'" s="{style}"><v>{value.toordinal() - _DAY_ZERO}</v></c>'
    return None


class PlainRows:
    """Adds rows to a worksheet in `constant_memory` mode, in turn with those that XlsxWriter writes."""

    def __init__(self, sheet: Any, columns: int) -> None:
        self._sheet = sheet
        self._starts = [f'<c r="{xl_col_to_name(column)}' for column in range(columns)]

    def write(self, row: int, points: float, cells: Sequence[str]) -> None:
        """`cells` are from `cell_xml`, and start at the first column."""
        sheet, number = self._sheet, str(row + 1)
        # The row that XlsxWriter still holds comes first.
        sheet._write_single_row(row)
        sheet._check_dimensions(row, len(cells) - 1)
        xml = "".join([start + number + cell for start, cell in zip(self._starts, cells, strict=False)])
        sheet.fh.write(f'<row r="{number}" ht="{points:g}" customHeight="1">{xml}</row>')
