"""What an event is, and the closed registry of the topics that a log may hold."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, TypeAlias, TypeVar, cast, dataclass_transform

from pydantic import ConfigDict
from pydantic.dataclasses import dataclass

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
    config = ConfigDict(extra="forbid", defer_build=True)
    return cast(type[T], dataclass(frozen=True, slots=True, kw_only=True, config=config)(cls))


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
