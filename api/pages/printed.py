"""A dossier's report: one page to print, which needs no server and no other file."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from markupsafe import Markup

from api.pages.context import _TEMPLATES
from api.pages.labels import said
from api.pages.words.language import chosen
from api.pages.words.vocabulary import LABELS
from api.service.dossier.manifest import Manifest
from api.service.source_files import NamedFile
from projections.kernel import FIGURES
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
    language = chosen(language_code)
    return _TEMPLATES.get_template("dossier.html").render(
        _=language.fill,
        say=partial(said, language),
        title=lambda name: language.own(FIGURES[name].title),
        label=lambda code: language.own(LABELS.get(code) or code),
        may=lambda _: False,
        language=language,
        style=Markup(_STYLE.read_text("utf-8")),
        year=manifest.year,
        manifest=manifest,
        report=report,
        checklist=checklist,
        result=findings,
        sources=sources,
        not_kept=not_kept,
    )
