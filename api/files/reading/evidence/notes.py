"""The notes around a table that name some of its invoices, by number, by agent or by an asterisk."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from api.files.reading.evidence.claims import About, Claim, claims_of_row
from api.files.reading.evidence.vocabulary import mentions
from api.files.reading.formats.sheet import trim
from api.files.reading.tables.found import Found
from api.files.reading.values.dates import year_in
from api.files.reading.values.words import fold, words

_CALL = re.compile(r"\(?(\*+)")
_SUBJECT = re.compile(
    r"(?i:^\W*(?:nota|note|obs)\w*\.?:|\b(?:(?:las?|the|facturas?|fra|invoices?|n[°º]|nro)\.? )*)"
    r"(?:(?:[A-Z]{1,2} )?[^\s,;:]*[0-9][^\s,;:]*|(?<=:))"
)
"""`Nota:` and `la factura A 101`. What is left of a note without them is a remark."""
_LONGEST_NUMBER = 4
"""In words."""


class Numbers:
    """Finds the invoices that a text names, by the whole number or by three digits or more."""

    def __init__(self, found: Found) -> None:
        self._found = found

    @cached_property
    def _rows(self) -> dict[str, set[int]]:
        rows, field = defaultdict(set), self._found.header.shape.number
        for row, fact in self._found.facts:
            number = fold(getattr(fact, field.name)) if field else ""
            rows[number].add(row)
            if len(digits := re.sub("^[a-z]+", "", number)) > 2:
                rows[digits].add(row)
        return rows

    def named_in(self, text: str) -> set[int]:
        said = words(text)
        runs = {
            "".join(said[at : at + size + 1]) for at in range(len(said)) for size in range(_LONGEST_NUMBER)
        }
        return {row for run in runs if not year_in(run) for row in self._rows.get(run, ())}


def notes_on_rows(found: Found) -> Iterator[tuple[int, str, Claim, frozenset[int]]]:
    """Each claim of such a note, with the note's row and text, and the rows that it is about."""
    numbers = Numbers(found)
    for row, cells in found.titles if found.header.shape.number in found.header.places else ():
        note = " ".join(filter(None, map(trim, cells)))[:300]
        call = _CALL.match(note)
        for claim in claims_of_row(_SUBJECT.sub(" ", note)):
            rows = numbers.named_in(note) if re.search("[0-9]", note) else set()
            rows |= _rows_with(found, call[1]) if call else set()
            if not rows and claim.about is About.CURRENCY and mentions("facturas?|invoices?", note):
                said = set(words(note))
                rows = {number for number, fact in found.facts if fold(fact.agent) in said}
            if rows:
                yield row, note, claim, frozenset(rows)


def _rows_with(found: Found, stars: str) -> set[int]:
    mark = re.compile(rf"(?<!\*){re.escape(stars)}\)?$")
    return {
        number
        for number, cells in found.header.sheet.rows()
        if any(mark.search(trim(cell)) for cell in cells)
    }
