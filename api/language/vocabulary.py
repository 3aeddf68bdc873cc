"""The names that are codes in the service, and words for people."""

from decimal import Decimal

from api.language.terms import kind_of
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
    "transmission": phrase("Transmission"),
    "assets": phrase("Assets"),
    "indexation": phrase("Indexation"),
    "low-voltage": phrase("Low voltage"),
    "distribution": phrase("Distribution"),
    "transitional-tolls": phrase("Transitional tolls"),
}
"""Statuses, roles and subjects."""


def typed(table: str | None, column: str, value: object) -> tuple[str, object]:
    """A logged field as a `number`, a `term` or plain `text`, so that no code is shown as a number."""
    kind = kind_of(table, column)
    if kind == "number":
        number = Decimal(str(value))
        # The log drops trailing zeros. Adding 0.00 gives an amount its cents back, and rounds nothing.
        return "number", EXACT.add(number, Decimal("0.00")) if column == "amount" else number
    return "term" if kind == "term" else "text", value
