"""Events as the eventsourcing library hands them to a follower: typed, and with their place in the log."""

import json
import threading
from dataclasses import fields
from typing import Any, ClassVar, cast

from eventsourcing.utils import register_topic

from ledger.batches import STREAM, Entry
from ledger.codec import decode, encode
from ledger.events import TOPICS, Event

_CLASSES: dict[str, type["Recorded"]] = {}
_LOCK = threading.Lock()


class Recorded:
    """An event of the log. It is also an instance of its own class, such as `TollInvoiced`."""

    __slots__ = ()
    TOPIC: ClassVar[str]
    originator_id: str = STREAM
    entry: Entry[Event]
    """The plain event, with its position, its file and row, and the position that it replaces."""

    @property
    def originator_version(self) -> int:
        return self.entry.position

    def __eq__(self, other: object) -> bool:
        return self.entry == other.entry if isinstance(other, Recorded) else self.entry.event == other

    def __hash__(self) -> int:
        return hash(self.entry.event)

    def __reduce__(self) -> tuple[Any, ...]:
        return recorded, (self.entry,)

    # The library's default mapper makes an empty instance and assigns the parsed JSON to its `__dict__`.
    # Taking that assignment here is what gives typed fields to a follower with no mapper of ours.
    @property
    def __dict__(self) -> dict[str, Any]:
        place = {"originator_id": self.originator_id, "originator_version": self.originator_version}
        return dict(json.loads(encode(self.entry)[2]), **place)

    @__dict__.setter
    def __dict__(self, state: dict[str, Any]) -> None:
        stored = {name: value for name, value in state.items() if not name.startswith("originator_")}
        self._fill(decode((state["originator_version"], self.TOPIC, json.dumps(stored).encode())))

    def _fill(self, entry: Entry[Event]) -> None:
        object.__setattr__(self, "entry", entry)
        for field in fields(cast(Any, entry.event)):
            object.__setattr__(self, field.name, getattr(entry.event, field.name))


def recorded(entry: Entry[Event]) -> Recorded:
    event = object.__new__(recorded_class(entry.event.topic))
    event._fill(entry)
    return event


def recorded_class(topic: str) -> type[Recorded]:
    """The class of a topic's recorded events. From then on, the library finds it by that topic."""
    with _LOCK:
        if topic not in _CLASSES:
            kind = TOPICS[topic][0]
            _CLASSES[topic] = type(kind.__name__, (Recorded, kind), {"__slots__": ("entry",), "TOPIC": topic})
            register_topic(topic, _CLASSES[topic])
        return _CLASSES[topic]
