"""The routes that add a batch. The token's name is its actor."""

from functools import partial
from typing import Annotated

from fastapi import Body, File, Response

from api.http.bodies import CarryRequest, CloseRequest, EventsRequest, ImportRequest, VoidRequest
from api.http.guard import Call, router_for
from api.http.parameters import IdempotencyKey, Position, Year
from api.http.responses import written
from api.service.access import Permission
from api.service.receipt import Receipt

recording = router_for(Permission.RECORD, "recording")
closing = router_for(Permission.CLOSE, "closing")


@recording.post("/imports", response_model=Receipt)
def import_files(call: Call, form: Annotated[ImportRequest, File()], key: IdempotencyKey = None) -> Response:
    """Record the tables in some files as one batch, all or nothing. Rows already there are skipped."""
    write = partial(call.peaje.import_uploads, layout=form.given_layout, keep_layout=form.keep_layout or None)
    how = form.imported_by(call.principal)
    return written(call, key, form, lambda: write(form.uploads, form.options, **how))


@recording.post("/events", response_model=Receipt)
def record_events(call: Call, body: EventsRequest, key: IdempotencyKey = None) -> Response:
    """Record typed events as one batch, under the same rules as an import."""
    facts, how = [event.fact() for event in body.events], body.recorded_by(call.principal)
    return written(call, key, body, lambda: call.peaje.record(facts, **how))


@recording.post("/events/{position}/void", response_model=Receipt)
def void_event(call: Call, position: Position, body: VoidRequest, key: IdempotencyKey = None) -> Response:
    """Withdraw a fact. It stays in the log, and can be recorded again."""
    how = body.options_for(call.principal)
    return written(call, key, body, lambda: call.peaje.void(position, restate=body.restate, **how))


@closing.post("/years/{year}/close", response_model=Receipt)
def close_year(
    call: Call,
    year: Year,
    body: Annotated[CloseRequest, Body(default_factory=CloseRequest)],
    key: IdempotencyKey = None,
) -> Response:
    """Seal a year's corrections to the cent, for good. The receipt lists the errors that were open."""
    how = body.options_for(call.principal)
    return written(call, key, body, lambda: call.peaje.close_year(year, strict=body.strict, **how))


@closing.post("/years/{year}/carry", response_model=Receipt)
def carry_restatement(call: Call, year: Year, body: CarryRequest, key: IdempotencyKey = None) -> Response:
    """Add a closed year's restatement or all that it left uncollected, with interest, to an open year."""
    how = body.options_for(call.principal)
    carry = partial(call.peaje.carry, uncollected=body.uncollected, gap_charges=body.gap_charges)
    return written(call, key, body, lambda: carry(year, body.into, **how))
