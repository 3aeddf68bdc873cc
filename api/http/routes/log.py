"""The routes that read the log's events."""

from dataclasses import asdict, dataclass
from typing import Annotated

from fastapi import Query, Response

from api.http.guard import Call, router_for
from api.http.parameters import AsOf, Position
from api.http.responses import seen_at
from api.service.access import Permission
from api.service.layouts import layout_of
from api.service.log import LogFilter, LogPage
from projections.review.events import LoggedEvent

MAX_PAGE = 1000

router = router_for(Permission.READ, "log")


@dataclass(frozen=True, slots=True, kw_only=True)
class EventWithLayout(LoggedEvent):
    """An event. `layout` is there, as TOML, if one read its file."""

    layout: str | None = None


@router.get("/events", response_model=LogPage)
def list_events(
    call: Call,
    table: Annotated[str | None, Query(description="Only this table.", examples=["invoices"])] = None,
    period: Annotated[str | None, Query(description="Only facts of this year or month.")] = None,
    agent: Annotated[str | None, Query(description="Only facts of this agent.")] = None,
    actor: Annotated[str | None, Query(description="Only what this actor recorded.")] = None,
    batch: Annotated[int | None, Query(description="Only the batch that holds this position.")] = None,
    search: Annotated[str | None, Query(description="Only events that mention this text.")] = None,
    after: Annotated[int, Query(ge=0, description="The cursor: the last page's `next`.")] = 0,
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE)] = 100,
    as_of: AsOf = None,
) -> Response:
    """A page of the facts and voidings that match, oldest first."""
    wanted = LogFilter(
        table=table, period=period, agent=agent, actor=actor, batch=batch, text=search, after=after
    )
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.log(wanted, limit))


@router.get("/events/{position}", response_model=EventWithLayout)
def get_event(call: Call, position: Position, as_of: AsOf = None) -> Response:
    """One event, with its batch, the file's row and the layout that read it."""
    view = call.peaje.view(as_of)
    event = view.event(position)
    if layout := layout_of(view.books.snapshot, position):
        event = EventWithLayout(**asdict(event), layout=layout)
    return seen_at(view.position, event)
