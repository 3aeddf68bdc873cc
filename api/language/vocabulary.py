"""The names that are codes in the service, and words on a page."""

from decimal import Decimal
from functools import cache

from api.files.reading.tables.shapes import Field, Kind, shape_of
from api.files.reading.values.words import SPANISH
from ledger.facts import TABLES
from ledger.phrases import phrase
from ledger.values import EXACT

LABELS: dict[str, str] = {
    "computed": phrase("computed"),
    "stated": phrase("stated"),
    "sealed": phrase("sealed"),
    "provisional": phrase("provisional"),
    "transmitter": phrase("transmitter"),
    "regulator": phrase("regulator"),
    "auditor": phrase("auditor"),
    "agent": phrase("agent"),
    "operator": phrase("operator"),
    "rules": phrase("rules"),
    "seals": phrase("seals"),
    "number": phrase("number"),
    "into": phrase("into"),
    "differences": phrase("differences"),
    "transmission": phrase("Transmission"),
    "assets": phrase("Assets"),
    "indexation": phrase("Indexation"),
    "low-voltage": phrase("Low voltage"),
    "distribution": phrase("Distribution"),
    "transitional-tolls": phrase("Transitional tolls"),
}
"""Statuses, roles, the columns of decisions, which no import names, and subjects."""


@cache
def _fields() -> dict[tuple[str | None, str], Field]:
    return {
        (name, field.name): field
        for name, table in TABLES.items()
        if table.importable
        for field in shape_of(table.kind).fields
    }


@cache
def spanish_terms() -> dict[str, str]:
    choices = {name: names[0] for name, names in SPANISH.items() if name.islower()}
    return choices | {name: table.spanish for name, table in TABLES.items()}


@cache
def spanish_columns() -> dict[str, dict[str | None, str]]:
    """Each column's heading, in each table that has it."""
    headings: dict[str, dict[str | None, str]] = {}
    for (table, column), field in _fields().items():
        if field.headings[1:]:
            headings.setdefault(column, {})[table] = field.headings[1]
    return headings


def typed(table: str | None, column: str, value: object) -> tuple[str, object]:
    """A logged field as a `number`, a `term` or plain `text`, so that no code is shown as a number."""
    field = _fields().get((table, column))
    if field and field.kind is Kind.NUMBER:
        number = Decimal(str(value))
        # The log drops trailing zeros. Adding 0.00 gives an amount its cents back, and rounds nothing.
        return "number", EXACT.add(number, Decimal("0.00")) if column == "amount" else number
    return "term" if field and field.kind is Kind.CHOICE else "text", value
