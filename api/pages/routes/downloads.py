"""Files to take away. The API's own take a bearer token, which a link cannot send."""

from collections.abc import Iterable
from typing import Annotated

from fastapi import Query, Response
from fastapi.responses import StreamingResponse

from api.files.results import csv_lines, flat, to_json
from api.files.workbook import XLSX
from api.pages.gate import AskedYear, Reader, page_router
from api.service.template import template_workbook
from ledger.values import FIRST_YEAR, LAST_YEAR

router = page_router()


Year = Annotated[int, Query(ge=FIRST_YEAR, le=LAST_YEAR)]


@router.get("/downloads")
def downloads(context: Reader, year: AskedYear = None) -> Response:
    years = context.view.years_with_figures()
    return context.page("downloads", year=context.year(year, years), years=years)


@router.get("/downloads/audit.xlsx")
def audit_workbook(context: Reader, year: Year) -> Response:
    return _file(f"audit-{year}-at-{context.view.position}.xlsx", XLSX, [context.view.audit_workbook(year)])


@router.get("/downloads/dossier.zip")
def dossier(context: Reader, year: Year) -> Response:
    made, pieces = context.peaje.evidence.dossier(
        year, as_of=context.view.position, actor=context.who.name, language=context.language.code
    )
    return _file(f"dossier-{year}-at-{made.position}.zip", "application/zip", pieces)


@router.get("/downloads/figures.csv")
def figures(context: Reader, year: Year) -> Response:
    lines = csv_lines(map(flat, context.view.figures(year)), spanish=context.language.code == "es")
    return _file(f"figures-{year}-at-{context.view.position}.csv", "text/csv", ["".join(lines)])


@router.get("/downloads/template.xlsx")
def template(context: Reader) -> Response:
    return _file("template.xlsx", XLSX, [template_workbook(context.language.code)])


@router.get("/downloads/log.jsonl")
def log(context: Reader) -> Response:
    return _file("log.jsonl", "application/jsonl", context.peaje.evidence.export_chunks(context.links.as_of))


@router.get("/downloads/checkpoint.txt")
def checkpoint(context: Reader) -> Response:
    issued = context.peaje.evidence.checkpoint(as_of=context.links.as_of)
    return _file(f"checkpoint-{issued.size}.txt", "text/plain", [issued.text])


@router.get("/downloads/proof.json")
def proof(context: Reader, position: int) -> Response:
    found = context.peaje.evidence.proof(position, context.links.as_of)
    return _file(f"proof-{position}.json", "application/json", [to_json(found, indent=2)])


def _file(name: str, kind: str, content: Iterable[str | bytes]) -> Response:
    return StreamingResponse(
        content, media_type=kind, headers={"Content-Disposition": f'attachment; filename="{name}"'}
    )
