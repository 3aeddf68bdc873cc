"""The files inside a zip archive, unpacked one at a time and within limits."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from api.files.reading.cfe import sniffing
from api.files.reading.cfe.limits import MAX_ARCHIVE_DEPTH, MAX_ENTRIES, MAX_XML_BYTES
from api.files.reading.formats import has_table_suffix
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE
from ledger.phrases import phrase

_OTHER_ARCHIVES = (".zip", ".rar", ".7z", ".gz", ".tgz", ".tar", ".bz2", ".xz")
_ENCRYPTED = 0x1


class Entry(NamedTuple):
    path: str | None
    """None for a file that is in no archive."""
    kind: Literal["xml", "spreadsheet", "other"]
    content: bytes = b""


def entries(content: bytes) -> Iterator[Entry]:
    """A file as its only entry, or those of an archive in their order. Only XML has its content."""
    if not sniffing.is_zip(content):
        yield Entry(None, "xml", content)
        return
    _refuse_larger(len(content), MAX_FILE_BYTES, None)
    yield from _Unpacking().entries(content, None, 1)


def _refuse_larger(size: int, limit: int, path: str | None) -> None:
    if size > limit:
        raise Unreadable(phrase("is larger than {limit} MB; split it", limit=limit // MEGABYTE), sheet=path)


@contextmanager
def _damage(path: str | None) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        # A damaged archive can fail in any way inside the library.
        raise Unreadable(phrase("is damaged, and cannot be unpacked"), sheet=path) from error


class _Unpacking:
    """Counts an archive's entries and bytes together with those of the archives inside it."""

    def __init__(self) -> None:
        self._entries = self._bytes = 0

    def entries(self, content: bytes, path: str | None, depth: int) -> Iterator[Entry]:
        too_many = phrase("has more than {limit} entries; split it", limit=MAX_ENTRIES)
        if sniffing.has_too_many_entries(content):
            raise Unreadable(too_many)
        with _damage(path):
            archive = ZipFile(io.BytesIO(content))
        if sniffing.is_office_file(archive):
            yield Entry(path, "spreadsheet" if has_table_suffix(path or "") else "other")
            return
        if depth > MAX_ARCHIVE_DEPTH:
            message = phrase("has archives nested more than {limit} deep", limit=MAX_ARCHIVE_DEPTH)
            raise Unreadable(message, sheet=path)
        members = archive.infolist()
        self._entries += len(members)
        self._bytes += sum(member.file_size for member in members)
        if self._entries > MAX_ENTRIES:
            raise Unreadable(too_many)
        if self._bytes > MAX_UNPACKED_BYTES:
            raise Unreadable(phrase("unpacks to more than {limit} MB", limit=MAX_UNPACKED_BYTES // MEGABYTE))
        for member in members:
            name = "".join(each if each.isprintable() else "\ufffd" for each in member.filename[-300:])
            if member.file_size or not name.endswith("/"):
                yield from self._member(archive, member, f"{path}/{name}" if path else name, depth)

    def _member(self, archive: ZipFile, member: ZipInfo, path: str, depth: int) -> Iterator[Entry]:
        head, name = _read(archive, member, path, sniffing.HEAD_BYTES), path.lower().rpartition("/")[2]
        if sniffing.is_zip(head):
            _refuse_larger(member.file_size, MAX_FILE_BYTES, path)
            yield from self.entries(_read(archive, member, path, member.file_size), path, depth + 1)
        elif name.startswith("._"):
            yield Entry(path, "other")
        elif name.endswith(".xml") or sniffing.is_xml(name, head):
            _refuse_larger(member.file_size, MAX_XML_BYTES, path)
            is_whole = len(head) == member.file_size
            yield Entry(path, "xml", head if is_whole else _read(archive, member, path, member.file_size))
        elif name.endswith(_OTHER_ARCHIVES):
            raise Unreadable(phrase("is an archive that cannot be opened; unpack it first"), sheet=path)
        else:
            yield Entry(path, "spreadsheet" if has_table_suffix(name) else "other")


def _read(archive: ZipFile, member: ZipInfo, path: str, size: int) -> bytes:
    """No more than `size` is ever unpacked, so an entry that understates its size fails its checksum."""
    if member.flag_bits & _ENCRYPTED:
        raise Unreadable(phrase("has a password; unpack it first"), sheet=path)
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        # The library unpacks the other methods without a bound.
        raise Unreadable(phrase("is not compressed in the usual way (deflate); unpack it first"), sheet=path)
    with _damage(path), archive.open(member) as file:
        return file.read(size)
