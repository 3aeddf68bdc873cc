"""A table's rows in force, and one row as a person types it."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Literal, Unpack

from api.files.intake import Intake, ReadOptions, Upload
from api.files.layout import Layout
from api.files.reading import read
from api.files.reading.tables.shapes import Field, Shape, shape_named
from api.service.log import LogFilter
from api.service.peaje import Peaje, Recording
from api.service.receipt import Receipt
from api.service.view import View
from api.service.writing import Writer
from ledger.batches import Draft
from ledger.errors import Conflict, NotFound, Problem, Refusal
from ledger.facts import TABLES, TollInvoiced
from ledger.phrases import nearest, phrase
from ledger.values import year_of
from projections.kernel import FIGURES
from projections.review.events import LoggedEvent

SMALL_COLUMNS = ("value", "base_value", "factor", "exchange_base", "weeks", "nominal_mw")
_SMALL_UNIT = re.compile(r"1|p\.u\.|years|months|.*/(kW|MW).*")
"""Of the factors, prices and indices, which often have three decimals and seldom reach a thousand."""


def table_named(name: str) -> Shape:
    if shape := shape_named(name):
        return shape
    hint = nearest(name, [each for each, table in TABLES.items() if table.importable])
    problem = Problem(phrase("is not a table"), value=name, suggestion=hint)
    raise NotFound(phrase("There is no such table."), [problem])


def has_periods(shape: Shape) -> bool:
    """Whether each row is of one year. A contract has a month too, but stays in force after its year."""
    return bool(shape.month or shape.field("year")) and shape.name not in ("years", "contracts")


def row_counts(view: View, year: int | None) -> dict[str, int]:
    """By table, its rows in force: those of a year, where they have one."""
    counts = {}
    with view.lock:
        for name, table in TABLES.items():
            if table.kind is TollInvoiced:
                counts[name] = sum(each.lines for each in view.books.snapshot.invoice_totals(year or 0))
            elif table.importable:
                is_dated = has_periods(table_named(name))
                rows = view.books.facts.where(table.kind)
                counts[name] = sum(not is_dated or _year_of(row) == year for row in rows)
    return counts


def _year_of(row: object) -> int:
    return next(year_of(at) for name in ("year", "month", "period") if (at := getattr(row, name, None)))


def in_force(shape: Shape, period: str | int | None = None, text: str | None = None) -> LogFilter:
    return LogFilter(table=shape.name, period=period, text=text, in_force=True)


def amendable(view: View, shape: Shape, position: int) -> LoggedEvent:
    """The row at a position, if it is of this table and still counts."""
    event = view.event(position)
    if event.table != shape.name or event.status is None:
        raise NotFound(
            phrase("Position {position} is no row of the {table} table.", position=position, table=shape.name)
        )
    if event.replaced_by:
        raise Conflict(
            phrase(
                "The fact at position {position} has given way to the one at {current}.",
                position=position,
                current=event.replaced_by,
            )
        )
    return event


def record_row(
    peaje: Peaje,
    shape: Shape,
    cells: Mapping[str, str],
    decimal: Literal["point", "comma"],
    **how: Unpack[Recording],
) -> Receipt:
    """Record a row from its cells, read as a file's are. Each problem names its column."""
    settings: Recording = {"actor": peaje.actor, **how}
    return Writer(store=peaje.store, **settings).record(typed_row(shape, cells, decimal), is_typed=True)


def typed_row(shape: Shape, cells: Mapping[str, str], decimal: Literal["point", "comma"]) -> Intake:
    """The row has no source, so a later one is never taken for a new version of the same file."""
    given = {field.name: cells.get(field.name, "").strip() for field in shape.fields}
    problems = [
        Problem(phrase("is required"), column=field.name)
        for field in shape.fields
        if field.required and not field.nullable and not given[field.name]
    ]
    problems += [
        problem
        for field in shape.fields
        if _is_small(field, given) and (problem := _in_doubt(field, given[field.name], decimal))
    ]
    text = io.StringIO()
    csv.writer(text, delimiter=";", quoting=csv.QUOTE_ALL).writerows([given, given.values()])
    upload = Upload(f"{shape.name}.csv", text.getvalue().encode(errors="replace"))
    layout = Layout(table=shape.name, totals="ignore", titles="ignore")
    intake = read([upload], ReadOptions(decimal=decimal, dates="dmy", layout=layout))
    at_fault = {each.column for each in problems}
    problems += [_unplaced(each) for each in intake.problems if each.column not in at_fault]
    if problems or not intake.drafts:
        found = problems or [Problem(notice) for notice in intake.notices]
        raise Refusal(phrase("Nothing was written. Problems: {count}.", count=len(found)), found)
    return Intake(
        drafts=[Draft(each.fact) for each in intake.drafts],
        marked=[each._replace(at=_unplaced(each.at), place=shape.name) for each in intake.marked],
    )


def _is_small(field: Field, cells: Mapping[str, str]) -> bool:
    figure = FIGURES.get(cells.get("figure", ""))
    return field.name in SMALL_COLUMNS and (figure is None or bool(_SMALL_UNIT.fullmatch(figure.unit)))


def _in_doubt(field: Field, text: str, decimal: Literal["point", "comma"]) -> Problem | None:
    """A keypad's point makes a thousand of `1.004`, and a preview would show it just as it was typed."""
    group = "." if decimal == "comma" else ","
    if not re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}[{group}][0-9]{{3}}", text):
        return None
    message = phrase(
        "could be two numbers; type {small} or {large}",
        small=Decimal(text.replace(group, ".")),
        large=text.replace(group, ""),
    )
    return Problem(message, column=field.name, value=text)


def _unplaced(problem: Problem) -> Problem:
    return replace(problem, file=None, row=None, layout=None)
