"""What an event is, and the closed registry of the topics that a log may hold."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cache
from inspect import cleandoc
from operator import attrgetter
from typing import Any, ClassVar, TypeAlias, TypeVar, dataclass_transform

from pydantic import ConfigDict, TypeAdapter
from pydantic_core import ArgsKwargs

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
    """Make a frozen, validated dataclass. Slots keep a million of them small.

    Every command declares every event and uses few. So they share their methods, which `dataclass` would
    compile for each, and pydantic does not look at one until it is used.
    """
    # pydantic leaves a plain dataclass's docstring out of its schema.
    described: dict[str, Any] = {"description": cleandoc(doc)} if (doc := cls.__doc__) else {}
    config = ConfigDict(extra="forbid", json_schema_extra=described)
    made = dataclass(frozen=True, slots=True, kw_only=True, init=False, repr=False, eq=False)(cls)
    made.__doc__ = doc
    shared = {"__init__": _init, "__repr__": _repr, "__eq__": _eq, "__hash__": _hash}
    for name, value in {**shared, "__pydantic_config__": config}.items():
        if name not in vars(made):
            setattr(made, name, value)
    return made


@cache
def _validator(kind: Any) -> Any:
    return TypeAdapter(kind).validator


@cache
def _values(kind: Any) -> Callable[[object], object]:
    names = [each.name for each in fields(kind) if each.compare]
    return attrgetter(*names) if names else lambda _: ()


def _init(self: Any, /, *args: object, **values: object) -> None:
    kind: Any = type(self)
    _validator(kind).validate_python(ArgsKwargs(args, values), self_instance=self)


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _eq(self: Any, other: Any) -> Any:
    """Two stored versions of one event share its name, and are equal where their values are."""
    is_version = isinstance(other, type(self)) and type(other).__name__ == type(self).__name__
    if not is_version:
        return NotImplemented
    values = _values(self.__class__)
    return values(self) == values(other)


def _hash(self: Any) -> int:
    return hash(_values(self.__class__)(self))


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
