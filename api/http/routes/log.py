"""The routes that read the log's events."""

from dataclasses import asdict, replace
from typing import Annotated, Literal

from fastapi import Query, Response

from api.files.downloads import ANY_FILE, CSV, as_attachment
from api.files.excerpt import MAX_AROUND
from api.files.rows import log_rows
from api.http.dated import dated_router
from api.http.guard import Call
from api.http.parameters import AsOf, Position
from api.http.responses import POSITION, csv_at, file_of, seen_at
from api.service.access import Permission
from api.service.layouts import layout_of
from api.service.log import LogFilter, LogPage
from api.service.log_totals import LogTotals
from api.service.source_rows import AROUND, SourceRows, source_rows
from ledger.immutable import immutable
from projections.review.events import LoggedEvent

MAX_PAGE = 1000

router = dated_router(Permission.READ, "log")

OfTable = Annotated[str | None, Query(description="Only this table.", examples=["invoices"])]
OfPeriod = Annotated[str | None, Query(description="Only facts of this year or month.")]
OfAgent = Annotated[str | None, Query(description="Only facts of this agent.")]
ByActor = Annotated[str | None, Query(description="Only what this actor recorded.")]
InBatch = Annotated[int | None, Query(description="Only the batch that holds this position.")]
Mentioning = Annotated[str | None, Query(description="Only events that mention this text.")]
InForce = Annotated[bool, Query(description="Only the facts that are neither amended nor voided.")]


@immutable(kw_only=True)
class EventWithLayout(LoggedEvent):
    """An event. `layout` is there, as TOML, if one read its file."""

    layout: str | None = None


def _wanted(
    table: str | None,
    period: str | None,
    agent: str | None,
    actor: str | None,
    batch: int | None,
    search: str | None,
    in_force: bool,
) -> LogFilter:
    return LogFilter(
        table=table, period=period, agent=agent, actor=actor, batch=batch, text=search, in_force=in_force
    )


@router.get("/events", response_model=LogPage)
def list_events(
    call: Call,
    table: OfTable = None,
    period: OfPeriod = None,
    agent: OfAgent = None,
    actor: ByActor = None,
    batch: InBatch = None,
    search: Mentioning = None,
    after: Annotated[int, Query(ge=0, description="The cursor: the last page's `next`.")] = 0,
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE)] = 100,
    as_of: AsOf = None,
    in_force: InForce = False,
    newest_first: Annotated[bool, Query(description="Start from the end, and page with `before`.")] = False,
    before: Annotated[int | None, Query(ge=0, description="Only positions before this one.")] = None,
) -> Response:
    """A page of the facts and voidings that match, oldest first unless asked otherwise."""
    wanted = _wanted(table, period, agent, actor, batch, search, in_force)
    wanted = replace(wanted, after=after, before=before, newest_first=newest_first)
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.log(wanted, limit))


@router.get("/events/totals", response_model=LogTotals)
def total_events(
    call: Call,
    table: OfTable = None,
    period: OfPeriod = None,
    agent: OfAgent = None,
    actor: ByActor = None,
    batch: InBatch = None,
    search: Mentioning = None,
    in_force: InForce = False,
    as_of: AsOf = None,
) -> Response:
    """How many events match, and the sums of those in force, by table and currency."""
    wanted, view = _wanted(table, period, agent, actor, batch, search, in_force), call.peaje.view(as_of)
    return seen_at(view.position, view.log_totals(wanted))


@router.get("/exports/events", response_class=Response, responses=file_of(CSV))
def export_events(
    call: Call,
    table: OfTable = None,
    period: OfPeriod = None,
    agent: OfAgent = None,
    actor: ByActor = None,
    batch: InBatch = None,
    search: Mentioning = None,
    in_force: InForce = False,
    form: Annotated[
        Literal["csv", "csv-es"], Query(alias="format", description="csv-es is CSV for a Spanish Excel.")
    ] = "csv",
    as_of: AsOf = None,
) -> Response:
    """All the events that match, as a CSV file."""
    wanted, view = _wanted(table, period, agent, actor, batch, search, in_force), call.peaje.view(as_of)
    return csv_at(view.position, f"events-at-{view.position}.csv", log_rows(view.events(wanted)), form)


@router.get("/events/{position}", response_model=EventWithLayout)
def get_event(call: Call, position: Position, as_of: AsOf = None) -> Response:
    """One event, with its batch, the file's row and the layout that read it."""
    view = call.peaje.view(as_of)
    event = view.event(position)
    if layout := layout_of(view.books.snapshot, position):
        event = EventWithLayout(**asdict(event), layout=layout)
    return seen_at(view.position, event)


@router.get("/events/{position}/source", response_class=Response, responses=file_of(ANY_FILE))
def get_source(call: Call, position: Position, as_of: AsOf = None) -> Response:
    """The file that an event was read from, byte for byte, as a download."""
    seen = call.peaje.view(as_of).position
    found = call.peaje.evidence.source(position, seen)
    return Response(found.content, 200, {POSITION: str(seen), **as_attachment(found.file)}, ANY_FILE)


@router.get("/events/{position}/source/rows", response_model=SourceRows)
def get_source_rows(
    call: Call,
    position: Position,
    around: Annotated[int, Query(ge=0, le=MAX_AROUND, description="Rows on each side.")] = AROUND,
    as_of: AsOf = None,
) -> Response:
    """An event's row as its file has it, among its neighbours, with the layout that read it."""
    seen = call.peaje.view(as_of).position
    return seen_at(seen, source_rows(call.peaje, position, around, seen))
