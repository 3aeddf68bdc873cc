"""What a table's columns are, worked out from the annotations of its class."""

import dataclasses
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic.fields import FieldInfo

from api.files.reading.values.words import fold
from ledger.facts import TABLES, Column, Fact
from ledger.values import Month, Text, Year

_ALSO = {
    "month": ("period", "date", "mes y año"),
    "invoice": ("nro factura", "nº factura", "n° factura", "invoice number", "invoice no"),
}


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

    @cached_property
    def by_heading(self) -> dict[str, Field]:
        others = {fold(heading): field for field in self.fields for heading in _ALSO.get(field.name, ())}
        others |= {fold(heading): field for field in self.fields for heading in field.headings}
        return others | {fold(field.name): field for field in self.fields}


def importable_shapes() -> list[Shape]:
    return [shape_of(table.kind) for table in TABLES.values() if table.importable]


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
