"""Notes around a table that call one of its invoices cancelled, by its number or by an asterisk."""

import re

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import at_stake
from api.files.reading.evidence.vocabulary import mentions
from api.files.reading.formats.sheet import trim
from api.files.reading.report import Report
from api.files.reading.tables.found import Found
from ledger.phrases import phrase

_CANCELS = r"anulad[oa]s?|anulo|sin efecto|dad[oa]s? de baja|cancell?ed|void(?:ed)?"
_OF_ANOTHER = r"reemplaz\w+|sustitu\w+|replac\w+"
_CALL = re.compile(r"\(?(\*+)")


def examine_notes(found: Found, report: Report) -> None:
    header, field = found.header, found.header.shape.number
    if field is None or field not in header.places or header.layout.titles == "ignore":
        return
    for row, cells in found.titles:
        note = " ".join(filter(None, map(trim, cells)))
        if not mentions(_CANCELS, note) or mentions(_OF_ANOTHER, note):
            continue
        named = {word.strip(".,;:()").casefold() for word in note.split()}
        called = _rows_with(found, call[1]) if (call := _CALL.match(note)) else set()
        rows = {
            number: fact
            for number, fact in found.facts
            if number in called or getattr(fact, field.name).casefold() in named
        }
        if rows:
            amounts = {number: found.amount_of(fact) for number, fact in rows.items()}
            cause = phrase("may mark a row that does not count, being cancelled or only a forecast")
            skip = {
                header.name_of(header.places[field]): [getattr(fact, field.name) for fact in rows.values()]
            }
            report.doubt(
                header.sheet.problem(at_stake(cause, amounts), row, value=note),
                header.shape.name,
                Answer(phrase("Leave these rows out."), {"skip": skip}),
                Answer(phrase("The titles say nothing about the rows."), {"titles": "ignore"}),
            )


def _rows_with(found: Found, stars: str) -> set[int]:
    mark = re.compile(rf"(?<!\*){re.escape(stars)}\)?$")
    return {
        number
        for number, cells in found.header.sheet.rows()
        if any(mark.search(trim(cell)) for cell in cells)
    }
