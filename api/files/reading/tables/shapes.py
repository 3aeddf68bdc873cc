"""What a table's columns are, worked out from the annotations of its class."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from functools import cache, cached_property
from itertools import repeat
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import TypeAdapter
from pydantic.fields import FieldInfo

from api.files.reading.values.words import UNITS, fold
from ledger.facts import TABLES, Column, Fact, Table
from ledger.values import Month, Text, Year

_ALSO = {
    "month": ("period", "date", "mes y año"),
    "agent": ("cliente", "client", "customer", "código de agente", "agent code", "agent id"),
    "invoice": (
        "nro factura",
        "nº factura",
        "n° factura",
        "factura nro",
        "factura nº",
        "invoice number",
        "invoice no",
    ),
    "peak_demand_kw": ("demanda punta", "demanda en punta"),
    "shoulder_demand_kw": ("demanda llano", "demanda en llano"),
    "valley_demand_kw": ("demanda valle", "demanda en valle"),
    "withdrawn_mwh": ("energía retirada MWh", "energía extraída MWh"),
    "injected_mwh": ("energía inyectada MWh",),
}
CURRENCY_MARKS = {"$": None, "usd": "USD", "us$": "USD", "u$s": "USD", "dolares": "USD"} | dict.fromkeys(
    ("uyu", "$u", "pesos"), "UYU"
)
_UNITS = {*UNITS, "kv", "m"}


class Kind(Enum):
    NUMBER = auto()
    WHOLE = auto()
    YEAR = auto()
    MONTH = auto()
    PERIOD = auto()
    DAY = auto()
    FLAG = auto()
    CHOICE = auto()
    CODE = auto()
    TEXT = auto()


_KINDS: dict[frozenset[object], Kind] = {
    frozenset({Decimal}): Kind.NUMBER,
    frozenset({int}): Kind.WHOLE,
    frozenset({Month}): Kind.MONTH,
    frozenset({int, Month}): Kind.PERIOD,
    frozenset({date}): Kind.DAY,
    frozenset({bool}): Kind.FLAG,
    frozenset({str}): Kind.CODE,
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Field:
    """One column of a table."""

    name: str
    kind: Kind
    note: str
    headings: tuple[str, ...]
    choices: tuple[object, ...]
    fraction: bool
    nullable: bool
    default: object

    @property
    def required(self) -> bool:
        return self.default is dataclasses.MISSING

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE)

    @property
    def is_zero_if_blank(self) -> bool:
        return self.is_numeric and self.default == 0

    @property
    def unit(self) -> str | None:
        """The physical unit that its name ends in."""
        last = self.name.rpartition("_")[2]
        return last if self.is_numeric and last in _UNITS else None

    @property
    def marks(self) -> tuple[str, ...]:
        """What may follow its heading, as in `Importe (USD)`. No other unit may: it would need converting."""
        if self.unit or self.kind is not Kind.NUMBER or self.name == "value":
            return (self.unit,) if self.unit else ()
        return ("%",) if self.fraction else tuple(CURRENCY_MARKS)

    @property
    def is_dated(self) -> bool:
        return self.kind in (Kind.MONTH, Kind.PERIOD, Kind.DAY)


@dataclass(frozen=True, eq=False)
class Shape:
    """A table: the class of its rows, its names, and its columns."""

    kind: type[Any]
    names: tuple[str, ...]
    key: tuple[str, ...]
    fields: tuple[Field, ...]

    @property
    def name(self) -> str:
        return self.names[0]

    def instances(self, columns: Mapping[str, Sequence[object]]) -> list[Any]:
        """One for each row of some columns, validated in one call."""
        rows = map(zip, repeat(columns), zip(*columns.values(), strict=True))
        return self._many.validate_python(list(map(dict, rows)))

    @cached_property
    def _many(self) -> TypeAdapter[list[Any]]:
        return TypeAdapter(list[self.kind])  # type: ignore[name-defined]

    @cached_property
    def by_heading(self) -> dict[str, Field]:
        return {heading: field for heading, (field, _) in self._spellings.items()}

    def mark_in(self, heading: str) -> str:
        """The unit, currency or percent sign that ends a column's heading, if any does."""
        return self._spellings[fold(heading)][1]

    @cached_property
    def _spellings(self) -> dict[str, tuple[Field, str]]:
        plain = {fold(heading): field for field in self.fields for heading in _ALSO.get(field.name, ())}
        plain |= {fold(heading): field for field in self.fields for heading in field.headings}
        plain |= {fold(field.name): field for field in self.fields}
        marked = {
            heading + link + mark: (field, mark)
            for heading, field in plain.items()
            for mark in field.marks
            for link in ("", "en", "in")
        }
        return marked | {heading: (field, "") for heading, field in plain.items()}


def importable_shapes() -> tuple[Shape, ...]:
    return tuple(_shape_of_table(table) for table in TABLES.values() if table.importable)


@cache
def _shape_of_table(table: Table) -> Shape:
    return shape_of(table.kind)


def shape_of(kind: type[Any]) -> Shape:
    hints = get_type_hints(kind, include_extras=True)
    fields = tuple(_field(field, hints[field.name]) for field in dataclasses.fields(kind))
    if issubclass(kind, Fact):
        return Shape(kind, (kind.table.name, kind.table.spanish), kind.table.key, fields)
    return Shape(kind, (kind.__name__,), (), fields)


def _field(field: dataclasses.Field[Any], hint: object) -> Field:
    types, marks = _unwrap(hint)
    column = next((mark for mark in reversed(marks) if isinstance(mark, Column)), Column(""))
    choices = tuple(choice for part in types if get_origin(part) is Literal for choice in get_args(part))
    if choices:
        kind = Kind.CHOICE
    elif get_args(Year)[1] in marks:
        kind = Kind.YEAR
    elif get_args(Text)[1] in marks:
        kind = Kind.TEXT
    else:
        kind = _KINDS[frozenset(types) - {NoneType}]
    default = field.default
    if isinstance(default, FieldInfo):
        default = dataclasses.MISSING if default.is_required() else default.default
    return Field(
        name=field.name,
        kind=kind,
        note=column.note,
        headings=(field.name, *column.spanish),
        choices=choices,
        fraction=column.fraction,
        nullable=NoneType in types,
        default=default,
    )


def _unwrap(hint: object) -> tuple[list[object], list[object]]:
    """The plain types that an annotation allows, and the metadata attached to any of them."""
    if get_origin(hint) is Annotated:
        inner, *outer = get_args(hint)
        types, marks = _unwrap(inner)
        return types, marks + outer
    if get_origin(hint) in (Union, UnionType):
        parts = [_unwrap(part) for part in get_args(hint)]
        return [part for types, _ in parts for part in types], [mark for _, marks in parts for mark in marks]
    return [hint], []
