"""Checks an argument that a write will store, such as its actor."""

from collections.abc import Callable

from ledger.errors import BadUsage, Problem
from ledger.phrases import phrase


def checked(name: str, value: str, form: Callable[[object], str]) -> str:
    try:
        return form(value)
    except ValueError as error:
        raise BadUsage(phrase("Nothing was written."), [Problem(error.args[0], column=name)]) from None
