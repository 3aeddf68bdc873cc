"""Turns a reviewer's word into an event."""

from ledger.errors import NotFound, Problem
from ledger.facts import AgentRegistered
from ledger.facts.reviews import Action, FindingReviewed
from ledger.phrases import nearest, phrase
from projections.kernel import Books
from projections.review.checks.consistency import STATEMENT_QUERIED, statement_queried
from projections.review.finding_ids import finding_ids, year_of_id
from projections.review.findings import findings
from projections.review.threads import Review, Thread, threads
from projections.review.years import require_in_use, years_in_use


def review_of_finding(books: Books, finding: str, action: Action) -> FindingReviewed:
    """A finding that was mended after a query can still be answered."""
    wanted = finding.strip().lower()
    year = year_of_id(wanted)
    result = findings(books, year) if year and year in years_in_use(books) else None
    known = {each.id: each for each in (*result.findings, *result.resolved)} if result else {}
    if result is None or wanted not in known:
        problem = Problem(
            phrase("not the id of a finding; it may have been mended"),
            value=finding,
            suggestion=nearest(wanted, known),
        )
        raise NotFound(phrase("There is no such finding."), [problem])
    found = known[wanted]
    return FindingReviewed(
        year=result.year,
        finding=found.id,
        number=len(found.reviews) + 1,
        action=action,
        code=found.code,
        kind=found.kind,
        message=str(found.message),
        amount=found.amount,
        currency=found.currency,
        agent=found.agent,
    )


def query_of_statement(books: Books, agent: str, year: int) -> FindingReviewed:
    code = registered_code(books, agent, year)
    return FindingReviewed(
        year=year,
        finding=statement_id(code, year),
        number=len(statement_reviews(books, code, year)) + 1,
        action="query",
        code=STATEMENT_QUERIED,
        kind="error",
        message=str(statement_queried(code).message),
        agent=code,
    )


def registered_code(books: Books, agent: str, year: int) -> str:
    """It suggests no other code, since an agent may be the one who asks."""
    require_in_use(books, year)
    registered = books.facts.get(AgentRegistered, agent.strip())
    if registered is None:
        raise NotFound(phrase("There is no such agent."))
    return registered.agent


def statement_id(agent: str, year: int) -> str:
    return finding_ids(year, STATEMENT_QUERIED, [statement_queried(agent)])[0]


def statement_reviews(books: Books, agent: str, year: int) -> tuple[Review, ...]:
    return threads(books.snapshot, year).get(statement_id(agent, year), Thread()).reviews
