"""The workbook to fill in. It needs no ledger."""

from collections.abc import Sequence

from api.files.workbook.template.wording import Wording
from api.language.spanish import Spanish
from api.language.typed import meanings
from api.language.vocabulary import LABELS
from ledger.errors import BadUsage, Problem
from ledger.facts import TABLES
from ledger.phrases import nearest, phrase
from projections.kernel.corrections import MAIN_SUBJECT

EXTRAS = tuple(sorted({table.subject for table in TABLES.values() if table.importable} - {MAIN_SUBJECT}))
"""The subjects whose sheets a template has only when they are asked for."""


def template_workbook(language: str = "en", extras: Sequence[str] = ()) -> bytes:
    from api.files.workbook.template.book import template

    extras = [_subject(extra) for extra in extras]
    for extra in extras:
        if extra not in EXTRAS:
            expected = phrase("expected one of {choices}", choices=", ".join(EXTRAS))
            problem = Problem(expected, value=extra, suggestion=nearest(extra, EXTRAS))
            raise BadUsage(phrase("There is no such subject."), [problem])
    return template(Wording(language), extras)


def _subject(name: str) -> str:
    """It may be given as the pages show it."""
    meant = (
        meanings(name, EXTRAS, lambda each: [Spanish().say(LABELS.get(each, each))])
        if name not in EXTRAS
        else []
    )
    return meant[0] if meant else name
