"""What an event is, and the closed registry of the topics that a log may hold."""

from collections.abc import Callable, Mapping
from functools import cache
from inspect import cleandoc
from typing import Any, ClassVar, TypeAlias, TypeVar, dataclass_transform

from pydantic_core._pydantic_core import ArgsKwargs, SchemaValidator

from ledger.immutable import immutable
from ledger.schemas import schema_of

T = TypeVar("T")
E = TypeVar("E", bound="Event")

Upcast: TypeAlias = Callable[[dict[str, Any]], dict[str, Any]]
"""Turns the stored fields of an old version of an event into those of the current one."""


class Event:
    """Something that happened. Its topic, such as `TollInvoiced/1`, names its stored shape."""

    __slots__ = ()
    topic: ClassVar[str]


TOPICS: dict[str, tuple[type[Event], Upcast | None]] = {}
"""Every topic that can be read. A stored row never chooses a class in any other way."""


@dataclass_transform(frozen_default=True, kw_only_default=True)
def value_object(cls: type[T]) -> type[T]:
    """Make a frozen, validated dataclass. Slots keep a million of them small."""
    # pydantic leaves a plain dataclass's docstring out of its schema.
    described = {"description": cleandoc(doc)} if (doc := cls.__doc__) else {}
    config = {"extra": "forbid", "json_schema_extra": described}
    for name, value in {"__init__": _init, "__pydantic_config__": config}.items():
        if name not in vars(cls):
            setattr(cls, name, value)
    return immutable(cls, kw_only=True)


@cache
def _validator(kind: Any) -> SchemaValidator:
    return SchemaValidator(schema_of(kind))


def _init(self: Any, /, *args: object, **values: object) -> None:
    kind: Any = type(self)
    _validator(kind).validate_python(ArgsKwargs(args, values), self_instance=self)


@dataclass_transform(frozen_default=True, kw_only_default=True)
def event(*, version: int = 1, upcasts: Mapping[int, Upcast] | None = None) -> Callable[[type[E]], type[E]]:
    """Declare an event. Its class name is part of the stored format, so it never changes."""

    def declare(cls: type[E]) -> type[E]:
        kind = value_object(cls)
        kind.topic = f"{kind.__name__}/{version}"
        TOPICS[kind.topic] = (kind, None)
        for old_version, upcast in (upcasts or {}).items():
            TOPICS[f"{kind.__name__}/{old_version}"] = (kind, upcast)
        return kind

    return declare
