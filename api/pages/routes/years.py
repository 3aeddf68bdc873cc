"""A year's overview, generators, agents and figures, and the corrections across the years."""

from typing import Annotated

from fastapi import Query, Response

from api.pages.gate import AskedYear, Reader, allowed, page_router
from api.pages.visit import Visit
from api.service.access import Permission
from api.service.access.statements import statement_for
from projections.findings.readings import CHOICES
from projections.kernel import FIGURES
from projections.kernel.listing import FigureValue

router = page_router()

AGENTS_A_PAGE = 50

Party = Annotated[Visit, allowed(Permission.STATEMENT)]
Skip = Annotated[int, Query(ge=0)]
WhatIf = Annotated[list[str], Query(alias="set", default_factory=list)]


@router.get("/")
def overview(visit: Party, what_if: WhatIf, year: AskedYear = None) -> Response:
    if not visit.who.may(Permission.READ):
        return visit.redirect("/statement", agent=visit.who.agent, year=year)
    if not (year := visit.year(year)):
        return visit.redirect("/figures") if visit.view.years_with_figures() else visit.page("empty")
    report = visit.view.report(year, what_if)
    visit.links.what_if, visit.links.what_if_year = what_if, year
    findings = None if what_if else visit.view.check(year).findings
    readings = [each for each in CHOICES if report.regime in each.regimes]
    return visit.page("overview", year=year, report=report, findings=findings, readings=readings)


@router.get("/corrections")
def corrections(visit: Reader) -> Response:
    return visit.page("corrections", status=visit.view.status(), standings=visit.view.corrections())


@router.get("/generators")
def generators(visit: Reader, year: AskedYear = None) -> Response:
    if not (year := visit.year(year)):
        return visit.page("empty")
    return visit.page("generators", year=year, report=visit.view.report(year))


@router.get("/agents")
def agents(visit: Reader, year: AskedYear = None, skip: Skip = 0) -> Response:
    years = visit.view.years_in_use()
    if not (year := visit.year(year, years)):
        return visit.page("empty")
    codes, end = sorted(each.agent for each in visit.view.agents), skip + AGENTS_A_PAGE
    statements = [visit.view.statement(code, year) for code in codes[skip:end]]
    return visit.page(
        "agents", year=year, years=years, statements=statements, skip=skip, next=end if codes[end:] else None
    )


@router.get("/statement")
def statement(visit: Party, agent: str, year: AskedYear = None) -> Response:
    years = visit.view.years_in_use()
    if not (year := visit.year(year, years)):
        return visit.page("empty")
    found = statement_for(visit.who, visit.view, agent, year)
    return visit.page("statement", year=year, years=years, statement=found)


@router.get("/figures")
def figures(visit: Reader, year: AskedYear = None) -> Response:
    years = visit.view.years_with_figures()
    if not (year := visit.year(year, years)):
        return visit.page("empty")
    subjects: dict[str, dict[str, list[FigureValue]]] = {}
    for value in visit.view.figures(year):
        subjects.setdefault(FIGURES[value.figure].subject, {}).setdefault(value.figure, []).append(value)
    # A year that is not opened has no overview to show its findings.
    is_apart = year not in visit.view.years and year in visit.view.years_in_use()
    findings = visit.view.check(year).findings if is_apart else None
    return visit.page("figures", year=year, years=years, subjects=subjects, findings=findings)


@router.get("/figures/{name}")
def figure(visit: Reader, name: str, year: AskedYear = None) -> Response:
    years = visit.view.years_with_figures()
    if not (year := visit.year(year, years)):
        return visit.page("empty")
    values = visit.view.figures(year, [name])
    return visit.page("figure", year=year, years=years, values=values)
