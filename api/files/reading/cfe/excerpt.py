"""The document behind an event, as its file has it."""

from contextlib import suppress
from typing import NamedTuple
from xml.etree.ElementTree import Element

from api.files.reading.cfe.archive import entries
from api.files.reading.cfe.document import items_of, label_of
from api.files.reading.cfe.fields import text_of
from api.files.reading.cfe.parsing import documents_in
from api.files.reading.formats.sheet import Unreadable

_HEADINGS = ("NroLinDet", "Cod", "NomItem", "IndFact", "Cantidad", "PrecioUnitario", "MontoItem")


class Excerpt(NamedTuple):
    """A document's lines, in the file's own words and numbers."""

    document: str
    """Its type and number."""
    path: str | None
    """Its entry, if the file is an archive."""
    details: list[tuple[str, str]]
    """Its dates, parties, totals, global discounts and references, by the names of their elements."""
    headings: tuple[str, ...]
    lines: list[tuple[str, ...]]
    marked: int
    """The index in `lines` of the event's own."""


def excerpt(content: bytes, sheet: str | None, row: int) -> Excerpt | None:
    with suppress(Unreadable):
        for entry in entries(content):
            if entry.kind == "xml" and sheet in (None, entry.path):
                for element in documents_in(entry.content):
                    items = items_of(element)
                    if 0 < row <= len(items):
                        lines = list(map(_cells, items))
                        return Excerpt(
                            label_of(element), entry.path, _details(element), _HEADINGS, lines, row - 1
                        )
                    row -= len(items)
    return None


def _cells(item: Element) -> tuple[str, ...]:
    return tuple(", ".join(map(text_of, item.iter(heading))) for heading in _HEADINGS)


def _details(element: Element) -> list[tuple[str, str]]:
    parts = (
        part for name in ("Encabezado", "DscRcgGlobal", "Referencia") for part in element.findall(f"*/{name}")
    )
    return [(each.tag, text) for part in parts for each in part.iter() if (text := text_of(each))]
