"""The titles of a table that claim something, and the rows that each one heads."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from decimal import Decimal
from operator import itemgetter
from pathlib import PurePosixPath

from api.files.reading.evidence.claims import About, Claim, claims_in, claims_of_row
from api.files.reading.evidence.names import claims_of_file, claims_of_sheet
from api.files.reading.evidence.notes import notes_on_rows
from api.files.reading.evidence.vocabulary import FORECAST, mentions
from api.files.reading.formats.sheet import column_of, is_blank, trim
from api.files.reading.formats.styles import MINUS
from api.files.reading.tables.found import Found, Numbered
from api.files.reading.tables.headers import Header
from api.files.reading.values.units import factor_into
from api.files.reading.values.words import UNITS, words
from ledger.immutable import immutable

_SECTIONS = (About.CREDIT, About.CANCELLED, About.FORECAST, About.NO_REVENUE)
FILE_NAME, SHEET_NAME = -1, 0
"""The rows at which a file's name and a sheet's are taken to stand."""
_CLAIMS_OF = {FILE_NAME: claims_of_file, SHEET_NAME: claims_of_sheet}


@immutable(slots=False)
class Title:
    row: int
    text: str
    claim: Claim
    is_over_column: bool = False
    only: frozenset[int] | None = None
    """The rows that it is about, where it is a cell's comment or format and heads no others."""


def titles_among(remarks: Sequence[str]) -> Iterator[Title]:
    """What a sheet of notes, a text box or a printed header says of all the amounts."""
    for text in remarks:
        for claim in claims_in(text):
            if claim.about in (About.SCALE, About.VAT, About.CURRENCY):
                yield Title(SHEET_NAME, text, claim)


def titles_of(found: Found) -> Iterator[Title]:
    header = found.header
    texts = [
        (FILE_NAME, PurePosixPath(header.sheet.file).stem, False),
        (SHEET_NAME, header.sheet.name or "", False),
    ]
    over_amounts = [index for field, index in header.places.items() if field in header.shape.amounts]
    # With months across, what stands over another month is about that month.
    others = header.ignored if header.layout.months_in == "columns" else ()
    for number, cells in found.titles:
        texts += [(number, trim(cells[index]), True) for index in over_amounts if index < len(cells)]
        own = (trim(cell) for index, cell in enumerate(cells) if index not in others)
        texts.append((number, " ".join(filter(None, own)), False))
    # A comment on a heading is a title, and so is a note that stands apart at the header's side.
    sides = (index for index in range(max(header.taken) + 2, header.width) if not header.heading(index - 1))
    texts += [(header.row, header.heading(index), False) for index in sides if _is_alone(header, index)]
    texts += [
        (row, text, False)
        for (row, index), text in header.sheet.comments.items()
        if row < header.row or (row == header.row and index in over_amounts)
    ]
    yield from titles_among(header.sheet.captions)
    yield from _in_cells(header, over_amounts)
    yield from (Title(row, text, claim, only=rows) for row, text, claim, rows in notes_on_rows(found))
    seen = set()
    for row, text, is_over_column in texts:
        for claim in (*_CLAIMS_OF.get(row, claims_in)(text), *_units(header, text)):
            if (row, claim[:2]) not in seen:
                seen.add((row, claim[:2]))
                yield Title(row, text, claim, is_over_column)


def _is_alone(header: Header, index: int) -> bool:
    chunks = header.sheet.chunks(header.row)
    return bool(header.heading(index)) and all(is_blank(column_of(chunk, index)) for chunk in chunks)


def _in_cells(header: Header, amounts: list[int]) -> Iterator[Title]:
    """What the comments on a row say of it, and what its amount's format and its month's heading do."""
    for (index, label), rows in header.sheet.labels.items():
        claims = (*claims_in(label), *_units(header, label)) if index in amounts else ()
        yield from (Title(min(rows), label, each, only=rows) for each in claims if each.about is About.SCALE)
        if label == MINUS and index in amounts:
            yield Title(min(rows), label, Claim(About.CREDIT), only=rows)
    for (row, index), text in header.sheet.comments.items():
        claims = tuple(claims_of_row(text)) if row > header.row and index not in header.ignored else ()
        yield from (Title(row, text, each, only=frozenset({row})) for each in claims)
    for heading in map(header.heading, amounts) if header.layout.months_in == "columns" else ():
        if mentions(f"{FORECAST}|est|proy|prev", heading):
            yield Title(header.row, heading, Claim(About.FORECAST), is_over_column=True)


def _units(header: Header, text: str) -> Iterator[Claim]:
    """`Potencias en MW`, over headings that name no unit."""
    for field, index in header.places.items():
        is_bare = field in header.shape.amounts and UNITS.keys().isdisjoint(words(header.heading(index)))
        if is_bare and (factor := factor_into(field.unit, text)) not in (None, 1):
            yield Claim(About.SCALE, factor)
    if header.shape.name == "charges" and re.search(r"(?i)(?:/ ?|por |per )MW\b", text):
        yield Claim(About.SCALE, Decimal("0.001"))


def rows_under(found: Found, title: Title, next_alike: int | None) -> list[Numbered]:
    """The rows down to the next title of its kind. A footnote is about all, if it plainly is."""
    facts = found.facts
    if title.only is not None:
        return [row for row in facts if row[0] in title.only]
    start = bisect_right(facts, title.row, key=itemgetter(0))
    if start == len(facts):
        return facts if title.claim.is_explicit and title.claim.about is not About.MONTH else []
    if title.claim.about in _SECTIONS and title.row > SHEET_NAME:
        next_alike = next((row for row, _ in found.titles if row > facts[start][0]), None)
    elif next_alike is not None and next_alike > facts[-1][0]:
        next_alike = None
    return facts[start : None if next_alike is None else bisect_right(facts, next_alike, key=itemgetter(0))]
