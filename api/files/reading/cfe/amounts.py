"""A document's lines, net of VAT and of its global discounts, held against its totals."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from api.files.reading.cfe.fields import BadDocument, Fields
from ledger.phrases import phrase
from projections.kernel.money import ZERO, allocate, cents

_TOTALS = {
    1: "MntNoGrv",
    16: "MntNoGrv",
    2: "MntNetoIvaTasaMin",
    3: "MntNetoIVATasaBasica",
    4: "MntNetoIVAOtra",
    10: "MntExpoyAsim",
    12: "MntIVaenSusp",
}
"""By `IndFact`, the net total that a line is part of."""
_NOT_BILLABLE = (5, 6, 7, 11)
"""Free goods, amounts such as rounding, and taxes collected for the state."""
_VAT = {
    "MntNetoIvaTasaMin": ("MntIVATasaMin", "IVATasaMin", Decimal(10)),
    "MntNetoIVATasaBasica": ("MntIVATasaBasica", "IVATasaBasica", Decimal(22)),
}
"""By net total: the fields of its VAT and of its rate, and the rate where none is given."""
_SIGNS = {"D": -1, "R": 1}
_MAX_RATIO = 1000
_CENT = Decimal("0.01")


class Line(NamedTuple):
    codes: tuple[str, ...]
    name: str
    net: Decimal | None
    """None if it is not billable."""


def lines_of(body: Fields) -> tuple[Line, ...]:
    header, items = body.part("Encabezado"), body.part("Detalle").parts("Item")
    if not items:
        raise BadDocument(phrase("it has no {field}", field="Item"))
    written: defaultdict[str | None, dict[int, Decimal]] = defaultdict(dict)
    for index, item in enumerate(items):
        written[_class_of(item, "IndFact")][index] = item.amount("MontoItem")
    totals, adjustments = header.part("Totales"), _adjustments(body)
    has_vat = _includes_vat(header.part("IdDoc"))
    nets: dict[int, Decimal] = {}
    for name in dict.fromkeys(_TOTALS.values()):
        nets |= _net(written[name], adjustments[name], totals, name, has_vat)
    return tuple(
        Line(tuple(code.text("Cod") for code in item.parts("CodItem")), item.required("NomItem"), nets.get(i))
        for i, item in enumerate(items)
    )


def _class_of(fields: Fields, name: str) -> str | None:
    indicator = fields.whole(name)
    if indicator not in _TOTALS and indicator not in _NOT_BILLABLE:
        raise fields.invalid(name)
    return _TOTALS.get(indicator)


def _includes_vat(identity: Fields) -> bool:
    """3 marks an issuer who charges no VAT. 2 includes a farm tax, which no toll bears."""
    mark = identity.text("MntBruto")
    if mark not in ("", "0", "1", "3"):
        raise BadDocument(phrase("its lines include taxes other than VAT (MntBruto is {mark!r})", mark=mark))
    return mark == "1"


def _adjustments(body: Fields) -> defaultdict[str | None, Decimal]:
    """Surcharges less discounts, by class. Each is an amount, even one that is called a percentage."""
    sums: defaultdict[str | None, Decimal] = defaultdict(Decimal)
    for each in body.part("DscRcgGlobal").parts("DRG_Item"):
        if (sign := _SIGNS.get(each.required("TpoMovDR"))) is None:
            raise each.invalid("TpoMovDR")
        sums[_class_of(each, "IndFactDR")] += sign * each.amount("ValorDR")
    return sums


def _net(
    lines: dict[int, Decimal], adjustment: Decimal, totals: Fields, name: str, has_vat: bool
) -> dict[int, Decimal]:
    """One class's net total, shared among its lines."""
    stated, plain_sum = totals.amount(name, ZERO), sum(lines.values(), ZERO)
    if not (lines or stated or adjustment):
        return {}
    gross = plain_sum + adjustment
    net, slack, ratio = gross, ZERO, Decimal(1)
    if has_vat and name in _VAT:
        vat, rate, usual_rate = _VAT[name]
        ratio = 100 / (100 + abs(totals.amount(rate, usual_rate)))
        net = gross * ratio
        # An issuer rounds its VAT in its own way. More is allowed where its totals add up to the lines.
        adds_up = stated + totals.amount(vat, ZERO) == gross
        slack = _CENT * (len(lines) + (100 if adds_up else 5)) if lines else ZERO
    elif has_vat and name == "MntNetoIVAOtra":
        net = gross - totals.amount("MntIVAOtra", ZERO)
    if abs(cents(net) - cents(stated)) > slack:
        raise BadDocument(
            phrase(
                "its lines come to {lines} net of VAT, but its {field} is {total}",
                lines=cents(net),
                field=name,
                total=cents(stated),
            )
        )
    # Lines that all but cancel out give no more of a proportion than lines that do.
    if abs(stated) > abs(plain_sum) * _MAX_RATIO:
        raise BadDocument(phrase("it has no lines over which to share its {field}", field=name))
    if stated == plain_sum and ratio == 1:
        return lines
    return _shared(stated, lines, stated / plain_sum if plain_sum else ratio)


def _shared(net: Decimal, lines: dict[int, Decimal], ratio: Decimal) -> dict[int, Decimal]:
    """To the cent, and adding up exactly. Negative lines are shared apart, as weights must agree in sign."""
    charges = {f"{index:06}": amount for index, amount in lines.items() if amount > 0}
    credits = {f"{index:06}": amount for index, amount in lines.items() if amount < 0}
    shares = allocate(sum(credits.values(), ZERO) * ratio, credits) if credits else {}
    shares |= allocate(net - sum(shares.values(), ZERO), charges)
    return {index: shares.get(f"{index:06}", ZERO) for index in lines}
