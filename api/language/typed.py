"""Reads back what a person types as either language shows it. Text that it does not know is left as it is."""

import re
from collections.abc import Callable, Iterable

from api.language.choices import SPANISH
from api.language.spanish import Spanish
from ledger.values import unaccented

_MONTHS = (
    *("enero january", "febrero february", "marzo march", "abril april", "mayo may", "junio june"),
    *("julio july", "agosto august", "setiembre septiembre september", "octubre october"),
    *("noviembre november", "diciembre december"),
)
_NAMED_MONTH = r"(?P<month>[a-z]{3,10}|[0-9]{1,2})(?:\.? del? |\.?[-/ ]|\.)(?P<year>[0-9]{4})"
_DAY = re.compile(
    rf"(?P<day>[0-9]{{1,2}})(?: de |[-/. ]){_NAMED_MONTH}"
    r"(?:,? (?P<hour>[0-9]{1,2})(?P<minutes>(?::[0-9]{2}){1,2}))?"
)


def folded(text: str) -> str:
    """Without case, accents, quotes or extra spaces."""
    return " ".join(unaccented(text[:500]).strip().strip("«»“”\"'").split())


def typed_period(text: str) -> str:
    """`mar 2025`, `marzo de 2025` and `03/2025` are `2025-03`."""
    match = re.fullmatch(_NAMED_MONTH, folded(text))
    month = match and _month_number(match["month"])
    return f"{match['year']}-{month:02}" if match and month else text


def typed_moment(text: str) -> str:
    """`21/12/2026` and `21 dic 2026, 18:00:00` in ISO's form. The day comes first, as it does in Uruguay."""
    match = _DAY.fullmatch(folded(text))
    if not (match and (month := _month_number(match["month"]))):
        return text
    time = f"T{match['hour']:0>2}{match['minutes']}" if match["hour"] else ""
    return f"{match['year']}-{month:02}-{match['day']:0>2}{time}"


def _month_number(text: str) -> int | None:
    if text.isdigit():
        return int(text) if 1 <= int(text) <= len(_MONTHS) else None
    return next((number for number, names in enumerate(_MONTHS, 1) if f" {text}" in f" {names}"), None)


def typed_number(text: str) -> str:
    """`-984.855,47` and `-984,855.47` are `-984855.47`. `7.000` could be either, and so is left as it is."""
    bare = re.sub(r"\s+%$", "%", text.strip().replace("−", "-"))
    for group, point in (".,", ",."):
        thousands, decimals = rf"[{group}][0-9]{{3}}", rf"[{point}][0-9]+"
        if re.fullmatch(
            rf"[+-]?[1-9][0-9]{{0,2}}{thousands}(({thousands})+({decimals})?|{decimals})%?", bare
        ):
            return bare.replace(group, "").replace(point, ".")
    return bare


def typed_choice(text: str, choices: Iterable[str]) -> str:
    """The table, the role or the value of a closed list that has this Spanish name."""
    valid = list(choices)
    if text in valid:
        return text
    spanish = Spanish()
    meant = meanings(text, valid, lambda name: (spanish.term(name), *SPANISH.get(name, ())))
    return meant[0] if len(meant) == 1 else text


def meanings(text: str, names: Iterable[str], shown: Callable[[str], Iterable[str]]) -> list[str]:
    """The names that can be shown as this text."""
    wanted = folded(text)
    return [name for name in names if wanted in map(folded, shown(name))]
