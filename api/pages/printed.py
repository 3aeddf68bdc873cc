"""A dossier's report: one page to print, which needs no server and no other file."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from markupsafe import Markup

from api.language.browsers import chosen
from api.pages.drawing import TEMPLATES, words
from api.service.dossier.manifest import Manifest
from api.service.source_files import NamedFile
from projections.review.checklist import Checklist
from projections.review.findings import Findings
from projections.review.report import Report

_STYLE = Path(__file__).with_name("static") / "peaje.css"


def printed_report(
    language_code: str,
    manifest: Manifest,
    report: Report,
    checklist: Checklist,
    findings: Findings,
    sources: Mapping[str, NamedFile],
    not_kept: Sequence[str],
) -> str:
    """Its reader may do nothing, so the pages' parts draw their figures with no links."""
    return TEMPLATES.get_template("dossier.html").render(
        words(chosen(language_code)),
        may=lambda _: False,
        style=Markup(_STYLE.read_text("utf-8")),
        year=manifest.year,
        manifest=manifest,
        report=report,
        checklist=checklist,
        result=findings,
        sources=sources,
        not_kept=not_kept,
    )
