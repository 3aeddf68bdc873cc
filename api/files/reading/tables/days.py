"""Dates with a day, in the tables whose rows start or end something that is billed by whole months."""

import re
from calendar import monthrange
from collections.abc import Callable, Iterator

from api.files.reading.formats.sheet import trim
from api.files.reading.tables.headers import Header
from api.files.reading.values.dates import DateOrder
from api.files.reading.values.numbers import is_dash
from api.files.reading.values.words import BadValue, spoken
from ledger.phrases import phrase

_BY_WHOLE_MONTHS = ("contracts", "charges", "availability", "asset-service")
_NO_END = re.compile(r"indefinid[oa]|sin (fin|plazo|fecha|vencimiento)|vigente|none|open|n a|.*\b9999\b.*")
_AN_END = re.compile(r"\b(venc\w*|vto|expir\w*|baja|caduc\w*|finaliza\w*|termin\w*|fin|end|hasta)\b")


def or_no_end(parse: Callable[[str], object], cell: str) -> object:
    return None if is_dash(trim(cell)) or _NO_END.fullmatch(spoken(cell)) else parse(cell)


def day_after_the_first(order: DateOrder, cell: str) -> int | None:
    """The first is how a spreadsheet writes a bare month."""
    try:
        day = order.day(trim(cell)).day
    except BadValue:
        return None
    return day if day > 1 else None


class MidMonth:
    """Notes the dates of a sheet that fall inside a month, to say what became of them."""

    def __init__(self, header: Header) -> None:
        self._header = header
        self._dates: dict[str, dict[str, None]] = {}

    def watching(
        self, name: str, order: DateOrder, parse: Callable[[str], object]
    ) -> Callable[[str], object]:
        def watched(cell: str) -> object:
            if day_after_the_first(order, cell):
                date = order.day(trim(cell))
                if name != "until" or date.day < monthrange(date.year, date.month)[1]:
                    self._dates.setdefault(name, {})[date.isoformat()] = None
            return parse(cell)

        return watched if self._header.shape.name in _BY_WHOLE_MONTHS else parse

    def notices(self) -> Iterator[str]:
        header = self._header
        for name, dates in self._dates.items():
            listed = ", ".join([*dates][:5]) + ("…" if len(dates) > 5 else "")
            values = {"place": header.sheet.label, "column": name, "dates": listed}
            if header.shape.name == "availability":
                yield phrase(
                    "{place}: {column} has a date in mid-month ({dates}). Any part of a month with the "
                    "network counts as the whole month, so a loss takes effect in the next one.",
                    **values,
                )
            else:
                yield phrase(
                    "{place}: {column} has a date in mid-month ({dates}). A month is billed whole, so the "
                    "row counts for all of that month.",
                    **values,
                )
        if header.shape.name == "contracts" and header.shape.field("until") in header.absent:
            for heading in (each for each in header.extras if _AN_END.search(spoken(each))):
                yield phrase(
                    "{place}: the column {column} was not read. If the contracts end then, and are not "
                    "renewed, head it until or hasta.",
                    place=header.sheet.label,
                    column=heading,
                )
