"""What the titles, notes and headings of an interval file say of its readings' unit, scale and direction."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.formats.sheet import Row, Sheet, trim
from api.files.reading.meters.doubts import Doubt
from api.files.reading.values.numbers import written
from api.files.reading.values.words import UNITS
from ledger.phrases import phrase
from ledger.values import unaccented

_UNIT = re.compile(r"(?:\b(?:en|in|unidad(?:es)?|units?|uom)\b[ :=]*|[(\[])([km]wh?)\b(?![)\]][ :=]*[0-9])")
_SCALES = {
    re.compile(r"\b(?:miles|thousands?)\b"): Decimal(1000),
    re.compile(r"\b(?:millones|millions?|gwh?)\b"): Decimal(1_000_000),
    re.compile(r"\bwh\b|[(\[]w[)\]]|\b(?:en|in) (?:w|watts|vatios)\b"): Decimal("0.001"),
}
MULTIPLIER = (
    r"constante?(?: del?)?(?: \w+)?|multiplicador|multiplier|kte|cte|factor de (?:multiplicacion"
    r"|escala|medida)"
)
_FACTOR = re.compile(
    rf"(?:\b(?:{MULTIPLIER}|factor|escala|scale|scale factor)[ :=x]*|(?:^|[ (]|wh?)[x×*] ?)([0-9][0-9.,]*)"
)
_INJECTION = re.compile(r"\b(?:inyec\w+|inject\w+|energia generada|curva de generacion)")
_UTC = re.compile(r"\b(?:utc|gmt)\b(?! ?[-+−] ?0?[1-9])")


class Titles:
    """The rows of text around the readings."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.texts = [(number, " ".join(filter(None, map(trim, cells)))[:500]) for number, cells in rows]

    @property
    def unit(self) -> str | None:
        units = {UNITS[unit] for _, text in self.texts for unit in _UNIT.findall(unaccented(text))}
        return units.pop() if len(units) == 1 else None

    @property
    def say_injected(self) -> bool:
        return any(_INJECTION.search(unaccented(text)) for _, text in self.texts)

    @property
    def say_utc(self) -> bool:
        return any(_UTC.search(unaccented(text)) for _, text in self.texts)

    def refuse_scale(self, sheet: Sheet) -> None:
        """Only the user knows whether the readings have been multiplied already."""
        for row, text in self.texts:
            refuse_scale(sheet, row, text, [scale for scale in _scales(unaccented(text)) if scale > 0])


def refuse_scale(sheet: Sheet, row: int, text: str, scales: list[Decimal]) -> None:
    if set(scales) <= {1}:
        return
    message = phrase("gives a scale or a multiplier, which the readings may need; set `scale` in a layout")
    answers = (
        Answer(phrase("Multiply the readings by {scale}", scale=f"{scale:f}"), {"scale": scale})
        for scale in sorted({scale.normalize() + 0 for scale in scales} - {Decimal(1)}, reverse=True)[:5]
    )
    raise Doubt(
        sheet.problem(message, row, value=text),
        *answers,
        Answer(phrase("Take the readings as they are"), {"scale": 1}),
    )


def _scales(text: str) -> Iterator[Decimal]:
    yield from (scale for form, scale in _SCALES.items() if form.search(text))
    for factor in _FACTOR.findall(text):
        yield from written(factor.rstrip(".,")).values.values()
