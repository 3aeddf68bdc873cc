"""Reads a column of text in one step where no cell has anything to trim, doubt or refuse."""

import re
from collections.abc import Sequence
from decimal import Decimal

_CODES = re.compile(r"(?:[A-Za-z0-9][A-Za-z0-9_./-]*+\n)*+")
_AMOUNTS = {mark: re.compile(rf"(?:-?[0-9]{{1,12}}+(?:[{mark}][0-9]{{1,2}})?\n)*+") for mark in ".,"}


def bare_codes(cells: Sequence[str]) -> Sequence[str] | None:
    return cells if _lines(cells, _CODES) else None


def bare_amounts(cells: Sequence[str], mark: str) -> Sequence[Decimal] | None:
    lines = _lines(cells, _AMOUNTS[mark])
    return list(map(Decimal, lines.replace(",", ".").split())) if lines else None


def _lines(cells: Sequence[str], form: re.Pattern[str]) -> str | None:
    lines = "\n".join(cells) + "\n"
    return lines if form.fullmatch(lines) and lines.count("\n") == len(cells) else None
