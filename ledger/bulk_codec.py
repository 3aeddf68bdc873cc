"""Encodes and decodes many events of one kind, a column at a time, which is quicker than one by one.

It serves the kinds whose fields are all stored as strings, such as invoices. msgspec only takes the JSON
apart and puts it together. Each value still passes through its field's own schema.
"""

from collections.abc import Sequence
from dataclasses import MISSING, Field, fields
from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import msgspec
from pydantic_core._pydantic_core import SchemaSerializer, SchemaValidator

from ledger.batches import ENTRY_NUMBERS, Entry
from ledger.columns import filled
from ledger.events import TOPICS, Event
from ledger.schemas import is_ours, list_of, schema_of_type

if TYPE_CHECKING:
    from pydantic_core import CoreSchema

    from ledger.codec import Stored


class BulkCodec:
    def __init__(self, kind: type[Event], stored_as: dict[str, "CoreSchema"]) -> None:
        self._kind = kind
        self._validators = {name: SchemaValidator(list_of(schema)) for name, schema in stored_as.items()}
        self._event = _struct([(name, str | None, None) for name in stored_as])
        self._state = _struct([("event", self._event), *((name, int | None, None) for name in ENTRY_NUMBERS)])

    def encode(self, entries: Sequence[Entry[Event]]) -> list["Stored"]:
        events = [entry.event for entry in entries]
        columns = (
            _serializer(field).to_python(list(map(attrgetter(field.name), events)), mode="json")
            for field in fields(self._kind)  # type: ignore[arg-type]
        )
        write, state, topic = msgspec.json.Encoder().encode, self._state, self._kind.topic
        return [
            (entry.position, topic, write(state(event, entry.source, entry.row, entry.replaces)))
            for entry, event in zip(entries, map(self._event, *columns), strict=True)
        ]

    def decode(self, rows: Sequence["Stored"]) -> list[Entry[Event]] | None:
        """None if any row has something unusual, which need not be a fault."""
        read = msgspec.json.Decoder(self._state).decode
        try:
            states = [read(state) for _, _, state in rows]
            texts = zip(*[msgspec.structs.astuple(state.event) for state in states], strict=True)
            columns = {
                name: validator.validate_python(column)
                for (name, validator), column in zip(self._validators.items(), texts, strict=True)
            }
        except (msgspec.DecodeError, ValueError):
            return None
        return [
            Entry(row[0], event, state.source, state.row, state.replaces)
            for row, event, state in zip(rows, filled(self._kind, len(rows), columns), states, strict=True)
        ]


@cache
def bulk_codec(topic: str) -> BulkCodec | None:
    """None unless the topic is current, and each of its fields is stored as a string."""
    kind, upcast = TOPICS[topic]
    if upcast or not is_ours(kind):
        return None
    stored_as = {}
    for field in fields(kind):  # type: ignore[arg-type]
        schema = _as_string(schema_of_type(field.type))
        # A field that is left out is read as None, which must be its default or else be refused.
        if schema is None or field.default is not (None if schema["type"] == "nullable" else MISSING):
            return None
        stored_as[field.name] = schema
    return BulkCodec(kind, stored_as)


def _as_string(schema: "CoreSchema") -> "CoreSchema | None":
    """The part of a schema that reads a stored value, if that value is a string."""
    match schema:
        case {"type": "json-or-python", "json_schema": stored}:
            return _as_string(stored)
        case {"type": "nullable" | "function-after", "schema": inner} if string := _as_string(inner):
            return {**schema, "schema": string}
        case {"type": "literal", "expected": words} if all(isinstance(word, str) for word in words):
            return schema
        case {"type": "str" | "decimal"}:
            return schema
    return None


@cache
def _serializer(field: Field[Any]) -> SchemaSerializer:
    return SchemaSerializer(list_of(schema_of_type(field.type)))


def _struct(members: list[Any]) -> Any:
    return msgspec.defstruct("Json", members, omit_defaults=True, forbid_unknown_fields=True, gc=False)
