"""Finding a text in events as the pages show them: in either language, and with or without accents."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal

from api.language.choices import SPANISH
from ledger.events import Event
from ledger.facts import Fact
from ledger.values import unaccented

_YES_AND_NO = {"yes": "true", "si": "true", "no": "false"}


class Search:
    """The text is turned once into the forms that the log stores, so that no event has to be formatted."""

    def __init__(self, text: str) -> None:
        self._text = text = unaccented(text).replace("−", "-")
        numbers = {*_numbers(text), *_fractions(text)}
        self._parts = {text, *_numbers(text), *_months(text)}
        terms = {name.lower() for name, words in SPANISH.items() if text in unaccented(words[0])}
        # The log drops the zeros that end a fraction.
        trimmed = {number.rstrip("0").removesuffix(".") for number in numbers if "." in number}
        wholes = terms | trimmed | {f"-{number}" for number in trimmed}
        self._stored_parts = [json.dumps(part, ensure_ascii=False)[1:-1] for part in self._parts]
        self._stored_wholes = [f'":"{whole}"' for whole in wholes]
        self._stored_wholes += [f'":{_YES_AND_NO[text]}'] if text in _YES_AND_NO else []

    def is_in(self, *texts: str | None) -> bool:
        return any(self._text in unaccented(text) for text in texts if text)

    def names(self, kind: type[Event]) -> bool:
        tables = (kind.table.name, kind.table.spanish) if issubclass(kind, Fact) else ()
        return self.is_in(kind.__name__, *tables)

    def is_in_fields(self, state: bytes) -> bool:
        """It looks at an event's stored bytes, and parses only those where a field's name could mislead."""
        stored = unaccented(state.decode(errors="replace")).__contains__
        if any(map(stored, self._stored_wholes)):
            return True
        if not any(map(stored, self._stored_parts)):
            return False
        try:
            values = map(unaccented, _values(json.loads(state)["event"]))
        except (ValueError, TypeError, KeyError):
            # Decoding it will say which event is damaged.
            return True
        return any(part in value for value in values for part in self._parts)


def _numbers(text: str) -> Iterator[str]:
    """`6.695.394,64` and `6,695,394.64` are both `6695394.64`. `1.500` is two numbers."""
    for group, point in (".,", ",."):
        if re.fullmatch(rf"-?([0-9]{{1,3}}([{group}][0-9]{{3}})+|[0-9]+)([{point}][0-9]+)?", text):
            yield text.replace(group, "").replace(point, ".")


def _fractions(text: str) -> Iterator[str]:
    """`9,17%` is stored as `0.0917`."""
    for number in _numbers(text.removesuffix("%").strip()) if text.endswith("%") else ():
        yield f"{Decimal(number).scaleb(-2):f}"


def _months(text: str) -> Iterator[str]:
    """`set 2025`, `setiembre de 2025` and `09/2025` are all `2025-09`."""
    if re.search("[ /-]", text):
        from api.files.reading.values.dates import readings

        yield from (f"{when.year}-{when.month:02}" for when in readings(text).values() if when.day is None)


def _values(content: object) -> Iterator[str]:
    if isinstance(content, (dict, list)):
        for each in content.values() if isinstance(content, dict) else content:
            yield from _values(each)
    elif content is not None:
        yield str(content)
