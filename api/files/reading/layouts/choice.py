"""The layout that applies to a sheet: the one given with the import, or else one that the ledger keeps."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

from api.files.intake import KeptLayout, ReadOptions
from api.files.layout import KEYS, Layout
from api.files.reading.formats.sheet import Sheet, Unreadable, trim
from api.files.reading.layouts.placing import headers_under
from api.files.reading.report import Report
from api.files.reading.tables.shapes import shape_named
from api.files.reading.values.months import month_headed
from api.files.reading.values.words import fold
from ledger.errors import Problem
from ledger.facts import TABLES
from ledger.phrases import nearest, phrase

_SHARED_WITH_OPTIONS = {field.name for field in fields(ReadOptions)} & set(KEYS)
_NOT_COLUMNS = ("series", "debit", "credit")


def signature(cells: Sequence[str]) -> str:
    """A header as a later file of the same source will have it, whichever months it has columns for."""
    names = ["<month>" if month_headed(trim(cell)) else fold(cell) for cell in cells]
    return "|".join(name for at, name in enumerate(names) if name and names[at - 1 : at] != [name])[:2000]


def with_layout(options: ReadOptions, layout: Layout | None) -> ReadOptions:
    """The options for one sheet. Those given win over the layout's keys."""
    unset = {
        name: getattr(layout, name, None) for name in _SHARED_WITH_OPTIONS if getattr(options, name) is None
    }
    return replace(options, layout=layout, **unset)


def kept_for(sheet: Sheet, kept: Sequence[KeptLayout], report: Report) -> Layout | None:
    """One that has read this header before. One that has read none is known by the columns that it names."""
    top = sheet.top() if kept else []
    headers = {signature(cells) for _, cells in top}
    fitting = [each for each in kept if headers.intersection(each.headers)] or [
        each
        for each in kept
        if not each.headers and each.layout.columns and (shape := shape_named(each.layout.table))
        if any(header.is_complete for header in headers_under(sheet, top, shape, each.layout))
    ]
    if len({each.layout.text for each in fitting}) > 1:
        names = ", ".join(each.name for each in fitting)
        message = phrase("fits several kept layouts ({names}); name one with --layout", names=names)
        raise Unreadable(message, sheet=sheet.name)
    for each in fitting[:1]:
        report.notice(phrase("{place}: read with the kept layout {name}.", place=sheet.file, name=each.name))
    return fitting[0].layout if fitting else None


def is_passed_over(sheet: Sheet, layout: Layout) -> bool:
    name = fold(sheet.name or "")
    is_unlisted = bool(layout.sheets) and name not in map(fold, layout.sheets)
    return sheet.name is not None and (is_unlisted or name in map(fold, layout.ignore_sheets))


def layout_problems(layout: Layout) -> Iterator[Problem]:
    """The names in a layout that are not those of a table and its columns."""
    shape = shape_named(layout.table)
    if shape is None:
        names = [name for name, table in TABLES.items() if table.importable]
        yield Problem(
            phrase("is not a table"), "layout", value=layout.table, suggestion=nearest(layout.table, names)
        )
        return
    if shape.name == "meters":
        # An interval file has columns of its own.
        return
    columns = [field.name for field in shape.fields]
    named = [name for name in layout.columns if name not in _NOT_COLUMNS]
    for name in (*named, *layout.subtract, *layout.fixed, *layout.values, *filter(None, [layout.cells])):
        if name not in columns:
            message = phrase("is not a column of the {table} table", table=shape.name)
            field = shape.by_heading.get(fold(name))
            yield Problem(
                message, "layout", value=name, suggestion=field.name if field else nearest(name, columns)
            )
    sides = {"debit", "credit"} & set(layout.columns)
    if sides and (len(sides) < 2 or len(shape.amounts) != 1):
        yield Problem(phrase("debit and credit go together, in a table with one amount"), "layout")
    if any((field := shape.field(name)) and not field.is_numeric for name in layout.subtract):
        yield Problem(phrase("only a number can have another subtracted from it"), "layout")
    if layout.months_in and not shape.month:
        yield Problem(phrase("the {table} table has no months", table=shape.name), "layout")
