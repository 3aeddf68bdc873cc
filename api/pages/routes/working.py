"""The course of a year's work: the first steps, each month, and the next year."""

from functools import partial

from fastapi import Response

from api.pages.context import PageContext
from api.pages.deciding import decide
from api.pages.fields import values_of
from api.pages.forms import Recording
from api.pages.gate import MAX_UPLOAD_MEGABYTES, AskedYear, Reader, Recorder, page_router
from api.service.months import year_by_month
from api.service.new_year import copies, open_next_year
from api.service.rows import row_counts, table_named
from ledger.errors import NotFound
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel.naming import period_named

router = page_router()


@router.get("/start")
def start(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    counts, found = row_counts(context.view, year), year_by_month(context.view, year)
    return context.page("start", year=year, counts=counts, found=found)


@router.get("/months")
def months(context: Reader, year: AskedYear = None) -> Response:
    if not (year := context.year(year)):
        return context.page("empty")
    return context.page("months", year=year, found=year_by_month(context.view, year))


@router.get("/months/{month}")
def one_month(context: Reader, month: str) -> Response:
    if not isinstance(at := period_named(month), Month):
        raise NotFound(phrase("There is no page at this address."))
    found = year_by_month(context.view, at.year)
    return context.page(
        "month",
        year=at.year,
        found=found,
        status=found.months[at.number - 1],
        megabytes=MAX_UPLOAD_MEGABYTES,
    )


@router.get("/new-year")
def new_year_form(context: Recorder) -> Response:
    context.links.as_of = None
    if not (last := context.year(None)):
        return context.page("empty")
    return context.page("new-year", last=last, copies=copies(context.view, last, context.language))


@router.post("/new-year")
def new_year(post: Recording) -> Response:
    context, last, names = post.context, post.number("year"), list(map(str, post.form.getlist("copy")))
    write = partial(
        open_next_year, context.peaje, last, names, context.language, restate="restate" in post.form
    )
    heading = phrase("Open {year} with a copy of {last}", year=last + 1, last=last)
    return decide(post, heading, write, "/new-year", rows=_copied(context, last, names))


def _copied(context: PageContext, year: int, names: list[str]) -> list[tuple[object, list[object]]]:
    tables: dict[str, list[object]] = {}
    for each in copies(context.view, year, context.language):
        if each.name in names:
            tables.setdefault(each.table, []).extend(map(values_of, each.rows))
    return [(table_named(name), rows) for name, rows in tables.items()]
