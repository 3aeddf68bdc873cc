"""How a what-if is written: as strings such as `correction_rate=7%`, or as a mapping of values."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ledger.errors import BadUsage
from ledger.facts import TariffYearOpened
from ledger.phrases import nearest, phrase
from ledger.values import Period, to_decimal
from projections.kernel import Books
from projections.kernel.naming import period_named, spelling

Value: TypeAlias = Decimal | int | bool | str
WhatIf: TypeAlias = Sequence[str] | Mapping[str, Value]
"""`["RART[2011, L500]=1000"]`, or `{"RART[2011, L500]": Decimal(1000)}`."""
Given: TypeAlias = str | tuple[str, Value]

MAX_SETTINGS = 200
TERMS = [name for name in TariffYearOpened.table.columns if name not in ("year", "regime", "currency")]

_MAX_LENGTH = 500
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_TARGET = r"\s*(?P<name>[\w-]+)\s*(\[(?P<place>[^\]]*)\])?\s*"
_SETTING = _TARGET + r"=\s*(?P<value>\S+)\s*"


class Setting(NamedTuple):
    name: str
    period: Period
    key: str | None
    value: Value

    @property
    def may_be_grouped(self) -> bool:
        """Whether it was typed like 7.000, which may be seven or seven thousand."""
        return isinstance(self.value, str) and bool(_GROUPED.fullmatch(self.value))

    @property
    def number(self) -> Decimal:
        if not isinstance(self.value, str):
            return to_decimal(self.value)
        # A comma is the decimal mark, unless it could as well be grouping thousands.
        text = self.value if self.may_be_grouped else self.value.replace(",", ".")
        return to_decimal(text[:-1]) / 100 if text.endswith("%") else to_decimal(text)

    @property
    def choice(self) -> str:
        return str(self.value).casefold()


def listed(settings: WhatIf) -> Sequence[Given]:
    if isinstance(settings, str):
        return [settings]
    if len(settings) > MAX_SETTINGS:
        raise BadUsage(phrase("A what-if takes at most {count} settings.", count=MAX_SETTINGS))
    return list(settings.items()) if isinstance(settings, Mapping) else settings


def as_text(given: Given) -> str:
    return given if isinstance(given, str) else f"{given[0]}={given[1]}"


def parsed(books: Books, given: Given, period: Period) -> Setting:
    """One setting, which applies to `period` unless it names another."""
    pattern, text = (_SETTING, given) if isinstance(given, str) else (_TARGET, str(given[0]))
    if not (match := re.fullmatch(pattern, text[:_MAX_LENGTH])):
        raise ValueError(phrase("expected NAME=VALUE, or NAME[PERIOD, KEY]=VALUE"))
    names = [*TERMS, *books.regulation.figures]
    if (name := spelling(match["name"], names) or spelling(match["name"].replace("-", "_"), names)) is None:
        raise ValueError(phrase("not a rate, a reading or a figure"), nearest(match["name"], names))
    value = match["value"] if isinstance(given, str) else given[1]
    if isinstance(value, str):
        value = value.strip()
    first, _, rest = (part.strip() for part in (match["place"] or "").partition(","))
    if re.fullmatch(r"[0-9]{4}(-[0-9]{2})?", first):
        return Setting(name, period_named(first), rest or None, value)
    return Setting(name, period, (match["place"] or "").strip() or None, value)
