"""Refusing an import that is too large to hold, before it is read."""

from collections.abc import Iterator, Sequence

from api.files.intake import Upload
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.limits import (
    MAX_FACTS,
    MAX_FILE_BYTES,
    MAX_FILES,
    MAX_IMPORT_BYTES,
    MAX_TITLE_ROWS,
    MEGABYTE,
)
from ledger.errors import Problem
from ledger.phrases import phrase


def size_problems(sizes: Sequence[tuple[str, int]]) -> Iterator[Problem]:
    """Of an import, given the name and the length of each of its files."""
    if len(sizes) > MAX_FILES:
        yield Problem(phrase("An import takes at most {limit} files.", limit=MAX_FILES))
    for name, size in sizes:
        if size > MAX_FILE_BYTES:
            yield Problem(
                phrase("is larger than {limit} MB; split it", limit=MAX_FILE_BYTES // MEGABYTE), name
            )
    if sum(size for _, size in sizes) > MAX_IMPORT_BYTES:
        limit = MAX_IMPORT_BYTES // MEGABYTE
        yield Problem(phrase("the files add up to more than {limit} MB; import fewer at a time", limit=limit))


def upload_problems(uploads: Sequence[Upload]) -> list[Problem]:
    return list(size_problems([(upload.name, len(upload.content)) for upload in uploads]))


def refuse_many_rows(sheet: Sheet, facts_so_far: int, facts_a_row: int = 1) -> None:
    """For a table whose rows each become facts, as the readings of an interval file do not."""
    if facts_so_far + (sheet.height - MAX_TITLE_ROWS) * facts_a_row > MAX_FACTS:
        message = phrase("takes the import past {limit} rows; import fewer at a time", limit=MAX_FACTS)
        raise Unreadable(message, sheet=sheet.name)
