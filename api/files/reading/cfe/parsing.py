"""The documents in an XML file. Nothing is fetched, and a file with a DTD, and so entities, is refused."""

from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from api.files.reading.cfe.limits import (
    MAX_DOCUMENT_BYTES,
    MAX_DOCUMENT_ELEMENTS,
    MAX_XML_BYTES,
    MAX_XML_DEPTH,
)
from api.files.reading.cfe.sniffing import NAMESPACE
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.limits import MEGABYTE
from ledger.phrases import phrase

_OURS = f"{{{NAMESPACE}}}"
_ROOTS = ("CFE", "CFE_Adenda", "EnvioCFE", "EnvioCFE_entreEmpresas")
_STRAY_BYTES = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}
_STEP = 64 * 1024


def documents_in(content: bytes) -> Iterator[Element]:
    """Each `CFE`, with the namespace taken off its tags. Other XML, such as an acknowledgement, has none."""
    if len(content) > MAX_XML_BYTES:
        raise Unreadable(phrase("is larger than {limit} MB; split it", limit=MAX_XML_BYTES // MEGABYTE))
    content, encoding = _trimmed(content)
    collector = _Collector()
    parser = DefusedXMLParser(target=collector, encoding=encoding, forbid_dtd=True)
    last_end = 0
    try:
        for start in range(0, len(content), _STEP):
            if start - last_end > MAX_DOCUMENT_BYTES:
                raise _too_large()
            parser.feed(content[start : start + _STEP])
            if collector.documents:
                last_end = start + _STEP
                yield from collector.take()
        parser.close()
    except DefusedXmlException:
        raise Unreadable(phrase("declares a DTD or entities, which no electronic invoice has")) from None
    except ParseError as error:
        raise Unreadable(phrase("is not well-formed XML: {cause}", cause=str(error))) from None
    yield from collector.take()
    collector.check_count()


def _trimmed(content: bytes) -> tuple[bytes, str]:
    """The bytes say the encoding: an editor that saves a file again leaves the old declaration in it."""
    if content.startswith((BOM_UTF16_BE, BOM_UTF16_LE)):
        return content, "utf-16"
    content = content.removeprefix(BOM_UTF8).lstrip()
    try:
        if not content.isascii():
            content.decode()
    except UnicodeDecodeError:
        if b"utf-8" not in content[:100].lower():
            return content, "iso-8859-1"
        # It may be UTF-8 but for a stray byte, which must not garble the other accents.
        content = content.decode(errors="surrogateescape").translate(_STRAY_BYTES).encode()
    return content, "utf-8"


def _too_large() -> Unreadable:
    return Unreadable(
        phrase(
            "has a document of more than {size} MB or {elements} elements",
            size=MAX_DOCUMENT_BYTES // MEGABYTE,
            elements=MAX_DOCUMENT_ELEMENTS,
        )
    )


class _Collector:
    """Builds one document at a time from the parser's calls, and keeps nothing of what is around it."""

    def __init__(self) -> None:
        self.documents: list[Element] = []
        self._path: list[str] = []
        self._builder: TreeBuilder | None = None
        self._built_from = self._elements = self._count = 0
        self._announced: str | None = None

    def take(self) -> list[Element]:
        taken, self.documents = self.documents, []
        return taken

    def start(self, tag: str, attributes: object) -> None:
        name = tag.removeprefix(_OURS)
        self._path.append(name)
        self._elements += 1
        if len(self._path) > MAX_XML_DEPTH:
            raise Unreadable(phrase("has elements nested more than {limit} deep", limit=MAX_XML_DEPTH))
        if self._elements > MAX_DOCUMENT_ELEMENTS:
            raise _too_large()
        if self._builder is None and self._begins_a_part(tag):
            self._builder, self._built_from = TreeBuilder(), len(self._path)
        if self._builder is not None:
            self._builder.start(name, {})

    def _begins_a_part(self, tag: str) -> bool:
        """Whether it is a document or an envelope's cover. An addendum is free text, whatever it holds."""
        root = self._path[0]
        if tag.rpartition("}")[2] != "CFE" or "Adenda" in self._path:
            return root in _ROOTS and self._path[1:] == ["Caratula"]
        if not tag.startswith(_OURS):
            raise Unreadable(phrase("has a CFE outside the namespace {namespace}", namespace=NAMESPACE))
        if root not in _ROOTS:
            raise Unreadable(phrase("has a CFE inside {root!r}, which is not an envelope", root=root[-80:]))
        return True

    def data(self, text: str) -> None:
        if self._builder is not None:
            self._builder.data(text)

    def end(self, tag: str) -> None:
        name = self._path.pop()
        if self._builder is None:
            return
        element = self._builder.end(name)
        if len(self._path) >= self._built_from:
            return
        self._builder = None
        if name == "CFE":
            self.documents.append(element)
            self._count += 1
            self._elements = 0
        else:
            self._announced = element.findtext("CantCFE")

    def check_count(self) -> None:
        announced = (self._announced or "").strip()[:20]
        if announced and announced.lstrip("+0") != str(self._count):
            raise Unreadable(
                phrase(
                    "is an envelope whose cover announces {announced!r} documents, but it has {count}",
                    announced=announced,
                    count=self._count,
                )
            )
