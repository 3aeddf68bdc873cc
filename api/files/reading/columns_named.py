"""The column that a layout names."""

import re
from collections.abc import Sequence

from api.files.reading.formats.sheet import column_letter, trim
from api.files.reading.values.words import fold

_NTH = re.compile(r"(.*\S) ?#([1-9][0-9]{0,2})", re.DOTALL)


def find_column(cells: Sequence[str], name: str) -> int | None:
    """By its heading; as `kWh#2`, the second with that heading; or else by its letter, in capitals."""
    if found := _headed(cells, name):
        return found[0]
    if (nth := _NTH.fullmatch(name)) and len(found := _headed(cells, nth[1])) >= int(nth[2]):
        return found[int(nth[2]) - 1]
    return next((index for index in range(len(cells)) if column_letter(index) == name), None)


def name_of_column(cells: Sequence[str], index: int) -> str:
    """The name by which `find_column` finds it."""
    heading = trim(cells[index]) if index < len(cells) else ""
    if not heading:
        return column_letter(index)
    place = _headed(cells, heading).index(index)
    return f"{heading}#{place + 1}" if place else str(heading)


def _headed(cells: Sequence[str], name: str) -> list[int]:
    exact = [index for index, cell in enumerate(cells) if trim(cell) == name.strip() != ""]
    return exact or [index for index, cell in enumerate(cells) if fold(cell) == fold(name) != ""]
