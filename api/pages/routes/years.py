"""A year's overview, generators and figures, and the corrections across the years."""

from typing import Annotated

from fastapi import Query, Response

from api.pages import what_ifs
from api.pages.context import PageContext
from api.pages.gate import AskedYear, Reader, allowed, page_router
from api.service.access import Permission
from projections.kernel import FIGURES
from projections.kernel.listing import FigureValue
from projections.kernel.years import is_closed, require_opened
from projections.review.outlook import about_charges

router = page_router()

Party = Annotated[PageContext, allowed(Permission.STATEMENT)]
Skip = Annotated[int, Query(ge=0)]
WhatIf = Annotated[list[str], Query(alias="set", default_factory=list)]


@router.get("/")
def overview(context: Party, what_if: WhatIf, year: AskedYear = None) -> Response:
    if not context.who.may(Permission.READ):
        return context.redirect("/statement", agent=context.who.agent, year=year)
    if not (year := context.year(year)):
        return context.redirect("/figures") if context.view.years_with_figures() else context.page("empty")
    require_opened(context.view.books, year)
    typed, what_if = dict(context.links.query), what_ifs.settings_of(context, year, what_if)
    if not context.slips and not typed.keys().isdisjoint(what_ifs.FIELDS):
        return context.redirect("/", year=year, set=what_if)
    report = context.view.report(year, what_if)
    context.links.what_if, context.links.what_if_year = what_if, year
    found = None if what_if else context.view.check(year)
    return context.page(
        "overview",
        year=year,
        report=report,
        findings=found.findings if found else None,
        open_errors=len(found.open_errors) if found else 0,
        terms=what_ifs.terms(context, year, what_if, typed),
        others=[each for each in what_if if not what_ifs.is_a_term(each)],
        other=typed.get(what_ifs.OTHER) or typed.get("set") if what_ifs.OTHER in context.slips else None,
    )


@router.get("/corrections")
def corrections(context: Reader) -> Response:
    found = context.view.account()
    status = context.view.status()
    return context.page("corrections", status=status, standings=found.corrections, totals=found.totals)


@router.get("/outlook")
def outlook(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    found = context.view.outlook(year)
    return context.page("outlook", year=year, outlooks=found, about_charges=about_charges(found))


@router.get("/schedule")
def schedule(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    with context.view.lock:
        closed = is_closed(context.view.books, year)
    return context.page("schedule", year=year, schedule=context.view.schedule(year), is_closed=closed)


@router.get("/generators")
def generators(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    return context.page("generators", year=year, report=context.view.report(year))


@router.get("/figures")
def figures(context: Reader, year: AskedYear = None) -> Response:
    years = context.view.years_with_figures()
    if not (year := context.year(year, years)):
        return context.page("empty")
    subjects: dict[str, dict[str, list[FigureValue]]] = {}
    for value in context.view.figures(year):
        subjects.setdefault(FIGURES[value.figure].subject, {}).setdefault(value.figure, []).append(value)
    # A year that is not opened has no overview to show its findings.
    is_apart = year not in context.view.years and year in context.view.years_in_use()
    findings = context.view.check(year).findings if is_apart else None
    return context.page("figures", year=year, years=years, subjects=subjects, findings=findings)


@router.get("/figures/{name}")
def figure(context: Reader, name: str, year: AskedYear = None) -> Response:
    years = context.view.years_with_figures()
    if not (year := context.year(year, years)):
        return context.page("empty")
    values = context.view.figures(year, [name])
    return context.page("figure", year=year, years=years, values=values)
