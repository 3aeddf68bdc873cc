"""The schemas by which pydantic-core validates, reads and writes events.

pydantic is slow to import, and our own events use only a few types. So their schemas are written out here,
and a test holds each against pydantic's. pydantic describes any other class.
"""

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


def is_ours(kind: type) -> bool:
    """Whether it is a class of this package, all of whose validation is in the types of its fields."""
    return kind.__module__.startswith("ledger.") and not hasattr(kind, "__post_init__")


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


def _field(field: Field[Any]) -> "core_schema.DataclassField":
    schema = schema_of_type(field.type)
    if field.default is not MISSING:
        schema = {"type": "default", "schema": schema, "default": field.default}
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
    if hasattr(hint, "__get_pydantic_core_schema__"):
        own: CoreSchema = hint.__get_pydantic_core_schema__(hint, None)
        return own
    if is_dataclass(hint):
        return schema_of(hint)
    if hint not in _PLAIN:
        raise TypeError(f"ledger.schemas has no schema for {hint}")
    return _PLAIN[hint]
