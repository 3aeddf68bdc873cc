"""Files to take away. The API's own take a bearer token, which a link cannot send."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from fastapi import Query, Response
from fastapi.responses import StreamingResponse

from api.files.downloads import as_attachment
from api.files.results import csv_lines, flat, to_json
from api.files.workbook import XLSX
from api.pages.context import PageContext
from api.pages.gate import AskedYear, Reader, page_router
from api.service.template import template_workbook
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR

router = page_router()

FILES: dict[str, str] = {
    name: name
    for name in (
        *(phrase("audit"), phrase("dossier"), phrase("figures"), phrase("template")),
        *(phrase("log"), phrase("checkpoint"), phrase("proof")),
    )
}
"""The word that each file's name starts with."""

Year = Annotated[int, Query(ge=FIRST_YEAR, le=LAST_YEAR)]


@router.get("/downloads")
def downloads(context: Reader, year: AskedYear = None) -> Response:
    years = context.view.years_with_figures()
    return context.page("downloads", year=context.year(year, years), years=years, FILES=FILES)


@router.get("/downloads/audit.xlsx")
def audit_workbook(context: Reader, year: Year) -> Response:
    return _file(
        context,
        "audit.xlsx",
        (year, context.view.position),
        XLSX,
        [context.view.audit_workbook(year, context.language.code)],
    )


@router.get("/downloads/dossier.zip")
def dossier(context: Reader, year: Year) -> Response:
    made, pieces = context.peaje.evidence.dossier(
        year, as_of=context.view.position, actor=context.who.name, language=context.language.code
    )
    return _file(context, "dossier.zip", (year, made.position), "application/zip", pieces)


@router.get("/downloads/figures.csv")
def figures(context: Reader, year: Year) -> Response:
    lines = csv_lines(map(flat, context.view.figures(year)), spanish=context.language.code == "es")
    return _file(context, "figures.csv", (year, context.view.position), "text/csv", ["".join(lines)])


@router.get("/downloads/template.xlsx")
def template(context: Reader) -> Response:
    return _file(context, "template.xlsx", (), XLSX, [template_workbook(context.language.code)])


@router.get("/downloads/log.jsonl")
def log(context: Reader) -> Response:
    return _file(
        context,
        "log.jsonl",
        (),
        "application/jsonl",
        context.peaje.evidence.export_chunks(context.links.as_of),
    )


@router.get("/downloads/checkpoint.txt")
def checkpoint(context: Reader) -> Response:
    issued = context.peaje.evidence.checkpoint(as_of=context.links.as_of)
    return _file(context, "checkpoint.txt", (issued.size,), "text/plain", [issued.text])


@router.get("/downloads/proof.json")
def proof(context: Reader, position: int) -> Response:
    found = context.peaje.evidence.proof(position, context.links.as_of)
    return _file(context, "proof.json", (position,), "application/json", [to_json(found, indent=2)])


def _file(
    context: PageContext, name: str, numbers: Sequence[int], kind: str, content: Iterable[str | bytes]
) -> Response:
    """Named in the page's language, with its year, if it has one, and then its position."""
    word, _, suffix = name.partition(".")
    at = context.language.say(phrase("-at-")).join(map(str, numbers))
    stem = "-".join(filter(None, (context.language.say(FILES[word]), at)))
    return StreamingResponse(content, 200, as_attachment(f"{stem}.{suffix}"), kind)
