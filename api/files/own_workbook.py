"""Tells an audit workbook, which can be written again, from a workbook that somebody has filled in."""

from io import BytesIO

AUDIT_TITLE = "Audit workbook"
_PROPERTIES_BYTES = 10_000


def is_audit_workbook(content: bytes) -> bool:
    """It is known by its title or, in Spanish, its subject, which a spreadsheet keeps when it saves it."""
    if not content.startswith(b"PK"):
        return False
    from zipfile import ZipFile

    try:
        with ZipFile(BytesIO(content)) as archive, archive.open("docProps/core.xml") as file:
            properties = file.read(_PROPERTIES_BYTES)
    except Exception:
        # A damaged archive can fail in any way, and is then for the reader to refuse.
        return False
    is_marked = any(f"{field}>{AUDIT_TITLE} ".encode() in properties for field in ("title", "subject"))
    return is_marked and b"creator>peaje<" in properties
