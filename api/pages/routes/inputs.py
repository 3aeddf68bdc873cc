"""One form for all the figures that the regulator gives for a year."""

from collections.abc import Mapping
from functools import partial

from fastapi import Response

from api.pages import fields
from api.pages.context import PageContext
from api.pages.deciding import decide
from api.pages.forms import Recording
from api.pages.gate import AskedYear, Recorder, page_router
from api.pages.slips import beside_fields
from api.service.year_inputs import changed_inputs, state_inputs, year_inputs
from api.statuses import status_of
from ledger.errors import BadUsage, ClosedYear, PeajeError, Refusal
from ledger.phrases import phrase

router = page_router()


@router.get("/inputs")
def inputs_form(context: Recorder, year: AskedYear = None) -> Response:
    context.links.as_of = None
    if not (year := context.year(year)):
        return context.page("empty")
    stated = {each.figure: each.stated for each in year_inputs(context.view, year)}
    form = {name: context.language.digits(value) for name, value in stated.items() if value is not None}
    return _form_page(context, year, form)


@router.post("/inputs")
def record_inputs(post: Recording) -> Response:
    context, year = post.context, post.number("year")
    if "edit" in post.form:
        return _form_page(context, year, post.form)
    typed = {name: post.text(name) or "" for name in post.form}
    source, mark = post.text("source") or "", fields.decimal_mark(context.language)
    try:
        changed = changed_inputs(context.view, year, typed, source, mark)
        write = partial(state_inputs, context.peaje, changed, restate="restate" in post.form)
        heading = phrase("The figures given for {year}", year=year)
        rows = fields.by_table(each.fact for each in changed.rows.drafts)
        return decide(post, heading, write, "/inputs", rows=rows, editable=True)
    except (BadUsage, Refusal) as error:
        return _form_page(context, year, post.form, error)


def _form_page(
    context: PageContext, year: int, form: Mapping[str, object], error: PeajeError | None = None
) -> Response:
    inputs = year_inputs(context.view, year)
    names = {name: name for name in ("source", *(each.figure for each in inputs))}
    return context.page(
        "inputs",
        status_of(error) if error else 200,
        year=year,
        inputs=inputs,
        form=form,
        error=error,
        others=beside_fields(context, error, names),
        may_restate=isinstance(error, ClosedYear) or "restate" in form,
    )
