"""The log, one event, and the file that it was read from."""

from dataclasses import replace
from typing import Annotated

from fastapi import Depends, Path, Query, Response

from api.files.downloads import ANY_FILE, as_attachment
from api.files.rows import log_rows
from api.pages.gate import Reader, page_router
from api.service.log import LogFilter
from api.service.source_rows import source_rows
from ledger.facts import TABLES

router = page_router()

_LAST_POSITION = 10**18
Cursor = Annotated[int | None, Query(ge=0, le=_LAST_POSITION)]
Position = Annotated[int, Path(ge=0, le=_LAST_POSITION)]


def _wanted(
    text: str = "",
    table: str = "",
    period: str = "",
    agent: str = "",
    actor: str = "",
    batch: int | None = None,
    in_force: bool = False,
) -> LogFilter:
    return LogFilter(
        text=text.strip(),
        table=table,
        period=period.strip(),
        agent=agent.strip(),
        actor=actor.strip(),
        batch=batch,
        in_force=in_force,
    )


Wanted = Annotated[LogFilter, Depends(_wanted)]


@router.get("/log")
def log(context: Reader, wanted: Wanted, after: Cursor = None, before: Cursor = None) -> Response:
    """Newest first. A page is the events just before a position, or just after one."""
    view = context.view
    tables = sorted(((name, context.language.term(name)) for name in view.tables()), key=lambda pair: pair[1])
    for name in ("table", "period", "agent"):
        with context.field(name):
            view.events(LogFilter(**{name: getattr(wanted, name)}))
    if context.slips.keys() - {"as_of"}:
        return context.page(
            "log", found=[], newer=None, older=None, totals=None, wanted=wanted, tables=tables
        )
    page = view.log(replace(wanted, after=after or 0, before=before, newest_first=after is None))
    events = sorted(page.events, key=lambda event: -event.position)
    newer, older = (None, page.next) if after is None else (page.next, None)
    if events and before is not None and view.log(replace(wanted, after=events[0].position), 1).events:
        newer = events[0].position
    if events and after and view.log(replace(wanted, before=after + 1, newest_first=True), 1).events:
        older = events[-1].position
    return context.page(
        "log",
        found=events,
        newer=newer,
        older=older,
        totals=view.log_totals(wanted),
        wanted=wanted,
        tables=tables,
    )


@router.get("/log.csv")
def selection(context: Reader, wanted: Wanted) -> Response:
    return context.csv(f"events-at-{context.view.position}.csv", log_rows(context.view.events(wanted)))


@router.get("/events/{position}")
def event(context: Reader, position: Position) -> Response:
    view = context.view
    found, successor = view.event(position), view.successor(position)
    source = source_rows(context.peaje, position, as_of=view.position) if found.file else None
    table = TABLES.get(found.table or "")
    voidable = table and table.importable and table.kind.__name__ == found.type and not successor
    return context.page("event", event=found, successor=successor, voidable=voidable, source=source)


@router.get("/events/{position}/source")
def source_file(context: Reader, position: Position) -> Response:
    found = context.peaje.evidence.source(position, context.links.as_of)
    return Response(found.content, 200, as_attachment(found.file), ANY_FILE)
