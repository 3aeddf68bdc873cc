"""The months that a title, a heading or a remark names."""

import re
from functools import lru_cache
from typing import NamedTuple

from api.files.reading.values.dates import MONTH_NAMES, ORDERS, readings
from ledger.values import Month, unaccented

_NAME = "|".join(sorted(MONTH_NAMES, key=len, reverse=True))
_YEAR = "(?:19|20|21)[0-9]{2}"
_DAY = re.compile(
    rf"(?<![0-9])(?:[0-9]{{1,4}}[-/.][0-9]{{1,2}}[-/.][0-9]{{1,4}}|[0-9]{{1,2}}(?: de |-|/)(?:{_NAME})\b"
    rf"(?:(?: del? |[-/ ])[0-9]{{2,4}})?)|\b(?:{_NAME}) [0-9]{{1,2}}, {_YEAR}"
)
_MONTH = re.compile(
    rf"(?<![a-z0-9])(?:(?P<name>{_NAME})\.?(?:(?: del? |[-/ ']+)?(?P<year>{_YEAR}|[0-9]{{2}}))?"
    rf"|(?P<year_first>{_YEAR})[- /.]?(?P<number_last>0[1-9]|1[0-2])"
    rf"|(?P<number_first>0?[1-9]|1[0-2])[-/.](?P<year_last>{_YEAR})"
    r"|(?<=[a-z] )(?P<number_short>0[1-9]|1[0-2])/(?P<year_short>[23][0-9]))(?![a-z0-9])"
)


class NamedMonth(NamedTuple):
    """A month, with its year if the text has one."""

    year: int | None
    number: int

    def near(self, other: Month) -> Month:
        """With no year of its own, it is the last such month up to just after `other`."""
        return Month.of(self.year or other.year - (self.number > other.number + 3), self.number)


@lru_cache(maxsize=4096)
def months_named(text: str) -> tuple[NamedMonth, ...]:
    """Whole dates are left out: they say when something was done, not which month it is about."""
    text = _DAY.sub(" ", unaccented(text[:300]).replace("_", " "))
    years = set(re.findall(rf"(?<![0-9]){_YEAR}(?![0-9])", text))
    only_year = years.pop() if len(years) == 1 else None
    found = []
    for month in _MONTH.finditer(text):
        name = month["name"]
        year = month["year"] or month["year_first"] or month["year_last"] or month["year_short"]
        # Among other words, `mar`, `set` and `may` are words too.
        if name and len(name) == 3 and not year and re.search("[a-z]", text.replace(name, "", 1)):
            continue
        year = year or only_year
        digits = month["number_first"] or month["number_last"] or month["number_short"]
        number = MONTH_NAMES[name] if name else int(digits)
        found.append(NamedMonth(int(year) + 2000 * (len(year) == 2) if year else None, number))
    return tuple(dict.fromkeys(found))


def month_spanned(text: str) -> NamedMonth | None:
    """The month of a text that has its first day and its last, as `del 01/03/2025 al 31/03/2025` does."""
    days = [readings(found[0]) for found in _DAY.finditer(unaccented(text[:300]))]
    for order in ORDERS if len(days) == 2 else ():
        first, last = (each.get(order) for each in days)
        if first and last and first[:2] == last[:2] and first.day == 1 != last.day and last.is_edge:
            return NamedMonth(first.year, first.month)
    return None


def month_headed(heading: str) -> NamedMonth | None:
    """The month of a heading such as `mar-25`, `Marzo`, `Importe 03/2025` or a date."""
    if dates := readings(heading):
        when = next((when for when in dates.values() if when.is_edge), next(iter(dates.values())))
        return NamedMonth(when.year, when.month)
    found = months_named(heading)
    is_total = re.search("total|suma|acum|promedio|average", heading, re.IGNORECASE)
    return found[0] if len(found) == 1 and not is_total else None
