"""The routes that review findings and statements, and the checklist of a closing."""

from typing import Annotated

from fastapi import Path, Response

from api.http.bodies import ReviewRequest
from api.http.dated import dated_router
from api.http.guard import Call, router_for
from api.http.parameters import AsOf, IdempotencyKey, Year
from api.http.responses import seen_at, written
from api.service.access import Permission
from api.service.access.queries import StatementQueries, queries_for, query_by
from api.service.receipt import Receipt
from projections.review.checklist import Checklist

reading = dated_router(Permission.READ, "closing")
reviewing = router_for(Permission.REVIEW, "reviews")
answering = router_for(Permission.ANSWER, "reviews")
statements = dated_router(Permission.STATEMENT, "reviews")
querying = router_for(Permission.QUERY, "reviews")

Id = Annotated[str, Path(description="A finding's id.", examples=["2011-5f0c2a9e"])]
Agent = Annotated[str, Path(description="The agent's code.")]


@reading.get("/years/{year}/checklist", response_model=Checklist)
def get_checklist(call: Call, year: Year, as_of: AsOf = None) -> Response:
    """What to look at before closing a year or, once it is closed, what was open."""
    checklist = call.peaje.checklist(year, as_of)
    return seen_at(checklist.position, checklist)


@reviewing.post("/findings/{finding}/accept", response_model=Receipt)
def accept_finding(call: Call, finding: Id, body: ReviewRequest, key: IdempotencyKey = None) -> Response:
    """Record that a finding was looked at, and may stand. It opens again if its amount changes."""
    return written(call, key, body, lambda: call.peaje.accept(finding, **body.options_for(call.principal)))


@reviewing.post("/findings/{finding}/query", response_model=Receipt)
def query_finding(call: Call, finding: Id, body: ReviewRequest, key: IdempotencyKey = None) -> Response:
    """Ask the transmitter about a finding."""
    return written(call, key, body, lambda: call.peaje.query(finding, **body.options_for(call.principal)))


@answering.post("/findings/{finding}/answer", response_model=Receipt)
def answer_finding(call: Call, finding: Id, body: ReviewRequest, key: IdempotencyKey = None) -> Response:
    """Record the transmitter's answer on a finding."""
    return written(call, key, body, lambda: call.peaje.answer(finding, **body.options_for(call.principal)))


@statements.get("/years/{year}/queries/{agent:path}", response_model=StatementQueries)
def get_statement_queries(call: Call, year: Year, agent: Agent, as_of: AsOf = None) -> Response:
    """The queries on an agent's statement, and their answers. An agent's token reads only its own."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, queries_for(call.principal, view, agent, year))


@querying.post("/years/{year}/queries/{agent:path}", response_model=Receipt)
def query_statement(
    call: Call, year: Year, agent: Agent, body: ReviewRequest, key: IdempotencyKey = None
) -> Response:
    """Ask the transmitter about an agent's statement. An agent's token queries only its own."""
    how = body.options_for(call.principal)
    return written(call, key, body, lambda: query_by(call.principal, call.peaje, agent, year, **how))
