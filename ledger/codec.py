"""Entries as the bytes that are stored and hashed, and back."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import groupby, islice
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from pydantic_core._pydantic_core import SchemaSerializer, SchemaValidator

from ledger.batches import ENTRY_NUMBERS, Entry
from ledger.errors import Damaged
from ledger.events import TOPICS, Event
from ledger.phrases import phrase
from ledger.schemas import schema_of, schema_of_type

if TYPE_CHECKING:
    from pydantic_core import CoreSchema, core_schema

    from ledger.bulk_codec import BulkCodec

T = TypeVar("T")

Stored: TypeAlias = tuple[int, str, bytes]
"""A row of the log: its position, its topic and its state."""

BULK_ROWS = 400
"""From this many neighbours of one topic, it is worth loading the bulk codec."""
_MOST_AT_ONCE = 500
"""It passes over its rows many times, which is quicker while they fit in the processor's cache."""


def _schema(topic: str) -> "CoreSchema":
    """Of a row's state: the event, and whichever of its entry's numbers it has."""
    event: core_schema.TypedDictField = {"type": "typed-dict-field", "schema": schema_of(TOPICS[topic][0])}
    number: core_schema.TypedDictField = {
        "type": "typed-dict-field",
        "schema": schema_of_type(int | None),
        "required": False,
    }
    return {"type": "typed-dict", "fields": {"event": event, **dict.fromkeys(ENTRY_NUMBERS, number)}}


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


def encode_all(entries: Iterable[Entry[Event]]) -> list[Stored]:
    """What `encode` gives for each entry."""
    rows: list[Stored] = []
    for run, bulk in _runs(entries, attrgetter("event.topic")):
        rows += bulk.encode(run) if bulk else map(encode, run)
    return rows


def decode_all(rows: Iterable[Stored]) -> list[Entry[Event]]:
    """What `decode` gives for each row."""
    entries: list[Entry[Event]] = []
    for run, bulk in _runs(rows, itemgetter(1)):
        entries += (bulk and bulk.decode(run)) or map(decode, run)
    return entries


def _runs(items: Iterable[T], topic_of: Callable[[T], str]) -> Iterator[tuple[list[T], "BulkCodec | None"]]:
    """Neighbours of one topic, with its bulk codec if it has one and they are many."""
    for topic, group in groupby(items, topic_of):
        while run := list(islice(group, _MOST_AT_ONCE)):
            if len(run) >= BULK_ROWS and topic in TOPICS:
                from ledger.bulk_codec import bulk_codec

                yield run, bulk_codec(topic)
            else:
                yield run, None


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
