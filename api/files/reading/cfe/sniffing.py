"""Tells electronic invoices, and the archives that may hold them, from other files."""

import io
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from zipfile import ZipFile

from api.files.intake import Upload
from api.files.reading.cfe.limits import MAX_ENTRIES

NAMESPACE = "http://cfe.dgi.gub.uy"
HEAD_BYTES = 4096

_ZIP, _EMPTY_ZIP, _ZIP_ENTRY = b"PK\x03\x04", b"PK\x05\x06", b"PK\x01\x02"
_BEFORE_XML = BOM_UTF8 + BOM_UTF16_BE + BOM_UTF16_LE + b" \t\r\n"


def header_of(issuer: str) -> str:
    """What stands for the header of an issuer's documents, among a kept layout's."""
    return f"cfe:{issuer}"


def is_electronic(upload: Upload) -> bool:
    """Whether it is the tax authority's XML, or a zip archive that is not a workbook."""
    if not is_zip(upload.content):
        return is_xml(upload.name, upload.content)
    if has_too_many_entries(upload.content):
        return True
    try:
        with ZipFile(io.BytesIO(upload.content)) as archive:
            return not is_office_file(archive)
    except Exception:
        # Only the name can say whether it was a workbook, and so which reader should refuse it.
        return upload.name.lower().endswith(".zip")


def is_zip(content: bytes) -> bool:
    return content.startswith((_ZIP, _EMPTY_ZIP))


def is_xml(name: str, content: bytes) -> bool:
    """A file that is called XML counts too, so that an invoice cut short is refused and not passed over."""
    head = content[:HEAD_BYTES].replace(b"\0", b"").lstrip(_BEFORE_XML)
    if head[:1] not in (b"<", b"") or b"urn:schemas-microsoft-com:office" in head:
        return False
    return NAMESPACE.encode() in head or name.lower().endswith(".xml")


def has_too_many_entries(content: bytes) -> bool:
    """Counted in the bytes, since listing millions of entries is itself slow."""
    return content.count(_ZIP_ENTRY) > MAX_ENTRIES


def is_office_file(archive: ZipFile) -> bool:
    marks = {"[Content_Types].xml", "xl/workbook.xml", "xl/workbook.bin", "content.xml"}
    return not marks.isdisjoint(archive.namelist())
