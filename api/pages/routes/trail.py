"""The audit trail: explanations, histories and differences."""

from collections.abc import Sequence

from fastapi import Response

from api.pages.gate import AskedYear, Reader, page_router
from api.pages.routes.years import Skip, WhatIf
from api.service.receipt import Effect
from ledger.values import year_of

router = page_router()

CHANGES_A_PAGE = 200
_DEPTH, _EVENTS, _MOST_EVENTS = 3, 12, 1000


@router.get("/explain/{name}/{period}")
def explain(
    context: Reader,
    name: str,
    period: str,
    what_if: WhatIf,
    key: str | None = None,
    set_year: AskedYear = None,
    whole: bool = False,
) -> Response:
    view = context.view.supposing(what_if, set_year or period) if what_if else context.view
    explanation = view.explain(
        name, period, key, depth=1 if whole else _DEPTH, events=_MOST_EVENTS if whole else _EVENTS
    )
    year = year_of(explanation.tree.period)
    context.links.what_if, context.links.what_if_year = what_if, set_year or year
    return context.page("explanation", explanation=explanation, whole=whole, year=year)


@router.get("/history/{name}/{period}")
def history(context: Reader, name: str, period: str, key: str | None = None) -> Response:
    moves = context.view.history(name, period, key)
    return context.page("history", history=moves, year=year_of(moves.period))


@router.get("/changes")
def changes(context: Reader, year: AskedYear = None, since: str = "", skip: Skip = 0) -> Response:
    """By default, what the last batch did."""
    view = context.view
    # A position within a batch means the ledger before that batch.
    earlier = view
    effects: Sequence[Effect] = ()
    with context.field("since"):
        asked = context.view_at(since.strip() or max(view.position - 1, 0))
        earlier, effects = asked, view.effects(asked)
    years = view.years_with_figures()
    year = context.year(year or next((year_of(each.period) for each in effects), None), years)
    is_bare = year in years and year not in view.years and not view.figures(year)
    diff = view.diff(year, earlier) if year and not is_bare else None
    return context.page(
        "changes",
        year=year,
        years=years,
        since=earlier.position,
        effects=effects,
        diff=diff,
        shown=slice(skip, skip + CHANGES_A_PAGE),
    )
