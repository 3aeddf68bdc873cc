"""What a title, a note or a sheet's name says about the rows that it heads."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

from api.files.reading.evidence.remarks import currency_of, may_be_forecast, may_cancel, may_count_against
from api.files.reading.evidence.vocabulary import (
    ACTUAL,
    BELONGS_TO,
    CANCELLED,
    CREDIT_NOTE,
    EXCHANGE,
    FORECAST,
    INVOICES_RECEIVED,
    MONTH_BEFORE,
    OTHER_BOOKS,
    PAYMENT,
    is_only,
    may_include_vat,
    mentions,
    starts_with,
)
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.dates import MONTH_NAMES, readings
from api.files.reading.values.months import NamedMonth, month_spanned, months_named
from api.files.reading.values.units import currencies_in, scale_in
from api.files.reading.values.words import words
from ledger.values import unaccented

_IN_CURRENCY = re.compile(
    r"(?:\ben|\bin|moneda|currency|divisa|miles de|millones de|thousands of|millions of"
    r"|\()[ :]*((?:[^\s,;()]+ ?){1,2})"
)
_NOT_THE_MONTH = (
    r"al?|hasta|desde|from|through|to|since|as of|acumulad[oa]s?|cumulative|ytd|actualiz\w+|updated"
    r"|emitid[oa]s?"
    r"|emision|issued|impres\w+|printed|generad[oa]|generated|cierre|precios|prices|base|version"
    r"|revis\w+|fecha|date"
    rf"|decreto|resolucion|{PAYMENT}|{EXCHANGE}"
)
_LABELLED_MONTH = r"mes|month|periodo|period|correspond\w+|consumos?|servicios?"
_MONTHLY = (
    r"(?:importes?|valor(?:es)?|montos?|cifras|remuneracion) (?:mensual(?:es)?|por mes)"
    r"|monthly (?:amounts|values|figures|remuneration)"
    r"|(?:usd|uyu|pesos|dolares) (?:por |per |a )?(?:mes|month)"
)
_PESOS = re.compile(
    r"(?i:(?:^|\ben |moneda(?: del? \w+)?:? |\(|^(?:importe|monto) )\$(?![\w$]| ?[0-9])|moneda: nacional)"
    r"|^(?:\w+ )?M\.?N\.?$"
)
"""In Spanish, amounts that are said to be `en $` are in pesos."""
OFFICE = r"gerencia|departamento|depto|division|direccion|oficina|area|sector|unidad|department|office"
_AMOUNTS = r"importes?|valores|montos?|cifras|datos|amounts?|figures|values|expresad[oa]s?|tod[oa]s?|all"
_CANCELLED = r"anulad[oa]s|anulaciones|rechazadas|cancell?ed|void(?:ed)?|dad[oa]s de baja|sin efecto"
_CREDITS = r"devoluciones|creditos|bonificaciones|abonos|refunds|credits"
TRIAL = r"pruebas?|tests?|ejemplos?"
_NOT_FACTS = rf"(?:facturas )?(?:bajas|{TRIAL}|(?:pendientes de|sin|por|a) (?:emi|factur)\w+)"
_MONTH_NAME = "|".join(MONTH_NAMES)
_DISUSED = r"no usar|do not use|obsolet[oae]s?"
DATE = rf"del?|a|al|[0-9]+|(?:{_MONTH_NAME})[0-9]*"
"""A word of a date or a period."""
_LIST_OF = r"(?:(?:libro|listado|lista|detalle|informe|reporte|registro|diario|planilla|resumen) (?:de )?)?"
_ALSO_OTHERS = (
    r"y|e|and|con|with|sin|without|no|not|inclu\w+|exclu\w+|net[oa]s?|menos|salvo|excepto|ningun[oa]|none"
    r"|incl?|excl?|non|except|(?<=anulad[oa]s )(?:quit|elimin|descont|filtr)ad[oa]s|removed"
    r"|facturas notas|^las .* en negativo"
)
_CUMULATIVE = r"(?:importes|valores|montos|cifras) acumulad[oa]s|cumulative (?:amounts|values|figures)"
_LOOK = (
    r"en (?:color|rojo|amarillo|verde|azul|gris|naranja|celeste|negrita|cursiva)"
    r"|(?:resalt|sombre|pint)ad[oa]s?"
    r"|in (?:red|yellow|green|blue|gr[ae]y|orange|bold|italics)|highlighted|shaded|^(?:rojo|amarillo|gris)"
)


class About(Enum):
    CURRENCY = auto()
    SCALE = auto()
    MONTHLY = auto()
    MONTH = auto()
    ARREARS = auto()
    VAT = auto()
    CREDIT = auto()
    CANCELLED = auto()
    FORECAST = auto()
    NO_REVENUE = auto()
    """That the rows are of another book with the same columns, such as collections or purchases."""
    OLD_COPY = auto()
    CUMULATIVE = auto()
    LOOK = auto()
    """That the rows of some colour differ from the rest in a way that matters."""


class Claim(NamedTuple):
    about: About
    value: Any = True
    is_explicit: bool = True
    """Whether the words leave little doubt that it is about the rows' amounts or month."""


