"""The agents of a year, and each one's statement."""

from fastapi import Response

from api.files.statement_rows import PARTS, Part, file_name, in_words
from api.pages.gate import AskedYear, Reader, page_router
from api.pages.routes.years import Party, Skip
from api.service.access.statements import statement_for
from projections.review.workings import runs

router = page_router()

AGENTS_A_PAGE = 50
INVOICES_A_PAGE = 500


@router.get("/agents")
def agents(context: Reader, year: AskedYear = None, skip: Skip = 0) -> Response:
    years = context.view.years_in_use()
    if not (year := context.year(year, years)):
        return context.page("empty")
    codes, end = sorted(each.agent for each in context.view.agents), skip + AGENTS_A_PAGE
    statements = [context.view.statement(code, year, detail=False) for code in codes[skip:end]]
    return context.page(
        "agents", year=year, years=years, statements=statements, skip=skip, next=end if codes[end:] else None
    )


@router.get("/statement")
def statement(context: Party, agent: str, year: AskedYear = None, download: Part | None = None) -> Response:
    years = context.view.years_in_use()
    if not (year := context.year(year, years)):
        return context.page("empty")
    found = statement_for(context.who, context.view, agent, year)
    if download and context.language.code != "en":
        return context.csv(
            file_name(found, download, context.language), in_words(found, download, context.language)
        )
    if download:
        return context.csv(file_name(found, download), PARTS[download](found))
    return context.page(
        "statement",
        year=year,
        years=years,
        statement=found,
        figures=runs(found.workings),
        most=INVOICES_A_PAGE,
    )
