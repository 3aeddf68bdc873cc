"""The routes of the yearly cycle: the outlook, the approval of charges, and the account."""

from typing import Annotated

from fastapi import Response
from pydantic import Field

from api.http.bodies import Write
from api.http.dated import dated_router
from api.http.guard import Call, router_for
from api.http.parameters import AsOf, IdempotencyKey, Year
from api.http.responses import seen_at, written
from api.service.access import Permission
from api.service.receipt import Approval
from ledger.values import Month, Text
from projections.review.account import CorrectionsAccount
from projections.review.outlook import Outlook
from projections.review.schedule import Schedule

reading = dated_router(Permission.READ, "years")
closing = router_for(Permission.CLOSE, "closing")


class ApproveRequest(Write):
    reason: Text
    """Why. It is kept with the batch."""
    from_month: Annotated[Month | None, Field(alias="from")] = None
    """The first month in which the charges apply. By default, January."""


@reading.get("/years/{year}/outlook", response_model=list[Outlook])
def get_outlook(call: Call, year: Year, as_of: AsOf = None) -> Response:
    """An estimate of each correction at the year's end, with its range and its effect on the next charges."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.outlook(year))


@reading.get("/years/{year}/schedule", response_model=Schedule)
def get_schedule(call: Call, year: Year, as_of: AsOf = None) -> Response:
    """A year's unit charges, each with the month from which it applies."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.schedule(year))


@reading.get("/account", response_model=CorrectionsAccount)
def get_account(call: Call, as_of: AsOf = None) -> Response:
    """Every year's corrections, with the total that is uncollected in each currency."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.account())


@closing.post("/years/{year}/approve", response_model=Approval)
def approve_charges(call: Call, year: Year, body: ApproveRequest, key: IdempotencyKey = None) -> Response:
    """Fix a year's unit charges, so that nothing recorded later reprices a bill."""
    how = body.options_for(call.principal)
    return written(call, key, body, lambda: call.peaje.approve(year, body.from_month, **how))
