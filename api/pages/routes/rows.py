"""The tables, their rows in force, and the form that adds or amends one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import partial
from heapq import nlargest, nsmallest
from itertools import islice
from typing import Annotated, Any

from fastapi import Query, Response

from api.files.reading.tables.shapes import Kind, Shape, importable_shapes
from api.files.reading.values.dates import month_number
from api.files.results import HeaderOnly, Row
from api.pages import fields
from api.pages.context import PageContext
from api.pages.deciding import decide
from api.pages.forms import Recording
from api.pages.gate import AskedYear, Reader, Recorder, page_router
from api.pages.slips import beside_fields, clashing_position
from api.service import rows
from api.service.naming import figure_named
from api.statuses import status_of
from ledger.errors import BadUsage, ClosedYear, PeajeError, Refusal
from ledger.phrases import phrase
from projections.review.events import LoggedEvent

router = page_router()

ROWS_A_PAGE = 100

Position = Annotated[int | None, Query(ge=0, le=10**18)]


@router.get("/tables")
def tables(context: Reader, year: AskedYear = None) -> Response:
    years = context.view.years_with_figures()
    year = context.year(year, years)
    subjects = fields.by_subject(importable_shapes(), context.language)
    counts = rows.row_counts(context.view, year)
    return context.page("tables", year=year, years=years, subjects=subjects, counts=counts)


@router.get("/tables/{table}")
def listing(
    context: Reader,
    table: str,
    year: AskedYear = None,
    month: str = "",
    agent: str = "",
    text: str = "",
    order: str = "",
    skip: Annotated[int, Query(ge=0, le=10**7)] = 0,
    download: bool = False,
) -> Response:
    shape, years = rows.table_named(table), context.view.years_with_figures()
    year = context.year(year, years)
    wanted = rows.in_force(shape, year if rows.has_periods(shape) else None, text.strip())
    events: Iterable[LoggedEvent] = ()
    with context.field("month"):
        wanted = replace(wanted, period=_month(month.strip(), year) or wanted.period, agent=agent or None)
        events = context.view.events(wanted)
    if download and not context.slips:
        return context.csv(f"{context.language.term(shape.name)}.csv", _as_csv(context, shape, events))
    found = _first(events, shape, order, skip + ROWS_A_PAGE + 1)[skip:]
    return context.page(
        "table",
        year=year,
        years=years,
        shape=shape,
        found=found[:ROWS_A_PAGE],
        totals=context.view.log_totals(wanted) if found else None,
        agents=[(each.agent, f"{each.agent} · {each.name}") for each in context.view.agents],
        search={"month": month, "agent": agent, "text": text, "order": order},
        skip=skip,
        next=skip + ROWS_A_PAGE if found[ROWS_A_PAGE:] else None,
    )


def _month(text: str, year: int | None) -> str:
    """A month with no year is one of the year on view."""
    number = month_number(text)
    return f"{year}-{number:02}" if year and number else text


def _first(events: Iterable[LoggedEvent], shape: Shape, order: str, count: int) -> list[LoggedEvent]:
    """Of the whole selection, not of one page of it. `order` is a column, with a minus to reverse it."""
    if (field := shape.field(order.removeprefix("-"))) is None:
        return list(islice(events, count))
    sign = -1 if order.startswith("-") else 1

    def key(event: LoggedEvent) -> tuple[int, Any]:
        if (value := event.fields.get(field.name)) is None:
            return sign, 0
        return 0, Decimal(value) if field.is_numeric else str(value).casefold()

    return (nsmallest if sign > 0 else nlargest)(count, events, key=key)


def _as_csv(context: PageContext, shape: Shape, events: Iterable[LoggedEvent]) -> Iterator[Row]:
    """A file that an upload takes back."""
    language = context.language
    headings = {field: language.column(shape.name, field.name) for field in shape.fields}
    yield HeaderOnly.fromkeys(headings.values())
    for event in events:
        row = {}
        for field, heading in headings.items():
            if (value := event.fields.get(field.name)) is not None and field.kind is Kind.NUMBER:
                value = Decimal(value)
            elif field.kind in (Kind.CHOICE, Kind.FLAG):
                value = fields.as_shown(field, value, language)
            row[heading] = value
        yield row


@router.get("/tables/{table}/row")
def row_form(context: Recorder, table: str, position: Position = None, then: str = "") -> Response:
    """To add a row, with the values that the address gives, or to amend the one at a position."""
    context.links.as_of = None
    shape, given = rows.table_named(table), context.request.query_params
    if position is None:
        values = {each.name: None if each.required else each.default for each in shape.fields}
    else:
        values = rows.amendable(context.view, shape, position).fields
    form = {
        fields.PREFIX + each.name: given.get(each.name, "") * (position is None)
        or fields.as_typed(each, values.get(each.name), context.language)
        for each in shape.fields
    }
    for each in shape.fields if position is not None else ():
        if each.name in shape.key:
            form[fields.PREFIX + each.name] = fields.as_shown(each, values.get(each.name), context.language)
    return _form_page(context, shape, position, form | {"then": then})


@router.post("/tables/{table}/row")
def record_row(post: Recording, table: str) -> Response:
    context, shape = post.context, rows.table_named(table)
    position = post.number("position") if post.text("position") else None
    cells = {each.name: post.text(fields.PREFIX + each.name) or "" for each in shape.fields}
    decimal = fields.decimal_mark(context.language)
    if position is not None:
        old = rows.amendable(context.view, shape, position).fields
        # Another key would make it another row, and leave this one counting.
        cells |= {name: "" if old.get(name) is None else str(old[name]) for name in shape.key}
    if "edit" in post.form:
        return _form_page(context, shape, position, post.form)
    amend, restate = position is not None, "restate" in post.form
    try:
        if "figure" in cells:
            cells["figure"] = figure_named(context.view.books, cells["figure"])
        row = rows.typed_row(shape, cells, decimal).drafts[0].fact
        write = partial(rows.record_row, context.peaje, shape, cells, decimal, amend=amend, restate=restate)
        return decide(
            post,
            _heading(shape, position),
            write,
            f"/tables/{shape.name}",
            rows=fields.by_table([row]),
            editable=True,
        )
    except (BadUsage, Refusal) as error:
        return _form_page(context, shape, position, post.form, error)


def _heading(shape: Shape, position: int | None) -> str:
    if position is not None:
        return phrase("Amend a row of {table}", table=shape.name)
    return (
        phrase("Open a year") if shape.name == "years" else phrase("A new row of {table}", table=shape.name)
    )


def _form_page(
    context: PageContext,
    shape: Shape,
    position: int | None,
    form: Mapping[str, object],
    error: PeajeError | None = None,
) -> Response:
    context.links.here = f"/tables/{shape.name}" if context.request.method == "POST" else context.links.here
    names = {each.name: fields.PREFIX + each.name for each in shape.fields}
    return context.page(
        "row",
        status_of(error) if error else 200,
        shape=shape,
        controls=fields.controls(shape, context.language, context.view),
        amended=position,
        form=form,
        error=error,
        others=beside_fields(context, error, names),
        clashing=clashing_position(error),
        heading=_heading(shape, position),
        may_restate=isinstance(error, ClosedYear) or "restate" in form,
    )
