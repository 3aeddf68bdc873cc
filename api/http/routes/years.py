"""The routes that review tariff years."""

from typing import Annotated, Literal

from fastapi import Path, Query, Response

from api.files.downloads import CSV
from api.files.statement_rows import PARTS, Part, file_name
from api.http.dated import dated_router
from api.http.guard import Call
from api.http.parameters import AsOf, WhatIf, Year
from api.http.responses import csv_at, file_of, json_at, seen_at
from api.service.access import Permission
from api.service.access.statements import statement_for
from api.service.status import LedgerStatus
from ledger.facts import AgentRegistered
from projections.review.corrections import CorrectionStatus
from projections.review.diff import Diff
from projections.review.findings import Findings
from projections.review.report import Report
from projections.review.statement import Statement

router = dated_router(Permission.READ, "years")
statements = dated_router(Permission.STATEMENT, "years")


@router.get("/status", response_model=LedgerStatus)
def get_status(call: Call, as_of: AsOf = None) -> Response:
    """The ledger's position and root, and what each year is waiting for."""
    if as_of is None:
        return json_at(*call.app.state.current.status())
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.status())


@router.get("/corrections", response_model=list[CorrectionStatus])
def list_corrections(call: Call, as_of: AsOf = None) -> Response:
    """Every year's corrections, sealed beside restated, with what each has left uncollected."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.corrections())


@router.get("/agents", response_model=list[AgentRegistered])
def list_agents(call: Call, as_of: AsOf = None) -> Response:
    """The agents table."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, list(view.agents))


@router.get("/years/{year}/report", response_model=Report)
def get_report(call: Call, year: Year, what_if: WhatIf, as_of: AsOf = None) -> Response:
    """Expected against actual by month, the corrections, the refunds and next year's effect."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.report(year, what_if))


@router.get("/years/{year}/findings", response_model=Findings)
def get_findings(call: Call, year: Year, as_of: AsOf = None) -> Response:
    """A year's findings, ranked by the money at stake."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.check(year))


@router.get("/years/{year}/diff", response_model=Diff)
def get_diff(
    call: Call,
    year: Year,
    since: Annotated[str, Query(alias="from", min_length=1, description="The earlier `as_of`.")],
    as_of: AsOf = None,
) -> Response:
    """The figures that changed since an earlier point, and the events behind each."""
    earlier, view = call.peaje.view(since), call.peaje.view(as_of)
    return seen_at(view.position, view.diff(year, earlier))


@statements.get("/years/{year}/statements/{agent:path}", response_model=Statement, responses=file_of(CSV))
def get_statement(
    call: Call,
    year: Year,
    agent: Annotated[str, Path(description="The agent's code.")],
    form: Annotated[
        Literal["json", "csv", "csv-es"], Query(alias="format", description="A CSV file comes as a download.")
    ] = "json",
    part: Annotated[Part, Query(description="What a CSV file lists. JSON has all three.")] = "months",
    as_of: AsOf = None,
) -> Response:
    """What an agent owed and was invoiced, and how each amount is worked out. An agent reads only its own."""
    view = call.peaje.view(as_of)
    found = statement_for(call.principal, view, agent, year)
    if form == "json":
        return seen_at(view.position, found)
    return csv_at(view.position, file_name(found, part), PARTS[part](found), form)
