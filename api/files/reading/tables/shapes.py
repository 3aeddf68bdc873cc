"""What a table's columns are, worked out from the annotations of its class."""

import dataclasses
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from api.files.reading.values.words import UNITS, fold
from ledger.facts import TABLES, Column, Fact, Table
from ledger.immutable import immutable
from ledger.values import Month, Text, Year

BILLED_MONTH = (
    *(f"{period} {of}" for period in ("mes", "período") for of in ("facturado", "de consumo", "de servicio")),
    *(f"{period} {of}" for period in ("mes", "período") for of in ("devengado", "de devengo", "liquidado")),
    *(f"{of} {period}" for period in ("month", "period") for of in ("billed", "service", "consumption")),
    *("month billed", "period billed", "billing period", "período de facturación", "mes del peaje"),
)
"""Headings that plainly give the month that a row is for, whatever other dates it has."""
NET_AMOUNT = (
    *("neto", "importe neto", "monto neto", "importe sin IVA", "monto sin IVA", "total sin IVA"),
    *("importe s/IVA", "monto s/IVA", "net", "net amount"),
)
IN_FORCE_TABLES = ("contracts", "charges", "remuneration")
"""Each of their rows applies from its month on, so that the month may be headed as a start."""
START = (
    *(
        "desde",
        "vigente desde",
        "vigencia desde",
        "fecha desde",
        "mes desde",
        "a partir de",
        "inicio",
    ),
    *("fecha de inicio", "mes de inicio", "from", "valid from", "start", "start date"),
)
ANNUAL_TABLES = ("remuneration", "performance", "generators")
"""Their amounts are for a year, even in a row for one month."""
_ALSO = {
    "month": ("period", "date", "mes y año", "mes/año", *BILLED_MONTH),
    "amount": NET_AMOUNT,
    "agent": ("cliente", "client", "customer", "código de agente", "agent code", "agent id"),
    "invoice": (
        "nro factura",
        "nº factura",
        "n° factura",
        "nro fact",
        "nº fact",
        "n° fact",
        "factura nro",
        "factura nº",
        "invoice number",
        "invoice no",
        "nro comprobante",
        "nº comprobante",
        "n° comprobante",
        "número de comprobante",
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
_NOT_MONEY = {"weeks", "quantity", "life", "users", "factor", "kw_months", "exchange_base"}
_ANY_UNIT = {"value", "base_value"}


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


@immutable(kw_only=True, eq=False, slots=False)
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
    def is_money(self) -> bool:
        is_other = self.unit or self.fraction or self.name in _NOT_MONEY or self.name in _ANY_UNIT
        return self.kind is Kind.NUMBER and not is_other

    @property
    def is_summed(self) -> bool:
        """Whether a total of it means something."""
        return self.is_money or self.unit in UNITS

    @property
    def marks(self) -> tuple[str, ...]:
        """What may follow its heading, as in `Importe (USD)`. No other unit may: it would need converting."""
        if self.unit or self.kind is not Kind.NUMBER or self.name == "value":
            return (self.unit,) if self.unit else ()
        return ("%",) if self.fraction else tuple(CURRENCY_MARKS)

    @property
    def is_dated(self) -> bool:
        return self.kind in (Kind.MONTH, Kind.PERIOD, Kind.DAY)


@immutable(eq=False, slots=False)
class Shape:
    """A table: the class of its rows, its names, and its columns."""

    kind: type[Any]
    names: tuple[str, ...]
    key: tuple[str, ...]
    fields: tuple[Field, ...]

    @property
    def name(self) -> str:
        return self.names[0]

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    @cached_property
    def amounts(self) -> tuple[Field, ...]:
        """The columns that a sign or a scale applies to: its money, or else its quantities."""
        money = tuple(field for field in self.fields if field.is_money)
        return money or tuple(field for field in self.fields if field.unit in UNITS or field.name == "value")

    @property
    def number(self) -> Field | None:
        """The column of an invoice's number, in a table of invoices."""
        return self.field("invoice") or self.field("reference")

    @property
    def month(self) -> Field | None:
        return self.field("month") or self.field("period")

    @cached_property
    def by_heading(self) -> dict[str, Field]:
        return {heading: field for heading, (field, _) in self._spellings.items()}

    def mark_in(self, heading: str) -> str:
        """The unit, currency or percent sign that ends a column's heading, if any does."""
        return self._spellings.get(fold(heading), (None, ""))[1]

    @cached_property
    def _spellings(self) -> dict[str, tuple[Field, str]]:
        plain = {fold(heading): field for field in self.fields for heading in _ALSO.get(field.name, ())}
        if self.month and self.name in IN_FORCE_TABLES:
            plain |= dict.fromkeys(map(fold, START), self.month)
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


def shape_named(name: str) -> Shape | None:
    """By the table's name in English or Spanish."""
    return next((shape for shape in importable_shapes() if fold(name) in map(fold, shape.names)), None)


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
    default: Any = field.default
    # A program's own fact may have pydantic's `Field` for a default.
    if hasattr(default, "is_required"):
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
