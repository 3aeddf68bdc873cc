"""The course of a year's work: the first steps, each month, and the next year."""

from functools import partial

from fastapi import Response

from api.pages.deciding import decide
from api.pages.fields import by_table
from api.pages.forms import Recording
from api.pages.gate import MAX_UPLOAD_MEGABYTES, AskedYear, Reader, Recorder, page_router, unreadable
from api.pages.labels import PUBLISHED_TITLES
from api.service.months import some_substage, year_by_month
from api.service.new_year import copies, open_next_year
from api.service.published import PUBLISHED, published_names
from api.service.rows import row_counts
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
        substage=some_substage(context.view, at.year),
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
    chosen = (each for each in copies(context.view, last, context.language) if each.name in names)
    rows = by_table(row for each in chosen for row in each.rows)
    return decide(post, heading, write, "/new-year", rows=rows)


@router.post("/published")
def published(post: Recording) -> Response:
    name = post.text("name") or ""
    if name not in published_names():
        raise unreadable()
    write = partial(post.context.peaje.import_files, PUBLISHED / name)
    return decide(post, phrase("Published values: {name}", name=PUBLISHED_TITLES[name]), write, "/tables")
