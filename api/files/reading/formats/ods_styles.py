"""Which styles of an OpenDocument workbook hide things, and which strike text through."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

OFFICE, TABLE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_NO_SIZE = re.compile(r"0(\.0*)?[a-z]*")


class Styles:
    """The named styles, and those of the content as they are added."""

    def __init__(self, archive: ZipFile) -> None:
        self._hiding: set[str | None] = set()
        self._struck: dict[str | None, bool] = {}
        """For the styles that say either way."""
        if "styles.xml" in archive.namelist():
            for style in fromstring(archive.read("styles.xml")).iterfind(f"{OFFICE}styles/{STYLE}style"):
                self.add(style)

    def add(self, style: Element) -> None:
        name, parent = style.get(f"{STYLE}name", ""), style.get(f"{STYLE}parent-style-name")
        if parent in self._struck:
            self._struck[name] = self._struck[parent]
        for properties in style:
            size = properties.get(f"{STYLE}row-height") or properties.get(f"{STYLE}column-width") or ""
            if properties.get(f"{TABLE}display") == "false" or _NO_SIZE.fullmatch(size):
                self._hiding.add(name)
            if lines := {properties.get(f"{STYLE}text-line-through-{key}") for key in ("style", "type")} - {
                None
            }:
                self._struck[name] = "none" not in lines

    def hides(self, element: Element) -> bool:
        """Of a sheet, a row or a column."""
        is_visible = element.get(f"{TABLE}visibility", "visible") == "visible"
        return not is_visible or element.get(f"{TABLE}style-name") in self._hiding

    def strikes(self, cell: Element, inherited: str | None) -> bool:
        """Whether all of a cell is struck through. Without a style of its own, it has the inherited one."""
        if not self._struck:
            return False
        by_style = self._struck.get(cell.get(f"{TABLE}style-name", inherited), False)
        runs = [run for paragraph in cell.iterfind(f"{TEXT}p") for run in self._runs(paragraph, by_style)]
        return all(runs) if runs else by_style

    def _runs(self, element: Element, around: bool) -> Iterator[bool]:
        struck = self._struck.get(element.get(f"{TEXT}style-name"), around)
        if any((text or "").strip() for text in (element.text, *(child.tail for child in element))):
            yield struck
        for child in element:
            yield from self._runs(child, struck)
