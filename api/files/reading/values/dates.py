"""Years, months and days as people write them, and the evidence for a column's date order."""

import re
from calendar import monthrange
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from api.files.intake import Answer
from api.files.reading.formats.sheet import trim
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR, Month, montevideo, unaccented

ORDERS = ("dmy", "mdy")

_NAMES = (
    "enero january",
    "febrero february",
    "marzo march",
    "abril april",
    "mayo may",
    "junio june",
    "julio july",
    "agosto august",
    "setiembre septiembre september",
    "octubre october",
    "noviembre november",
    "diciembre december",
)
MONTH_NAMES = {
    name[:length]: number
    for number, names in enumerate(_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
}
_WEEKDAY = re.compile(r"^(lunes|martes|miercoles|jueves|viernes|sabado|domingo|[a-z]{3,6}day),? +")
_TIME = re.compile(
    r"(?:t|,? +)(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})[0-9:.]* ?(?:(?P<half>[ap])\.? ?m\.?)? ?"
    r"(?P<zone>(?:z|utc|gmt)? ?(?:(?P<hours>[-+][0-9]{1,2}?):?(?P<minutes>[0-9]{2})?)?)$"
)
_YEAR = re.compile(r"([12])[.,\s]?([0-9]{3})(?:[.,]0+)?")
_Y, _YY, _M, _D = (
    "(?P<y>[0-9]{4})",
    "(?P<y>[0-9]{4}|[0-9]{2})",
    "(?P<m>[0-9]{1,2})",
    "(?P<d>[0-9]{1,2})",
)
_NAME, _GAP, _LOOSE = r"(?P<m>[a-z]{3,10})\.?", " ?[-/.] ?", "(?: del? |, ?|[-/. ']| - )?"
_EITHER_ORDER = re.compile(f"{_D}{_GAP}{_M}{_GAP}{_YY}")
_ONE_ORDER = [
    re.compile(form)
    for form in (
        f"{_Y}(?: ?[-/] ?| ?m| ){_M}",
        f"{_Y}[._]?(?P<m>[0-9]{{2}})",
        f"{_Y}{_GAP}{_M}{_GAP}{_D}",
        f"{_Y}(?P<m>[0-9]{{2}})(?P<d>[0-9]{{2}})",
        f"{_M}{_GAP}{_Y}",
        f"{_NAME}{_LOOSE}{_YY}",
        f"{_Y}{_LOOSE}{_NAME}",
        f"{_D}{_LOOSE}{_NAME}{_LOOSE}{_YY}",
        f"{_NAME} {_D},? {_Y}",
        f"{_Y}{_GAP}{_NAME}{_GAP}{_D}",
    )
]


class When(NamedTuple):
    """A month, with its day if one was written."""

    year: int
    month: int
    day: int | None

    @property
    def is_edge(self) -> bool:
        return self.day in (None, 1, monthrange(self.year, self.month)[1])


@lru_cache(maxsize=4096)
def readings(text: str) -> dict[str, When]:
    """What a date is under each order that can read it. Empty if it is no date."""
    if len(text) > 60:
        return {}
    text = " ".join(unaccented(re.sub("[‐‑–−]", "-", text)).split())
    text = _TIME.sub("", _WEEKDAY.sub("", text))
    if found := _EITHER_ORDER.fullmatch(text):
        first, second, year = found.groups()
        both = {"dmy": _when(year, second, first), "mdy": _when(year, first, second)}
        return {order: when for order, when in both.items() if when}
    for form in _ONE_ORDER:
        if (found := form.fullmatch(text)) and (
            when := _when(found["y"], found["m"], found.groupdict().get("d"))
        ):
            return dict.fromkeys(ORDERS, when)
    return {}


def _when(year: str, month: str, day: str | None) -> When | None:
    full_year = int(year) + (0 if len(year) == 4 else 2000 if int(year) < 50 else 1900)
    number = int(month) if month.isdigit() else MONTH_NAMES.get(month, 0)
    if not (FIRST_YEAR <= full_year <= LAST_YEAR and 1 <= number <= 12):
        return None
    if day is not None and not 1 <= int(day) <= monthrange(full_year, number)[1]:
        return None
    return When(full_year, number, int(day) if day else None)


def in_montevideo(when: When, text: str) -> When:
    """The day on which a time with an offset falls. Midnight is how a program writes a bare date."""
    time = _TIME.search(text.lower()) if ":" in text else None
    if not (time and time["zone"].strip() and when.day):
        return when
    hour = int(time["hour"]) % 12 + 12 * (time["half"] == "p") if time["half"] else int(time["hour"])
    if not (clock := timedelta(hours=hour, minutes=int(time["minute"]))):
        return when
    hours = time["hours"] or "+0"
    offset = timedelta(hours=int(hours), minutes=int(hours[0] + (time["minutes"] or "0")))
    if abs(offset) > timedelta(hours=14):
        raise BadValue(phrase("expected an offset from UTC of at most 14 hours"))
    local = (datetime(when.year, when.month, when.day, tzinfo=timezone(offset)) + clock).astimezone(
        montevideo()
    )
    return When(local.year, local.month, local.day) if FIRST_YEAR <= local.year <= LAST_YEAR else when


def year_in(text: str) -> int | None:
    """A year, even one that a spreadsheet has dressed as a quantity: 2.025 or 2025,00."""
    found = _YEAR.fullmatch(text)
    year = int(found[1] + found[2]) if found else 0
    return year if FIRST_YEAR <= year <= LAST_YEAR else None


def month_number(text: str) -> int | None:
    """A month with no year: 3, 03, M03, mar or Marzo."""
    word = unaccented(text[:20]).rstrip(".")
    return int(word.lstrip("m")) if re.fullmatch(r"m?(0?[1-9]|1[0-2])", word) else MONTH_NAMES.get(word)


@dataclass
class DateOrder:
    """One column's date order. It is shown every date first, and only then asked to read them."""

    option: str | None = None
    monthly: bool = False
    proofs: dict[str, str] = field(default_factory=dict)
    """For each order, a date that only it can read."""
    off_edge: set[str] = field(default_factory=set)
    """The orders under which some date is neither the first nor the last of its month."""
    doubtful: bool = False
    days: set[tuple[int, int | None]] = field(default_factory=set)
    """The months and days of the dates that have one reading."""
    moved: str | None = None
    """A time that its offset put in another month."""

    @property
    def looks_swapped(self) -> bool:
        """An Excel of the other order opens 1/2, 1/3 and 1/4 as the first days of January."""
        early_january = {(1, day) for day in range(1, 13)}
        return (
            self.monthly
            and not (self.doubtful or self.proofs)
            and len(self.days) > 1
            and self.days <= early_january
        )

    def observe(self, cell: str) -> None:
        found = readings(trim(cell))
        if len(found) == 1:
            self.proofs.setdefault(next(iter(found)), trim(cell))
        elif found and found["dmy"] != found["mdy"]:
            self.doubtful = True
            self.off_edge.update(order for order, when in found.items() if not when.is_edge)
        elif found:
            self.days.add(found["dmy"][1:])
            self.off_edge.update(() if found["dmy"].is_edge else ORDERS)

    def settle(self) -> str | None:
        """The option applies to every column of an import, so it gives way in one that leaves no doubt."""
        if self.option and (self.doubtful or len(self.proofs) != 1):
            return self.option
        if self.proofs:
            return next(iter(self.proofs))
        on_edge = set(ORDERS) - self.off_edge
        return on_edge.pop() if self.monthly and len(on_edge) == 1 else None

    def month(self, text: str) -> Month:
        if not readings(text):
            raise _no_date(text, phrase("expected a month such as 2025-03, 03/2025 or mar-25"))
        return Month.of(*self._read(text)[:2])

    def period(self, text: str) -> int | Month:
        if not year_in(text) and not readings(text):
            raise _no_date(text, phrase("expected a year such as 2025 or a month such as 2025-03"))
        return year_in(text) or self.month(text)

    def day(self, text: str) -> date:
        year, month, day = self._read(text) if readings(text) else (0, 0, None)
        if day is None:
            raise _no_date(text, phrase("expected a date such as 2025-03-31 or 31/03/2025"))
        return date(year, month, day)

    def _read(self, text: str) -> When:
        written = self._as_written(text)
        local = in_montevideo(written, text)
        if local[:2] != written[:2]:
            self.moved = self.moved or text
        return local

    def _as_written(self, text: str) -> When:
        found, order = readings(text), self.settle()
        if order in found:
            return found[order]
        if order and order == self.option:
            raise BadValue(phrase("is not a date under --dates {order}", order=order))
        if order:
            message = phrase(
                "has its day and month the other way round from {example}, in the same column; use one order",
                example=self.proofs[order],
            )
            raise BadValue(message)
        if len(set(found.values())) > 1:
            raise BadValue(
                phrase(
                    "may have the day or the month first, and nothing in the column says which; "
                    "give --dates dmy or --dates mdy"
                ),
                answers=[
                    Answer(phrase("The day is first."), {"dates": "dmy"}),
                    Answer(phrase("The month is first."), {"dates": "mdy"}),
                ],
            )
        return next(iter(found.values()))


def _no_date(text: str, expected: str) -> BadValue:
    if re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]+)?", text):
        return BadValue(phrase("looks like a date that has lost its format; format the column as dates"))
    return BadValue(expected)
