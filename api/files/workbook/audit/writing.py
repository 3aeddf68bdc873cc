"""Sheets as an xlsx file, ready to print."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cache

from api.files.workbook.audit.addresses import Addresses
from api.files.workbook.audit.cells import DAY, MONTH, Cell, Span
from api.files.workbook.audit.layout import CHART_POINTS, POINTS_PER_CHARACTER, Chart, Role, Row, Sheet
from api.files.workbook.canvas import (
    GREY,
    HEADER,
    HEADING,
    MAX_ROWS,
    NAVY,
    PALE,
    TITLE,
    WRAPPED,
    Canvas,
    Style,
    Worksheet,
)
from api.files.workbook.plain_rows import PlainRows, cell_xml, style_number
from api.language.current import language, tr
from ledger.errors import Refusal
from ledger.phrases import phrase

MAX_FORMULA_LENGTH = 8192
MAX_ROW_POINTS = 409
PIXELS_PER_POINT = 4 / 3
SERIES_COLOURS = (NAVY, "#E08E2B", "#8FB3D9", "#5E9B62", GREY)

_CELLS_REMEMBERED = 10_000
_INPUT: Style = {"font_color": "#0000FF", "bg_color": "#FFFBE6"}
_ROLES: dict[Role, Style] = {
    "title": TITLE,
    "heading": HEADING,
    "note": {**WRAPPED, "font_color": GREY},
    "header": {**HEADER, "valign": "vcenter"},
    "body": {**WRAPPED, "bottom": 1, "bottom_color": "#D9D9D9"},
    "total": {**WRAPPED, "bold": True, "bg_color": PALE},
}


def written(sheets: Sequence[Sheet], title: str, mark: str, footer: str) -> bytes:
    """`mark` is what it is known by: its title, or else its subject."""
    addresses = Addresses(sheets)
    # Spelt first, so that it is known which cells some formula reads.
    formulas = {sheet.name: _formulas(sheet, addresses) for sheet in sheets}
    canvas = Canvas(title, subject="" if mark == title else mark)
    for sheet in sheets:
        _Writer(canvas, sheet, addresses, formulas[sheet.name]).write(footer)
    for name, cells in addresses.defined_names():
        canvas.book.define_name(name, cells)
    return canvas.finished()


def _formulas(sheet: Sheet, addresses: Addresses) -> dict[object, str]:
    found = (cell.formula for row in sheet.rows for cell in row.cells if cell.formula)
    texts: dict[object, str] = {formula: f"={addresses.spelt(formula, sheet.name)}" for formula in found}
    if len(sheet.rows) > MAX_ROWS or any(len(text) > MAX_FORMULA_LENGTH for text in texts.values()):
        raise Refusal(
            phrase(
                "The sheet {name} would pass Excel's limit of {rows} rows, or of {length} characters in a "
                "formula. Use peaje figures and peaje log with --format csv.",
                name=sheet.name,
                rows=Decimal(MAX_ROWS),
                length=Decimal(MAX_FORMULA_LENGTH),
            )
        )
    return texts


@cache
def _style(role: Role, number_format: str | None, is_input: bool, code: str) -> Style:
    style = {**_ROLES[role], **(_INPUT if is_input else {})}
    if number_format in (None, MONTH):
        style |= {"align": "left", "indent": int(role in ("header", "body", "total"))}
    else:
        style |= {"align": "right"}
    return style | {"num_format": _local(number_format or "General", code)}


def _local(number_format: str, code: str) -> str:
    """A spreadsheet writes numbers with its reader's own marks, but dates as it is told."""
    return (
        {MONTH: "mm/yyyy", DAY: "dd/mm/yyyy"}.get(number_format, number_format)
        if code == "es"
        else number_format
    )


