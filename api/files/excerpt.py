"""A few rows of a kept file, as the file has them."""

import io
from contextlib import suppress
from itertools import islice
from zipfile import BadZipFile, ZipFile

from api.files.intake import Upload
from ledger.immutable import immutable

MAX_MEGABYTES = 32
"""A file that is larger than this, once unpacked, is offered whole and not opened."""
MAX_AROUND, MAX_CELLS, MAX_CELL_LENGTH = 50, 60, 200


@immutable
class FileRow:
    """`marked` is the row that was asked for."""

    row: int
    cells: tuple[str, ...]
    marked: bool


@immutable
class Excerpt:
    """For an electronic invoice, the rows are its lines, and `details` its dates, parties and totals."""

    headings: tuple[str, ...]
    rows: tuple[FileRow, ...]
    document: str | None = None
    details: tuple[tuple[str, str], ...] = ()


def is_too_large(size: int) -> bool:
    return size > MAX_MEGABYTES * 2**20


def unpacked_size(content: bytes) -> int:
    if content.startswith(b"PK"):
        with suppress(BadZipFile), ZipFile(io.BytesIO(content)) as archive:
            return sum(member.file_size for member in archive.infolist())
    return len(content)


def excerpt(upload: Upload, sheet: str | None, row: int, around: int) -> Excerpt | None:
    """None if today's readers do not find that row in the file."""
    from api.files.reading.cfe import is_electronic
    from api.files.reading.formats.sheet import Unreadable

    try:
        return (_of_document if is_electronic(upload) else _of_table)(upload, sheet, row, around)
    except Unreadable:
        return None


def _of_document(upload: Upload, sheet: str | None, row: int, around: int) -> Excerpt | None:
    from api.files.reading.cfe import document_at

    if (found := document_at(upload.content, sheet, row)) is None:
        return None
    lines = (
        FileRow(row + index - found.marked, _cut(cells), index == found.marked)
        for index, cells in enumerate(found.lines)
        if abs(index - found.marked) <= around
    )
    details = tuple((name, text[:MAX_CELL_LENGTH]) for name, text in found.details[:MAX_CELLS])
    return Excerpt(found.headings, tuple(lines), found.document, details)


def _of_table(upload: Upload, name: str | None, row: int, around: int) -> Excerpt | None:
    from api.files.reading.formats import open_sheets
    from api.files.reading.formats.sheet import is_blank
    from api.files.reading.tables.shapes import shape_of
    from api.files.reading.values.words import fold
    from ledger.facts import TABLES

    known = {
        each for table in TABLES.values() if table.importable for each in shape_of(table.kind).by_heading
    }

    def is_heading(cell: str) -> bool:
        return fold(cell) in known

    def likeness_to_a_header(cells: list[str]) -> tuple[bool, int]:
        return sum(map(is_heading, cells[:MAX_CELLS])) > 1, sum(any(map(str.isalpha, cell)) for cell in cells)

    sheet = next((each for each in open_sheets(upload, is_heading) if each.name == name), None)
    if sheet is None:
        return None
    above = [each for each in sheet.top() if each[0] < row]
    header, headings = max(above, key=lambda each: likeness_to_a_header(each[1]), default=(0, []))
    first = max(row - around, header + 1)
    near = islice(sheet.below(first - 1), row + around - first + 1)
    rows = tuple(FileRow(at, _cut(cells), at == row) for at, cells in near if not is_blank(cells))
    return Excerpt(_cut(headings), rows) if any(each.marked for each in rows) else None


def _cut(cells: list[str] | tuple[str, ...]) -> tuple[str, ...]:
    kept = [cell[:MAX_CELL_LENGTH] + ("…" if cell[MAX_CELL_LENGTH:] else "") for cell in cells[:MAX_CELLS]]
    return (*kept, "…") if any(cells[MAX_CELLS:]) else tuple(kept)
