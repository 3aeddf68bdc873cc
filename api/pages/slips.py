"""A refusal's problems, each beside its field, and without the options that only an upload has."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import TypeGuard

from api.pages.context import PageContext
from ledger.errors import PeajeError, Problem
from ledger.phrases import Phrase, phrase

_EXAMPLE = Decimal("1234.56")
_ABOUT_NUMBERS = ("is not a number under --decimal", "expected a number such as")


def beside_fields(context: PageContext, error: PeajeError | None, names: Mapping[str, str]) -> list[Problem]:
    """`names` has the form's field for each column. Returns the problems that are about no field."""
    others = []
    for problem in map(_in_a_form, error.problems if error else ()):
        if problem.column and problem.column in names:
            context.slips.setdefault(names[problem.column], []).append(problem)
        else:
            others.append(replace(problem, file=None))
    return others


def clashing_position(error: PeajeError | None) -> object:
    """Of the row that already has the key of the one refused."""
    messages = (each.message for each in (error.problems if error else ()))
    return next((each.values.get("position") for each in messages if _needs_amending(each)), None)


def _needs_amending(message: str) -> TypeGuard[Phrase]:
    return isinstance(message, Phrase) and "--amend" in message.template


def _in_a_form(problem: Problem) -> Problem:
    message = problem.message
    if _needs_amending(message):
        return replace(problem, message=phrase("this row is already recorded, with other values"))
    if isinstance(message, Phrase) and message.template.startswith(_ABOUT_NUMBERS):
        return replace(problem, message=phrase("expected a number such as {example}", example=_EXAMPLE))
    return problem
