"""The workbook to fill in. It needs no ledger."""

from collections.abc import Sequence

from api.files.workbook.template.wording import Language, Wording
from ledger.errors import BadUsage, Problem
from ledger.facts import TABLES
from ledger.phrases import nearest, phrase
from projections.kernel.corrections import MAIN_SUBJECT

EXTRAS = tuple(sorted({table.subject for table in TABLES.values()} - {MAIN_SUBJECT}))
"""The subjects whose sheets a template has only when they are asked for."""


def template_workbook(language: Language = "en", extras: Sequence[str] = ()) -> bytes:
    from api.files.workbook.template.book import template

    for extra in extras:
        if extra not in EXTRAS:
            expected = phrase("expected one of {names}", names=", ".join(EXTRAS))
            problem = Problem(expected, value=extra, suggestion=nearest(extra, EXTRAS))
            raise BadUsage(phrase("There is no such subject."), [problem])
    return template(Wording(language), extras)
