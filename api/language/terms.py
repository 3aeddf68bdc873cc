"""The Spanish names of tables, columns and choices, which are those that an import accepts."""

from decimal import Decimal
from functools import cache
from typing import Annotated, Literal, get_args, get_origin, get_type_hints

from api.language.choices import SPANISH
from ledger.facts import TABLES, Column
from ledger.values import Month


@cache
def spanish_terms() -> dict[str, str]:
    choices = {name: names[0] for name, names in SPANISH.items() if name.islower() and name[0].isalpha()}
    return choices | {name: table.spanish for name, table in TABLES.items()}


@cache
def _annotations(table: str) -> dict[str, object]:
    return get_type_hints(TABLES[table].kind, include_extras=True) if table in TABLES else {}


def headings_of(table: str, column: str) -> tuple[str, ...]:
    parts = _parts(_annotations(table).get(column))
    return next((part.spanish for part in parts if isinstance(part, Column)), ())


def choices_of(table: str, column: str) -> list[str]:
    parts = _parts(_annotations(table).get(column))
    return [str(choice) for part in parts if get_origin(part) is Literal for choice in get_args(part)]


@cache
def spanish_column(table: str | None, column: str) -> str | None:
    """Its heading in that table or, failing that, in the first table that has such a column."""
    names = (name for name in (table, *TABLES) if name in TABLES and column in TABLES[name].columns)
    return next((heading for name in names for heading in headings_of(name, column)), None)


@cache
def kind_of(table: str | None, column: str) -> Literal["number", "month", "term", "flag", "text"]:
    """How a column's values are shown, so that no code is taken for a number or a word."""
    parts = _parts(_annotations(table).get(column)) if table else []
    if Decimal in parts:
        return "number"
    if bool in parts:
        return "flag"
    if Month in parts:
        return "month"
    return "term" if Literal in map(get_origin, parts) else "text"


def _parts(annotation: object) -> list[object]:
    """An annotation and all that it is made of, outermost first."""
    inner = get_args(annotation)
    if get_origin(annotation) is Annotated:
        return [*reversed(inner[1:]), *_parts(inner[0])]
    return [annotation, *(part for each in inner for part in _parts(each))]
