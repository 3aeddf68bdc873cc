"""The template: a sheet of instructions, and an empty sheet for each table."""

from collections.abc import Collection

from xlsxwriter.utility import quote_sheetname

from api.files.reading.tables.shapes import Field, Kind, shape_of
from api.files.workbook.canvas import (
    GREY,
    HEADER,
    HEADING,
    LINE_POINTS,
    MAX_ROWS,
    NAVY,
    PALE,
    TITLE,
    WRAPPED,
    Canvas,
    Style,
    Worksheet,
    lines_needed,
)
from api.files.workbook.tables import in_working_order
from api.files.workbook.template.prompts import prompts
from api.files.workbook.template.steps import STEPS
from api.files.workbook.template.wording import Wording
from ledger.facts import TABLES, FigureStated, Table
from ledger.phrases import phrase
from projections.kernel.corrections import MAIN_SUBJECT

LABEL_WIDTH, PROSE_WIDTH = 26, 105

_OPTIONAL: Style = {**HEADER, "font_color": NAVY, "bg_color": PALE}
_WIDTHS = {Kind.TEXT: 36, Kind.CODE: 16, Kind.NUMBER: 16}


def template(wording: Wording, extras: Collection[str]) -> bytes:
    subjects = [MAIN_SUBJECT, *extras]
    tables = in_working_order(table for table in TABLES.values() if table.subject in subjects)
    canvas = Canvas(wording.say(phrase("peaje: tables to fill in")))
    _instructions(canvas, tables, wording)
    for table in tables:
        sheet = canvas.sheet(wording.name(table))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        for index, field in enumerate(shape_of(table.kind).fields):
            _column(canvas, sheet, index, field, wording)
            note = wording.note(field)
            sheet.write_comment(0, index, note, {"width": 280, "height": 100, "font_size": 10})
        if table.kind is FigureStated:
            _prompts(canvas, sheet, subjects, wording)
    return canvas.finished()


def _instructions(canvas: Canvas, tables: list[Table], wording: Wording) -> None:
    sheet = canvas.sheet(wording.say(phrase("Instructions")))
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, LABEL_WIDTH)
    sheet.set_column(1, 1, PROSE_WIDTH)
    sheet.set_row(0, 28)
    canvas.text(sheet, 0, 0, wording.say(phrase("peaje: tables to fill in")), TITLE)

    def explain(row: int, text: str) -> None:
        sheet.set_row(row, LINE_POINTS * lines_needed(text, PROSE_WIDTH) + 4)
        canvas.text(sheet, row, 1, text, WRAPPED)

    for row, (label, text) in enumerate(STEPS, 1):
        canvas.text(sheet, row, 0, wording.say(label), {"bold": True})
        explain(row, wording.say(text))
    start = len(STEPS) + 1
    sheet.set_row(start, 26)
    canvas.text(sheet, start, 0, wording.say(phrase("The sheets")), HEADING)
    link = canvas.format({"font_color": NAVY, "underline": 1})
    for row, table in enumerate(tables, start + 1):
        name = wording.name(table)
        sheet.write_url(row, 0, f"internal:{quote_sheetname(name)}!A1", link, name)
        explain(row, wording.purpose(table))


def _column(canvas: Canvas, sheet: Worksheet, index: int, field: Field, wording: Wording) -> None:
    heading, choices = wording.heading(field), wording.choices(field)
    width = max(_WIDTHS.get(field.kind, 11), *(len(text) + 4 for text in (heading, *choices)))
    # As text, 00123 keeps its zeros, and 2025-03 does not become a date.
    is_text = not field.is_numeric and field.kind not in (Kind.YEAR, Kind.DAY)
    sheet.set_column(index, index, width, canvas.format({"num_format": "@"} if is_text else {}))
    canvas.text(sheet, 0, index, heading, HEADER if field.required else _OPTIONAL)
    if rule := _validation(sheet, field, wording):
        sheet.data_validation(1, index, MAX_ROWS - 1, index, rule)


def _validation(sheet: Worksheet, field: Field, wording: Wording) -> dict[str, object]:
    agents = wording.name(TABLES["agents"])
    if choices := wording.choices(field):
        return {
            "validate": "list",
            "source": choices,
            "error_message": wording.say(phrase("Choose a value from the list.")),
        }
    if field.name == "agent" and sheet.name != agents:
        # An agent that is already in the ledger need not be in this workbook, so any code may be typed.
        return {"validate": "list", "source": f"={agents}!$A$2:$A$2000", "show_error": False}
    return {}


def _prompts(canvas: Canvas, sheet: Worksheet, subjects: Collection[str], wording: Wording) -> None:
    last = len(FigureStated.table.columns)
    sheet.set_column(last, last, 130)
    canvas.text(sheet, 0, last, wording.say(phrase("description")), _OPTIONAL)
    for row, (name, description) in enumerate(prompts(subjects, wording), 1):
        canvas.text(sheet, row, 0, name, {"num_format": "@"})
        canvas.text(sheet, row, last, description, {"font_color": GREY})
