"""A year's findings with their threads, the queries on a statement, and the checklist of a closing."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated

from fastapi import Query, Response

from api.pages.context import PageContext
from api.pages.forms import Post, posted
from api.pages.gate import AskedYear, Reader, allowed, page_router, unreadable
from api.service.access import Permission
from api.service.access.queries import queries_for, query_by
from ledger.errors import LedgerMoved
from ledger.phrases import phrase
from projections.review.findings import Finding

router = page_router()

FINDINGS_A_PAGE = 100

Party = Annotated[PageContext, allowed(Permission.STATEMENT)]


@router.get("/findings")
def findings(context: Reader, year: AskedYear = None, skip: Annotated[int, Query(ge=0)] = 0) -> Response:
    years = context.view.years_in_use()
    if not (year := context.year(year, years)):
        return context.page("empty")
    shown = slice(skip, skip + FINDINGS_A_PAGE)
    result = context.view.check(year)
    by_cause = Counter(each.cause for each in result.findings if each.is_open)
    return context.page("findings", year=year, years=years, result=result, shown=shown, by_cause=by_cause)


@router.post("/findings")
def review(post: Annotated[Post, posted(Permission.READ)]) -> Response:
    context, action, finding = post.context, post.text("review"), post.text("finding") or ""
    peaje, actor, reason, year = context.peaje, context.who.name, post.text("reason"), post.number("year")
    context.who.require(Permission.ANSWER if action == "answer" else Permission.REVIEW)
    if action == "accept":
        _accept_as_seen(post, finding, year)
    elif action in ("query", "answer"):
        (peaje.query if action == "query" else peaje.answer)(finding, actor=actor, reason=reason)
    else:
        raise unreadable()
    response = context.redirect("/findings", year=year, skip=post.number("skip") or None)
    response.headers["location"] += f"#{finding}"
    return response


def _accept_as_seen(post: Post, finding: str, year: int) -> None:
    """Other batches may have come since the page was drawn, as long as they left these findings alone."""
    peaje = post.context.peaje
    then, now = peaje.view(post.number("seen")), peaje.view()
    seen, current = (
        {
            each.id: (each.amount, each.message, each.reviews)
            for each in _chosen(view.check(year).ranked, finding, "same_cause" in post.form)
        }
        for view in (then, now)
    )
    if seen != current:
        raise LedgerMoved(phrase("The finding has changed since you saw it. Open the findings again."))
    position, actor, reason = now.position, post.context.who.name, post.text("reason")
    for each in current or [finding]:
        position = peaje.accept(each, actor=actor, reason=reason, expected_position=position).position


def _chosen(findings: Sequence[Finding], finding: str, with_same_cause: bool) -> list[Finding]:
    causes = {each.cause for each in findings if each.id == finding and with_same_cause}
    return [each for each in findings if each.id == finding or (each.is_open and each.cause in causes)]


@router.get("/queries")
def queries(context: Party, agent: str, year: AskedYear = None) -> Response:
    years = context.view.years_in_use()
    if not (year := context.year(year, years)):
        return context.page("empty")
    return context.page(
        "queries", year=year, years=years, thread=queries_for(context.who, context.view, agent, year)
    )


@router.post("/queries")
def query_statement(post: Annotated[Post, posted(Permission.QUERY)]) -> Response:
    context, agent, year = post.context, post.text("agent") or "", post.number("year")
    query_by(context.who, context.peaje, agent, year, actor=context.who.name, reason=post.text("reason"))
    return context.redirect("/queries", agent=agent, year=year)


@router.get("/closing")
def closing(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    return context.page("closing", year=year, checklist=context.peaje.checklist(year, context.view.position))
