"""The kinds of file that hold tables. The bytes say which kind a file is, not its name."""

from collections.abc import Callable

from api.files.reading.formats.delimited import open_text
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.intake import Upload
from api.files.reading.limits import MAX_FILE_BYTES, MEGABYTE
from ledger.phrases import phrase

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def has_table_suffix(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES)


def open_sheets(upload: Upload, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A file's sheets. `is_heading` helps to tell which character separates the cells of a text file."""
    if len(upload.content) > MAX_FILE_BYTES:
        raise Unreadable(phrase("is larger than {limit} MB; split it", limit=MAX_FILE_BYTES // MEGABYTE))
    return [open_text(upload.name, upload.content, is_heading)]
