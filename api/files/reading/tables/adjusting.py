"""From the facts as a file writes them to the facts that it means: their signs, their scale, and no VAT."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pydantic_core._pydantic_core import ValidationError

from api.files.reading.evidence.inquiry import at_stake
from api.files.reading.report import Report
from api.files.reading.tables.found import Found, Numbered
from api.files.reading.tables.shapes import Field
from ledger.facts.base import identify
from ledger.facts.income import UNNUMBERED
from ledger.phrases import phrase
from projections.kernel.money import cents

CREDIT_NOTE_PREFIX = "NC "


def adjust(found: Found, factors: dict[Field, Decimal], report: Report) -> None:
    """`factors` are those that a column's own heading or unit gives."""
    layout, shape = found.header.layout, found.header.shape
    if not (factors or found.negated or found.scales or layout.scale or layout.vat):
        return
    _refuse_double_negation(found, report)
    if layout.scale:
        factors = dict.fromkeys(shape.amounts, layout.scale) | factors
    found.facts = list(_adjusted(found, found.facts, factors, report))
    found.left_out = list(_adjusted(found, found.left_out, factors, report))
    if shape.number and found.negated:
        _tell_notes_apart(found, shape.number.name)


def _adjusted(
    found: Found, rows: list[Numbered], factors: dict[Field, Decimal], report: Report
) -> Iterator[Numbered]:
    header, vat = found.header, found.header.layout.vat
    fields = [field for field in header.places if field in header.shape.amounts or field in factors]
    for number, fact in rows:
        changes = {}
        for field in fields:
            sign = -1 if number in found.negated and field in header.shape.amounts else 1
            factor = sign * factors.get(field, found.scales.get(number, Decimal(1)))
            if (value := getattr(fact, field.name)) and (factor != 1 or vat):
                changes[field.name] = cents(value * factor / (1 + vat)) if vat else value * factor
        try:
            yield number, replace(fact, **changes) if changes else fact
        except ValidationError:
            report.problem(header.sheet.problem(phrase("has too many digits once it is scaled"), number))


def _refuse_double_negation(found: Found, report: Report) -> None:
    """If just the rows to negate are below zero, the file has their sign already."""
    negated = {number: found.amount_of(fact) for number, fact in found.facts if number in found.negated}
    rest = [found.amount_of(fact) for number, fact in found.facts if number not in found.negated]
    signed = {number: amount for number, amount in negated.items() if amount < 0}
    if signed and max(negated.values()) <= 0 and rest and min(rest) >= 0:
        cause = phrase("is already below zero, so the layout's negate would add it; take negate out")
        report.problem(found.header.sheet.problem(at_stake(cause, signed), min(signed)))


def _tell_notes_apart(found: Found, column: str) -> None:
    """Credit notes are numbered on their own, so one may have the number of an invoice."""

    def key(fact: Any) -> str:
        return identify([getattr(fact, column)])

    invoices = {key(fact) for number, fact in found.facts if number not in found.negated} - {
        identify([UNNUMBERED])
    }
    found.facts = [
        (number, replace(fact, **{column: f"{CREDIT_NOTE_PREFIX}{getattr(fact, column)}"[:100]}))
        if number in found.negated and key(fact) in invoices and not getattr(fact, "line", None)
        else (number, fact)
        for number, fact in found.facts
    ]
