"""Codes and free text, which a spreadsheet may have damaged without saying so."""

import re

from api.files.reading.formats.sheet import UNSAVED, BrokenCell, DateCell
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase

_ERROR = re.compile(r"#(?:[¡¿]?[A-ZÚ/0]{3,15}[!?]|N/[AD]|#{2,})|Err: ?[0-9]{3}")
_SHORTENED = re.compile(r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]{2}")


def refuse_broken(cell: str) -> None:
    if cell is UNSAVED:
        raise BadValue(phrase("is a formula with no saved value; recalculate the workbook and save it"))
    if isinstance(cell, BrokenCell) or _ERROR.fullmatch(cell):
        raise BadValue(phrase("is a spreadsheet error, not a value"))


def to_code(text: str) -> str:
    if isinstance(text, DateCell):
        raise BadValue(
            phrase("expected a code, but the spreadsheet made it a date; format the column as text")
        )
    if "+" in text and _SHORTENED.fullmatch(text):
        raise BadValue(
            phrase("is a long code whose digits the spreadsheet dropped; format the column as text")
        )
    # Exports write ="00123" to make a spreadsheet keep the zeros.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else to_text(text)


def to_text(text: str) -> str:
    return text.replace("\u00a0", " ")


def to_moment(text: str) -> str:
    """The time of a maximum, spelt as the meter reader spells it even if a workbook made it a date."""
    return f"{text} 00:00"[:16] if isinstance(text, DateCell) else text
