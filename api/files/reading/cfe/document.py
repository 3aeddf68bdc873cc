"""What one electronic document says, before any layout is applied to it."""

import re
from contextlib import suppress
from dataclasses import field
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from api.files.reading.cfe.amounts import Line, lines_of
from api.files.reading.cfe.fields import BadDocument, Fields, text_of
from api.files.reading.cfe.kinds import NOT_REVENUE, REVENUE, Kind
from ledger.errors import Problem
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.values import Month

_SERIES = re.compile(r"[A-Za-z0-9]{1,2}")
_RUT = re.compile(r"[0-9]{1,12}")
_CURRENCY = re.compile(r"[A-Z]{3}")
_BY_RUT = "2"


class Place(NamedTuple):
    """Where a document is, and what a message calls it."""

    file: str
    path: str | None
    label: str

    def problem(self, cause: str, value: str | None = None) -> Problem:
        message = phrase("{document}: {cause}", document=self.label, cause=cause)
        return Problem(message, self.file, self.path, value=value)

    def __str__(self) -> str:
        return "/".join(filter(None, (self.file, self.path)))


class Buyer(NamedTuple):
    document: str
    is_rut: bool
    name: str


@immutable
class Sale:
    """An invoice, or a note on one. Two copies of a document are equal."""

    place: Place = field(compare=False)
    issuer: str
    code: int
    number: str
    """As the ledger has it, with its type's prefix."""
    issued: date
    period: tuple[Month, ...]
    """The months that it begins and ends in: none, one or two."""
    buyer: Buyer
    currency: str
    lines: tuple[Line, ...]
    references: tuple[str, ...]

    @property
    def kind(self) -> Kind:
        return REVENUE[self.code]


class Spoilt(NamedTuple):
    """A document that cannot be read. It matters only if its issuer's documents are the ones wanted."""

    issuer: str | None
    problem: Problem


def body_of(element: Element) -> Element | None:
    return next((child for child in element if child.find("Encabezado") is not None), None)


def items_of(element: Element) -> list[Element]:
    """The lines that rows count, whatever the document is."""
    return element.findall("*/Detalle/Item")


def label_of(element: Element) -> str:
    """Its type and number, as far as they can be told."""
    found = (element.find(f"*/Encabezado/IdDoc/{name}") for name in ("TipoCFE", "Serie", "Nro"))
    code, series, number = ("?" if each is None else _printable(text_of(each)[:20]) for each in found)
    kind = REVENUE.get(int(code)) if code.isdecimal() else None
    return f"{kind.name if kind else 'CFE'} ({code}) {series}-{number}"


def _printable(text: str) -> str:
    return text if text and text.isprintable() else "?"


def read_document(element: Element, file: str, path: str | None) -> Sale | Spoilt | None:
    """None for a document that is not revenue."""
    place, body = Place(file, path, label_of(element)), Fields(body_of(element))
    try:
        if len(element.findall("*/Encabezado")) > 1:
            raise BadDocument(phrase("it has {field} more than once", field="Encabezado"))
        return _sale(body, place)
    except BadDocument as error:
        issuer = None
        with suppress(BadDocument):
            issuer = _issuer(body)
        return Spoilt(issuer, place.problem(error.message))


def _issuer(body: Fields) -> str:
    return body.part("Encabezado").part("Emisor").matching("RUCEmisor", _RUT)[0].zfill(12)


def _sale(body: Fields, place: Place) -> Sale | None:
    header = body.part("Encabezado")
    identity = header.part("IdDoc")
    code = identity.whole("TipoCFE")
    if code in NOT_REVENUE or (identity.text("IndCobPropia") and identity.whole("IndCobPropia") == 1):
        return None
    if code not in REVENUE:
        raise identity.invalid("TipoCFE")
    kind, buyer = REVENUE[code], header.part("Receptor")
    local_document = buyer.text("DocRecep")
    return Sale(
        place=place,
        issuer=_issuer(body),
        code=code,
        number=kind.numbered(_number(identity, "Nro")),
        issued=identity.day("FchEmis"),
        period=_period(identity),
        buyer=Buyer(
            local_document or buyer.text("DocRecepExt"),
            bool(local_document) and buyer.text("TipoDocRecep") == _BY_RUT,
            buyer.text("RznSocRecep"),
        ),
        currency=header.part("Totales").matching("TpoMoneda", _CURRENCY)[0],
        lines=lines_of(body),
        references=_references(body, kind.corrects) if kind.corrects else (),
    )


def _number(fields: Fields, name: str) -> str:
    return f"{fields.matching('Serie', _SERIES)[0].upper()}-{fields.whole(name)}"


def _period(identity: Fields) -> tuple[Month, ...]:
    days = [identity.day(name) for name in ("PeriodoDesde", "PeriodoHasta") if identity.text(name)]
    if days != sorted(days):
        raise BadDocument(phrase("its billing period ends before it begins"))
    return tuple(dict.fromkeys(Month.of(day.year, day.month) for day in days))


def _references(body: Fields, usual_code: int) -> tuple[str, ...]:
    """The sales that a note names. A global reference names none."""
    numbers = []
    for each in body.part("Referencia").parts("Referencia"):
        kind = REVENUE.get(each.whole("TpoDocRef") if each.text("TpoDocRef") else usual_code)
        if kind and each.text("NroCFERef"):
            number = _number(each, "NroCFERef") if each.text("Serie") else str(each.whole("NroCFERef"))
            numbers.append(kind.numbered(number))
    return tuple(dict.fromkeys(numbers))
