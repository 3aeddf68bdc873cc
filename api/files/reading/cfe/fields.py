"""The values of an XML element's children, each checked as it is asked for."""

import re
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element

from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR

_AMOUNT = re.compile(r"[+-]?([0-9]{1,15}(\.[0-9]{0,12})?|\.[0-9]{1,12})")
_WHOLE = re.compile(r"\+?[0-9]{1,15}")
_DAY = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})(Z|[+-][0-9]{2}:[0-9]{2})?")
_MAX_LENGTH = 200


class BadDocument(Exception):
    """A document cannot be read, though the others in its file may be."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


def text_of(element: Element) -> str:
    """On one line, since files are saved with line breaks inside their values."""
    return " ".join((element.text or "").split())[:_MAX_LENGTH]


class Fields:
    """An element that is absent has no fields."""

    def __init__(self, element: Element | None) -> None:
        self._element = Element("") if element is None else element

    def _one(self, name: str) -> Element | None:
        found = self._element.findall(name)
        if len(found) > 1:
            raise BadDocument(phrase("it has {field} more than once", field=name))
        return found[0] if found else None

    def part(self, name: str) -> "Fields":
        return Fields(self._one(name))

    def parts(self, name: str) -> list["Fields"]:
        return list(map(Fields, self._element.findall(name)))

    def text(self, name: str) -> str:
        """Blank if it is absent."""
        found = self._one(name)
        if found is not None and len(found):
            raise BadDocument(phrase("its {field} holds other elements, not a value", field=name))
        return "" if found is None else text_of(found)

    def required(self, name: str) -> str:
        if text := self.text(name):
            return text
        raise BadDocument(phrase("it has no {field}", field=name))

    def matching(self, name: str, pattern: re.Pattern[str]) -> re.Match[str]:
        if match := pattern.fullmatch(self.required(name)):
            return match
        raise self.invalid(name)

    def invalid(self, name: str) -> BadDocument:
        return BadDocument(phrase("{value!r} is not a valid {field}", value=self.text(name)[:80], field=name))

    def whole(self, name: str) -> int:
        return int(self.matching(name, _WHOLE)[0])

    def amount(self, name: str, default: Decimal | None = None) -> Decimal:
        if default is not None and not self.text(name):
            return default
        return Decimal(self.matching(name, _AMOUNT)[0])

    def day(self, name: str) -> date:
        try:
            day = date.fromisoformat(self.matching(name, _DAY)[1])
        except ValueError:
            raise self.invalid(name) from None
        if not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise self.invalid(name)
        return day
