"""The routes that read figures, and say where each came from."""

from typing import Annotated

from fastapi import Query, Response

from api.http.dated import dated_router
from api.http.guard import Call
from api.http.parameters import AsOf, Key, Name, Names, Period, WhatIf
from api.http.responses import json_at, seen_at
from api.service.access import Permission
from projections.kernel.listing import FigureValue
from projections.kernel.naming import period_named
from projections.review.explanation import Explanation
from projections.review.history import History
from projections.review.what_if import Comparison

MAX_EVENTS_A_FIGURE = 1000

router = dated_router(Permission.READ, "figures")


@router.get("/figures", response_model=list[FigureValue])
def list_figures(call: Call, period: Period, names: Names, key: Key = None, as_of: AsOf = None) -> Response:
    """A month's figures, or a year's with its months. Naming one that lacks an input says what is missing."""
    if not names and key is None and as_of is None:
        return json_at(*call.app.state.current.figures(period_named(period)))
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.figures(period, names, key))


@router.get("/what-if", response_model=list[Comparison])
def compare_figures(
    call: Call, period: Period, what_if: WhatIf, names: Names, key: Key = None, as_of: AsOf = None
) -> Response:
    """The same figures under a what-if, beside their baseline."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.compare(what_if, period, names, key))


@router.get("/figures/{name}/explanation", response_model=Explanation)
def explain_figure(
    call: Call,
    name: Name,
    period: Period,
    what_if: WhatIf,
    key: Key = None,
    depth: Annotated[int | None, Query(ge=1, description="Levels to open. By default, all.")] = None,
    events: Annotated[int, Query(ge=0, le=MAX_EVENTS_A_FIGURE, description="Events under each figure.")] = 4,
    as_of: AsOf = None,
) -> Response:
    """The tree of formulas, articles and values behind a figure, down to events and file rows."""
    view = call.peaje.view(as_of)
    supposed = view.supposing(what_if, period) if what_if else view
    return seen_at(view.position, supposed.explain(name, period, key, depth=depth, events=events))


@router.get("/figures/{name}/history", response_model=History)
def get_history(call: Call, name: Name, period: Period, key: Key = None, as_of: AsOf = None) -> Response:
    """Each batch that moved a figure: who, when, why, and from what to what."""
    view = call.peaje.view(as_of)
    return seen_at(view.position, view.history(name, period, key))
