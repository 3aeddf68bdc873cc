"""The styles and the shared texts of an Excel workbook."""

import io
import re
from array import array
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from api.files.reading.formats.styles import Style

_BUILT_IN: dict[str | None, str] = {"9": "0%", "10": "0.00%"}
_TEXT_START = re.compile(rb"<(?:\w+:)?si[ />]")


def is_true(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def cell_styles(archive: ZipFile) -> dict[str | None, Style]:
    """By the number with which a cell names its style."""
    styles = fromstring(part(archive, "xl/styles.xml") or b"<none/>")
    formats = _BUILT_IN | {
        form.get("numFmtId"): form.get("formatCode", "") for form in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = styles.iterfind("{*}fonts/{*}font")
    struck_fonts = {str(number) for number, font in enumerate(fonts) if _is_struck(font)}
    return {
        str(number): Style.of(formats.get(xf.get("numFmtId"), ""), struck=xf.get("fontId") in struck_fonts)
        for number, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def runs_of(text: Element) -> list[bool | None]:
    """Whether each run of a rich text is struck through. None stands for a run in the cell's own font."""
    runs = (run for run in text if run.tag.endswith("}r") and (run.findtext("{*}t") or "").strip())
    return [None if (font := run.find("{*}rPr")) is None else _is_struck(font) for run in runs]


class SharedTexts:
    """The size of each text that cells share, and the runs of those that are rich."""

    def __init__(self, archive: ZipFile) -> None:
        xml = part(archive, "xl/sharedStrings.xml")
        starts = array("q", (found.start() for found in _TEXT_START.finditer(xml)))
        self.lengths = array("q", map(int.__sub__, starts[1:] + array("q", [len(xml)]), starts))
        self.runs: dict[int, list[bool | None]] = {}
        if b"rPr" in xml:
            texts = (element for _, element in iterparse(io.BytesIO(xml)) if element.tag.endswith("}si"))
            for index, text in enumerate(texts):
                if runs := runs_of(text):
                    self.runs[index] = runs
                text.clear()


def part(archive: ZipFile, path: str) -> bytes:
    return archive.read(path) if path in archive.namelist() else b""


def _is_struck(font: Element) -> bool:
    return any(is_true(strike.get("val", "1")) for strike in font.iterfind("{*}strike"))