def claims_in(text: str) -> Iterator[Claim]:
    if mentions(_LOOK, text):
        matters = mentions(f"{CANCELLED}|{CREDIT_NOTE}|{FORECAST}", text) or currency_in(text)
        yield from [Claim(About.LOOK)] if matters and not mentions(PAYMENT, text) else []
        return
    yield from _about_amounts(text)
    yield from _about_rows(text)


def _about_amounts(text: str) -> Iterator[Claim]:
    if mentions(_CUMULATIVE, text):
        yield Claim(About.CUMULATIVE)
    is_of_amounts = mentions(_AMOUNTS, text) or len(words(text)) <= 4
    if currency := _currency(text):
        yield Claim(About.CURRENCY, currency, is_of_amounts and not mentions(PAYMENT, text))
    if scale := scale_in(text):
        yield Claim(About.SCALE, scale)
    if mentions(_MONTHLY, text):
        yield Claim(About.MONTHLY)
    if month := _month(text):
        yield Claim(
            About.MONTH, month, starts_with(_LABELLED_MONTH, text) or mentions("facturado|billed", text)
        )
    if mentions(MONTH_BEFORE, text) and not mentions(
        f"pagos?|cobros?|paid|total|vs|compar\\w+|{EXCHANGE}", text
    ):
        yield Claim(About.ARREARS)
    if may_include_vat(text):
        yield Claim(About.VAT)


def _about_rows(text: str) -> Iterator[Claim]:
    text = re.sub(r"(?i)^\W*(?:menos|less)\b\W*|(?<=anuladas) [yo] (?=rechazadas)", " ", text)
    is_exclusive = not mentions(_ALSO_OTHERS, text)
    if is_exclusive and (
        is_only(rf"(?:{CREDIT_NOTE}|{_CREDITS})(?: (?:de|[0-9]+|{_MONTH_NAME}))*", text)
        or mentions(_long(CREDIT_NOTE), text)
    ):
        yield Claim(About.CREDIT, is_explicit=False)
    if (mentions(_DISUSED, text) and len(words(text)) <= 4) or (
        is_exclusive and (mentions(_CANCELLED, text) or is_only(_NOT_FACTS, text))
    ):
        yield Claim(About.CANCELLED, is_explicit=False)
    if mentions(FORECAST, text) and not mentions(
        f"{ACTUAL}|{PAYMENT}|vs|versus|de cuentas|sr|sres|{OFFICE}", text
    ):
        yield Claim(About.FORECAST, is_explicit=mentions(_AMOUNTS, text))
    if is_only(rf"(?:(?:{DATE}) )*{_LIST_OF}(?:{INVOICES_RECEIVED}|{OTHER_BOOKS})(?: (?:{DATE}))*", text):
        yield Claim(About.NO_REVENUE, is_explicit=False)


def claims_of_row(comment: str) -> Iterator[Claim]:
    """A cell's comment is a remark on its row. Excel begins it with its author's name."""
    remark = comment.rpartition(":\n")[2]
    if may_cancel(remark) or may_be_forecast(remark):
        yield Claim(About.CANCELLED)
    if may_count_against(remark):
        yield Claim(About.CREDIT)
    if currency := currency_of(remark):
        yield Claim(About.CURRENCY, currency)
    if starts_with(BELONGS_TO, remark) and len(months := months_named(remark)) == 1:
        yield Claim(About.MONTH, months[0])
    yield from (claim for claim in claims_in(remark) if claim.about in (About.SCALE, About.VAT))


def _long(pattern: str) -> str:
    """Without the abbreviations, which a long title may hold by chance."""
    return rf"(?=\w{{4}})(?:{pattern})"


def _currency(text: str) -> str | None:
    """The one currency named; or of several, the one that follows `en`. An exchange rate names none."""
    text = re.sub(
        r"(?i)\S+ (?:por|per) (?:d[oó]lar|dollar|usd|us\$|u\$s)\b|\b\w+/(?:usd|uyu)\b", " ", text[:300]
    )
    named = currencies_in(text) | ({"UYU"} if _PESOS.search(text) and not currency_in(text) else set())
    if len(named) == 1 and not mentions(EXCHANGE, text):
        return named.pop()
    if starts_with(EXCHANGE, text) or re.search(r"\b(?:y|o|and|or)\b", text):
        return None
    stated = set(filter(None, map(currency_in, _IN_CURRENCY.findall(unaccented(text)))))
    return stated.pop() if len(stated) == 1 else None


def _month(text: str) -> NamedMonth | None:
    label, _, last = text.rpartition(" ")
    if starts_with(_LABELLED_MONTH, label) and len(words(label)) <= 3 and not re.search("[0-9]", label):
        # A workbook holds `Mes facturado: marzo 2025` as a date.
        months = {NamedMonth(when.year, when.month) for when in readings(last).values() if when.is_edge}
        if len(months) == 1:
            return months.pop()
    if period := month_spanned(text):
        return period
    found = months_named(text)
    is_other = mentions(_NOT_THE_MONTH, text) and not mentions(r"correspond\w+|facturado|billed", text)
    return found[0] if len(found) == 1 and not is_other else None
