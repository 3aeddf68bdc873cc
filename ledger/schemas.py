"""The schemas by which pydantic-core validates, reads and writes events.

pydantic is slow to import, and our own events use only a few types. So their schemas are written out here,
and a test holds each against pydantic's. pydantic describes any other class.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, fields, is_dataclass
from datetime import datetime
from types import NoneType, UnionType
from typing import TYPE_CHECKING, Annotated, Any, Literal, Union, get_args, get_origin

if TYPE_CHECKING:
    from pydantic_core import CoreSchema, core_schema

_PLAIN: dict[object, "CoreSchema"] = {
    str: {"type": "str"},
    int: {"type": "int"},
    bool: {"type": "bool"},
    datetime: {"type": "datetime", "microseconds_precision": "truncate"},
}


class WithSchema:
    """As the mark of an `Annotated` type, it gives that type's schema, to this module and to pydantic."""

    def __init__(self, **schema: object) -> None:
        self._schema = schema

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> "CoreSchema":
        return dict(self._schema)


def prepared(prepare: Callable[[object], object], hint: Any) -> WithSchema:
    """Passes a value through a function, and then validates it as some type."""
    function = {"type": "no-info", "function": prepare}
    return WithSchema(type="function-before", function=function, schema=schema_of_type(hint))


def is_ours(kind: type) -> bool:
    """Whether this module describes a class: one of the ledger's, or one that sets `HAS_PLAIN_FIELDS`."""
    is_plain = kind.__module__.startswith("ledger.") or "HAS_PLAIN_FIELDS" in vars(kind)
    return is_plain and not hasattr(kind, "__post_init__")


def schema_of(kind: Any) -> "CoreSchema":
    """The schema of an event, or of any other dataclass."""
    if not is_ours(kind):
        from pydantic import TypeAdapter

        return TypeAdapter(kind).core_schema
    arguments: CoreSchema = {
        "type": "dataclass-args",
        "dataclass_name": kind.__name__,
        "fields": list(map(_field, fields(kind))),
        "computed_fields": [],
        "collect_init_only": False,
    }
    return {
        "type": "dataclass",
        "cls": kind,
        "schema": arguments,
        "fields": [each.name for each in fields(kind)],
        "post_init": False,
        "frozen": False,
        "slots": True,
        "config": {"title": kind.__name__, "extra_fields_behavior": "forbid"},
    }


def list_of(schema: "CoreSchema") -> "CoreSchema":
    return {"type": "list", "items_schema": schema}


def _field(field: Field[Any]) -> "core_schema.DataclassField":
    schema = schema_of_type(field.type)
    if field.default is not MISSING:
        schema = {"type": "default", "schema": schema, "default": field.default}
    elif field.default_factory is not MISSING:
        schema = {"type": "default", "schema": schema, "default_factory": field.default_factory}
    return {"type": "dataclass-field", "name": field.name, "schema": schema, "init": True}


def schema_of_type(hint: Any) -> "CoreSchema":
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        forms = [each for each in arguments[1:] if hasattr(each, "__get_pydantic_core_schema__")]
        return schema_of_type(forms[-1] if forms else arguments[0])
    if origin is Literal:
        return {"type": "literal", "expected": list(arguments)}
    if origin in (Union, UnionType) and arguments[1:] == (NoneType,):
        return {"type": "nullable", "schema": schema_of_type(arguments[0])}
    if origin is tuple and arguments[1:] == (...,):
        return {"type": "tuple", "items_schema": [schema_of_type(arguments[0])], "variadic_item_index": 0}
    if origin is dict:
        keys, values = map(schema_of_type, arguments)
        return {"type": "dict", "keys_schema": keys, "values_schema": values}
    if hasattr(hint, "__get_pydantic_core_schema__"):
        own: CoreSchema = hint.__get_pydantic_core_schema__(hint, None)
        return own
    if is_dataclass(hint):
        return schema_of(hint)
    if hint not in _PLAIN:
        raise TypeError(f"ledger.schemas has no schema for {hint}")
    return _PLAIN[hint]
