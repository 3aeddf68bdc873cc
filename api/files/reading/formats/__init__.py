"""The kinds of file that hold tables. The bytes say which kind a file is, not its name."""

from collections.abc import Callable

from api.files.intake import Upload
from api.files.reading.formats.delimited import open_text
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.limits import MAX_FILE_BYTES, MEGABYTE
from ledger.phrases import phrase

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def has_table_suffix(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES)


def open_sheets(upload: Upload, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """A file's sheets. `is_heading` helps to tell which character separates the cells of a text file."""
    if len(upload.content) > MAX_FILE_BYTES:
        raise Unreadable(phrase("is larger than {limit} MB; split it", limit=MAX_FILE_BYTES // MEGABYTE))
    if not upload.content.startswith((_ZIP, _COMPOUND_FILE)):
        return [open_text(upload.name, upload.content, is_heading)]
    try:
        return _open_workbook(upload)
    except (Unreadable, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        # A damaged file can fail in any way inside the libraries, and a Rust panic is no `Exception`.
        message = phrase(
            "is not a workbook that can be read: it is damaged, has a password, or is of another kind; "
            "save it as xlsx, xls, ods or CSV"
        )
        raise Unreadable(message) from error


def _open_workbook(upload: Upload) -> list[Sheet]:
    from api.files.reading.formats import ods, workbook, xls, xlsx

    if upload.content.startswith(_COMPOUND_FILE):
        return xls.open_xls(upload.name, upload.content)
    with workbook.unpack(upload.content) as archive:
        if "content.xml" in archive.namelist():
            return ods.open_ods(upload.name, archive)
        return xlsx.open_xlsx(upload.name, upload.content, archive)
