"""Entries as the bytes that are stored and hashed, and back."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias

from pydantic_core._pydantic_core import SchemaSerializer, SchemaValidator

from ledger.batches import Entry
from ledger.errors import Damaged
from ledger.events import TOPICS, Event
from ledger.phrases import phrase
from ledger.schemas import schema_of, schema_of_type

if TYPE_CHECKING:
    from pydantic_core import CoreSchema, core_schema

Stored: TypeAlias = tuple[int, str, bytes]
"""A row of the log: its position, its topic and its state."""

_NUMBERS = ("source", "row", "replaces")


def _schema(topic: str) -> "CoreSchema":
    """Of a row's state: the event, and whichever of its entry's numbers it has."""
    event: core_schema.TypedDictField = {"type": "typed-dict-field", "schema": schema_of(TOPICS[topic][0])}
    number: core_schema.TypedDictField = {
        "type": "typed-dict-field",
        "schema": schema_of_type(int | None),
        "required": False,
    }
    return {"type": "typed-dict", "fields": {"event": event, **dict.fromkeys(_NUMBERS, number)}}


def encode(entry: Entry[Event]) -> Stored:
    state = {"event": entry.event, "source": entry.source, "row": entry.row, "replaces": entry.replaces}
    topic = entry.event.topic
    return entry.position, topic, _writer(topic)(state, exclude_none=True)


@cache
def _writer(topic: str) -> Callable[..., bytes]:
    return SchemaSerializer(_schema(topic)).to_json


@cache
def _reader(topic: str) -> Callable[[bytes], dict[str, Any]]:
    read, upcast = SchemaValidator(_schema(topic)).validate_json, TOPICS[topic][1]
    if upcast is None:
        return read

    def read_older(state: bytes) -> Any:
        old = json.loads(state)
        return read(json.dumps(old | {"event": upcast(old["event"])}))

    return read_older


def decode(stored: Stored) -> Entry[Event]:
    position, topic, state = stored
    try:
        read = _reader(topic)(state)
        return Entry(position, read["event"], read.get("source"), read.get("row"), read.get("replaces"))
    except (ValueError, TypeError, KeyError) as error:
        raise unreadable(position, topic) from error


def decode_all(rows: Sequence[Stored]) -> list[Entry[Event]]:
    """What `decode` gives for each row, a little sooner."""
    try:
        return [
            Entry(position, read["event"], read.get("source"), read.get("row"), read.get("replaces"))
            for position, topic, state in rows
            for read in [_reader(topic)(state)]
        ]
    except (ValueError, TypeError, KeyError):
        # One by one, to name the row.
        return list(map(decode, rows))


def unreadable(position: int, topic: str) -> Damaged:
    if topic in TOPICS:
        return Damaged(phrase("Event {position} is damaged and cannot be read.", position=position))
    return Damaged(
        phrase(
            "Event {position} has the unknown topic {topic!r}: it is damaged, or needs a newer peaje.",
            position=position,
            topic=topic,
        )
    )


def fields_of(event: Event) -> dict[str, Any]:
    """An event's fields as they are stored: JSON values, with numbers as strings."""
    fields: dict[str, Any] = json.loads(encode(Entry(0, event))[2])["event"]
    return fields


def event_of(name: str, fields: dict[str, Any]) -> Event:
    """The typed event again, from the name of its class and what `fields_of` gave."""
    topic = next(kind.topic for kind, _ in TOPICS.values() if kind.__name__ == name)
    return decode((0, topic, json.dumps({"event": fields}).encode())).event


def leaf(stored: Stored) -> bytes:
    """What the Merkle tree hashes for a row: the bytes as stored, bound to their position and topic."""
    position, topic, state = stored
    return b"%d\n%s\n%s" % (position, topic.encode(), state)
