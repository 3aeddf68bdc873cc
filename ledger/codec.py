"""Entries as the bytes that are stored and hashed, and back."""

import json
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import groupby
from operator import attrgetter, itemgetter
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
_START = b'{"event":'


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
    topic = entry.event.topic
    return entry.position, topic, _joined_states(topic, [entry])


def encode_all(entries: Iterable[Entry[Event]]) -> list[Stored]:
    """What `encode` gives for each entry. Neighbours of one topic are written together, which is quicker."""
    rows: list[Stored] = []
    for topic, group in groupby(entries, attrgetter("event.topic")):
        run = list(group)
        # Compact JSON has no line break of its own.
        states = _joined_states(topic, run).replace(b"," + _START, b"\n" + _START).split(b"\n")
        if len(states) == len(run):
            rows += [(entry.position, topic, state) for entry, state in zip(run, states, strict=True)]
        else:
            # A program's own event holds something that begins as a state does.
            rows += map(encode, run)
    return rows


def _joined_states(topic: str, entries: Iterable[Entry[Event]]) -> bytes:
    """With a comma between each and the next."""
    states = [
        {"event": at.event, "source": at.source, "row": at.row, "replaces": at.replaces} for at in entries
    ]
    return _writer(topic)(states, exclude_none=True)[1:-1]


@cache
def _writer(topic: str) -> Callable[..., bytes]:
    return SchemaSerializer({"type": "list", "items_schema": _schema(topic)}).to_json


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
            for topic, run in groupby(rows, itemgetter(1))
            for reader in [_reader(topic)]
            for position, _, state in run
            for read in [reader(state)]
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


def leaves(rows: Iterable[Stored]) -> list[bytes]:
    """What the Merkle tree hashes for each row: the bytes as stored, bound to their position and topic."""
    return [b"%d\n%s\n%s" % (position, topic.encode(), state) for position, topic, state in rows]


def leaf(stored: Stored) -> bytes:
    return leaves([stored])[0]
