"""The texts of an xlsx sheet that are in no cell: its comments and its text boxes."""

import posixpath
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from api.files.reading.formats.xlsx_styles import part

_THREADED = "\n    "
"""Excel saves a threaded comment as an old one too, indented under a paragraph of its own words."""


def comments(archive: ZipFile, sheet: str) -> Iterator[tuple[str, str]]:
    """Each with its cell's address."""
    for xml in _linked(archive, sheet, "/comments"):
        for comment in xml.iterfind(".//{*}comment"):
            yield comment.get("ref", ""), _text(comment).rpartition(_THREADED)[2].strip()


def text_boxes(archive: ZipFile, sheet: str) -> Iterator[str]:
    for xml in _linked(archive, sheet, "/drawing"):
        yield from map(_text, xml.iterfind(".//{*}txBody/{*}p"))


def _text(element: Element) -> str:
    return "".join(run.text or "" for run in element.iterfind(".//{*}t"))


def _linked(archive: ZipFile, sheet: str, kind: str) -> Iterator[Element]:
    folder, name = posixpath.split(sheet)
    links = part(archive, f"{folder}/_rels/{name}.rels")
    for link in fromstring(links) if kind.encode() in links else ():
        if link.get("Type", "").endswith(kind):
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            yield fromstring(part(archive, target) or b"<none/>")
