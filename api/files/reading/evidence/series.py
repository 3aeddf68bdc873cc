"""An invoice's series, which is part of its number."""

import re

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.vocabulary import is_only
from ledger.phrases import phrase

_SERIES = (
    r"(?:(?:invoice|doc\w*|cfe) )?(?:series?|ser|prefijo|prefix|letra|talonario|punto de venta"
    r"|pto (?:de )?v\w*ta)"
    r"(?: (?:de |del )?(?:la )?(?:fact\w*|fra|doc\w*|cfe|comp\w*))?"
)


def examine_series(inquiry: Inquiry) -> None:
    numbers = inquiry.profile.numbers
    if numbers is None or "series" in inquiry.header.named:
        return
    for column in inquiry.others:
        settings = {"columns": {"series": column.name}}
        if is_only(_SERIES, column.heading):
            notice = phrase(
                "{place}: read the column {column} as part of each number.",
                place=inquiry.sheet.label,
                column=column.name,
            )
            inquiry.apply(column, settings, notice)
            return
        are_letters = all(re.fullmatch("[A-Z]{1,2}", text) for text in column.values)
        is_bare = len(column.heading) <= 2 and column.index == numbers.index - 1
        if are_letters and is_bare and all(map(str.isdigit, numbers.values)):
            answer = Answer(phrase("It is the series."), settings)
            inquiry.doubt(column, phrase("may be the invoice's series"), list(inquiry.rows()), answer)
