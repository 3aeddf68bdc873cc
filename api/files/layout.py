"""A layout: how one source's files become a table. It is written in TOML."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import field, fields
from decimal import Decimal
from typing import Annotated, Any, ClassVar, Literal, Self, TypeAlias

from pydantic_core._pydantic_core import ValidationError

from ledger.errors import Problem, Refusal
from ledger.events import value_object
from ledger.phrases import nearest, phrase
from ledger.schemas import WithSchema, prepared
from ledger.values import Year, plain

MAX_LAYOUT_BYTES = 100_000

Settings: TypeAlias = Mapping[str, Any]
"""Some keys of a layout, as `tomllib` gives them."""


def _as_text(value: object) -> object:
    """`concept = 12` and `late = true` mean what the same words mean in a cell."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value) if isinstance(value, (int, Decimal)) or hasattr(value, "isoformat") else value


def _as_list(value: object) -> object:
    return value if isinstance(value, (list, tuple)) else [value]


Word: TypeAlias = Annotated[str, prepared(_as_text, str)]
Words: TypeAlias = Annotated[tuple[Word, ...], prepared(_as_list, tuple[Word, ...])]


@value_object
class Layout:
    """Says once what a source's files leave in doubt. Only `table` is required."""

    HAS_PLAIN_FIELDS: ClassVar = True
    """So an import need not wait for pydantic to load."""

    table: str
    """The table that the rows belong to, by its name in English or Spanish."""
    sheets: Words = ()
    """The only sheets to read."""
    ignore_sheets: Words = ()
    """Sheets that hold no facts."""
    ignore: Words = ()
    """Columns that mean nothing."""
    month_shift: Annotated[int, WithSchema(type="int", ge=-24, le=24, strict=True)] | None = None
    """Months to add to each date: -1 where a month is invoiced in the next one."""
    months_in: Literal["columns", "sheets"] | None = None
    """The month is a column's heading, or the sheet's name."""
    cells: Word | None = None
    """With months in columns, the column of ours that their cells fill. By default it is the first amount."""
    year: Year | None = None
    """The year of the months that are written without one."""
    scale: Annotated[Decimal, WithSchema(type="decimal", gt=0, le=10**12)] | None = None
    """What each amount is multiplied by: 1000 where they are in thousands."""
    vat: Annotated[Decimal, WithSchema(type="decimal", ge=0, lt=1)] | None = None
    """The rate of VAT that the amounts include, such as 0.22. With 0 they are net."""
    units_row: bool = False
    """The row under the header gives each column's unit."""
    titles: Literal["read", "apply", "ignore"] = "read"
    """A title that is `read` can only raise a doubt. With `apply`, it holds for the rows below it."""
    totals: Literal["check", "ignore"] = "check"
    """With `ignore`, the file's totals are not held against its rows."""
    struck: Literal["read", "skip"] | None = None
    """What to do with rows that are struck through."""
    hidden: Literal["read", "skip"] | None = None
    """What to do with hidden rows."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark."""
    dates: Literal["dmy", "mdy"] | None = None
    """Whether the day or the month is first."""
    stamp: Literal["start", "end"] | None = None
    """Which end of its interval a meter reading's time is."""
    unit: Literal["kW", "kWh", "MW", "MWh"] | None = None
    """Whether a meter gives mean power or energy."""
    flow: Literal["withdrawn", "injected"] | None = None
    """Which way a meter's energy went."""
    cumulative: bool | None = None
    """Whether a meter's readings are a register's running total, to be differenced."""
    issuer: Word | None = None
    """The RUT of the only issuer whose electronic invoices are read."""
    columns: dict[str, Word] = field(default_factory=dict)
    """For each of our columns, the file's heading. Those not named are recognised as usual."""
    subtract: dict[str, Word] = field(default_factory=dict)
    """For one of our columns, the heading of another to take from it."""
    fixed: dict[str, Word] = field(default_factory=dict)
    """Values that are the same in every row."""
    values: dict[str, dict[str, Word]] = field(default_factory=dict)
    """For one of our columns, the file's words and what each means."""
    negate: dict[str, Words] = field(default_factory=dict)
    """For a heading, the values that make a row's amount count against."""
    skip: dict[str, Words] = field(default_factory=dict)
    """For a heading, the values that mark a row as no fact."""

    @classmethod
    def parse(cls, text: str, name: str = "layout") -> Self:
        """From TOML. `name` is what a refusal calls it."""
        if len(text) > MAX_LAYOUT_BYTES:
            raise Refusal(phrase("{file} is longer than {limit} bytes.", file=name, limit=MAX_LAYOUT_BYTES))
        try:
            return cls(**tomllib.loads(text.removeprefix("\ufeff"), parse_float=Decimal))
        except ValidationError as error:
            problems = list(_problems(error, name))
        except (ValueError, RecursionError) as error:
            problems = [Problem(phrase("is not TOML: {cause}", cause=str(error)), name)]
        raise Refusal(phrase("The layout cannot be read."), problems)

    @property
    def settings(self) -> dict[str, Any]:
        """The keys that have other values than their defaults."""
        values = ((each, getattr(self, each.name)) for each in fields(self))
        return {each.name: deepcopy(value) for each, value in values if value not in (each.default, {})}

    @property
    def text(self) -> str:
        """As TOML, which `parse` reads back."""
        return to_toml(self.settings)


KEYS = tuple(each.name for each in fields(Layout))

_RANGES = {
    "month_shift": phrase("expected a whole number of months, from -24 to 24"),
    "scale": phrase("expected a number above zero, such as 1000, and no more than a million million"),
    "vat": phrase("expected a rate from 0 to less than 1, such as 0.22"),
}


def _problems(error: ValidationError, name: str) -> Iterator[Problem]:
    for detail in error.errors():
        key, hint = ".".join(map(str, detail["loc"])), None
        if detail["type"] == "unexpected_keyword_argument":
            message, hint = phrase("is not a key of a layout"), nearest(key, KEYS)
        elif detail["type"] == "missing":
            message = phrase("is required")
        elif detail["type"] == "literal_error":
            message = phrase("expected one of {choices}", choices=detail["ctx"]["expected"])
        elif key in _RANGES:
            message = _RANGES[key]
        else:
            message = phrase("does not take this value ({cause})", cause=detail["msg"])
        yield Problem(message, name, value=key, suggestion=hint)


def merged(first: Settings, second: Settings) -> dict[str, Any]:
    """The keys of both. Lists and tables are joined, and elsewhere the second wins."""
    result = dict(first)
    for key, value in second.items():
        if isinstance(value, Mapping):
            result[key] = merged(result.get(key, {}), value)
        elif isinstance(value, (list, tuple)):
            result[key] = list(dict.fromkeys([*result.get(key, ()), *value]))
        else:
            result[key] = value
    return result


def to_toml(settings: Settings) -> str:
    return "".join(f"{line}\n" for line in _lines(settings, ()))


def _lines(settings: Settings, path: tuple[str, ...]) -> Iterator[str]:
    tables = {key: value for key, value in settings.items() if isinstance(value, Mapping)}
    if path and len(tables) < len(settings):
        yield f"[{'.'.join(map(_key, path))}]"
    yield from (f"{_key(key)} = {_value(value)}" for key, value in settings.items() if key not in tables)
    for key, table in tables.items():
        yield from _lines(table, (*path, key))


def _key(key: str) -> str:
    return key if re.fullmatch("[a-z_]+", key) else _value(key)


def _value(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, Decimal):
        return plain(value)
    # A JSON string is a TOML string too. Escaping what cannot be printed keeps it safe in a terminal.
    text = json.dumps(value, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08X}" for each in text)