class _Writer:
    def __init__(self, canvas: Canvas, sheet: Sheet, addresses: Addresses, texts: dict[object, str]) -> None:
        self._canvas, self._sheet, self._addresses, self._formulas = canvas, sheet, addresses, texts
        self._page: Worksheet = canvas.sheet(sheet.name)
        self._plain_cells: dict[int, str] = {}
        """By `id`, since many rows share one cell."""
        self._body_style = cache(self._new_body_style)

    def write(self, footer: str) -> None:
        sheet = self._sheet
        self._set_up(footer)
        plain = PlainRows(self._page, len(sheet.widths))
        for number, row in enumerate(sheet.rows):
            # In whole pixels, as XlsxWriter would make it.
            height = round(min(row.height, MAX_ROW_POINTS) * PIXELS_PER_POINT) / PIXELS_PER_POINT
            # XlsxWriter places a chart by the heights of the rows that it has written.
            if not sheet.charts and (cells := self._plain(row)):
                plain.write(number, height, cells)
            else:
                self._row(number, row, height)
        for chart in sheet.charts:
            self._chart(chart)

    def _plain(self, row: Row) -> list[str] | None:
        """A row of the body as XML, if none of its cells is merged, has a formula or needs escaping."""
        if row.role != "body" or row.edges[-1] != len(row.cells):
            return None
        known, cells = self._plain_cells, []
        if len(known) > _CELLS_REMEMBERED:
            known.clear()
        for cell in row.cells:
            if (xml := known.get(id(cell))) is None:
                style = self._body_style(cell.number_format, self._addresses.is_input(cell))
                if cell.formula or (xml := cell_xml(cell.value, style)) is None:
                    return None
                known[id(cell)] = xml
            cells.append(xml)
        return cells

    def _new_body_style(self, number_format: str | None, is_input: bool) -> int:
        return style_number(self._canvas.format(_style("body", number_format, is_input, language().code)))

    def _row(self, number: int, row: Row, height: float) -> None:
        page, code = self._page, language().code
        page.set_row(number, height)
        for cell, column, beyond in zip(row.cells, row.edges, row.edges[1:], strict=False):
            style = _style(row.role, cell.number_format, self._addresses.is_input(cell), code)
            if beyond > column + 1:
                page.merge_range(number, column, number, beyond - 1, "", self._canvas.format(style))
            self._cell(number, column, cell, style)

    def _set_up(self, footer: str) -> None:
        sheet, page = self._sheet, self._page
        page.hide_gridlines(2)
        page.ignore_errors({"number_stored_as_text": f"A1:Z{MAX_ROWS}"})
        numbered = tr("page {page} of {pages}", page="&P", pages="&N")
        page.set_footer(f"&L&7{footer}&R&7&A, {numbered}", {"margin": 0.3})
        page.set_h_pagebreaks(sheet.breaks)
        if sheet.is_upright:
            page.set_portrait()
        for column, width in enumerate(sheet.widths):
            page.set_column(column, column, width)
        roles = [row.role for row in sheet.rows]
        if "heading" not in roles:
            # The whole sheet is one list.
            header = roles.index("header")
            page.freeze_panes(header + 1, 0)
            page.repeat_rows(header)
            page.autofilter(header, 0, len(roles) - 1, len(sheet.widths) - 1)

    def _cell(self, row: int, column: int, cell: Cell, style: Style) -> None:
        page, value = self._page, cell.value
        if isinstance(value, str):
            self._canvas.text(page, row, column, value, style)
            return
        form = self._canvas.format(style)
        if value is None:
            page.write_blank(row, column, None, form)
        elif isinstance(value, date):
            page.write_datetime(row, column, value, form)
        elif cell.formula:
            page.write_formula(row, column, self._formulas[cell.formula], form, float(value))
        else:
            page.write_number(row, column, float(value), form)

    def _chart(self, chart: Chart) -> None:
        def cells(span: Span) -> list[str | int]:
            first, last = self._addresses.places[span.first], self._addresses.places[span.last]
            return [first.sheet, first.row, first.column, last.row, last.column]

        drawn, font = self._canvas.book.add_chart({"type": "column"}), {"name": "Arial", "size": 8}
        for (name, span), colour in zip(chart.series.items(), SERIES_COLOURS, strict=False):
            series = {"name": name, "categories": cells(chart.months), "values": cells(span)}
            drawn.add_series({**series, "fill": {"color": colour}, "gap": 60})
        drawn.set_title({"name": chart.title, "name_font": {**font, "size": 10, "color": NAVY}})
        drawn.set_x_axis(
            {
                "text_axis": True,
                "num_format": _local(MONTH, language().code),
                "label_position": "low",
                "num_font": font,
            }
        )
        grid = {"visible": True, "line": {"color": PALE}}
        drawn.set_y_axis({"num_format": "#,##0", "major_gridlines": grid, "num_font": font})
        drawn.set_legend({"position": "bottom", "font": font})
        drawn.set_chartarea({"border": {"none": True}})
        width = sum(self._sheet.widths) * POINTS_PER_CHARACTER * 0.97
        drawn.set_size({"width": width * PIXELS_PER_POINT, "height": (CHART_POINTS - 10) * PIXELS_PER_POINT})
        self._page.insert_chart(chart.row, 0, drawn, {"y_offset": 10, "description": chart.title})
