"""The ledger's tables as a recorder of the eventsourcing library.

The library's own recorders will not do. They number events by a column that the log lacks, and the one for
PostgreSQL locks the table, which needs more than INSERT, and hangs on a large batch.
"""

from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID

from eventsourcing.persistence import Notification, ProcessRecorder, StoredEvent, Tracking

from ledger.batches import STREAM
from ledger.codec import Stored, unreadable
from ledger.errors import BadUsage, Problem
from ledger.events import TOPICS
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.recorded import recorded_class
from ledger.storage.cache import APPLICATION, KEYS, TOTALS, Cache
from ledger.storage.database import Database, Row
from ledger.storage.log import Log, gone
from ledger.storage.subscription import Polling


@immutable(slots=False)
class CacheTracking(Tracking):
    """How far the cache has come, with the rows that bring it there. Each key tracks one position."""

    keys: Iterable[Row]
    totals: Sequence[Row]


class StoredEvents(Sequence[StoredEvent]):
    """Rows as the library's events. Each is made only if it is asked for, so an import pays for none."""

    def __init__(self, rows: Sequence[Stored]) -> None:
        self.rows = rows

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Any) -> Any:
        found = self.rows[index]
        return StoredEvents(found) if isinstance(index, slice) else StoredEvent(STREAM, *found)


def bypassed() -> BadUsage:
    return BadUsage(phrase("Only peaje writes to a ledger, since it checks each batch. Call Peaje.record."))


class Recorder(ProcessRecorder):
    """A notification's id is its event's position. Batches commit in order, so a follower misses none."""

    def __init__(self, database: Database[Any]) -> None:
        self.database = database
        self._log = Log(database)

    def insert_events(self, stored_events: Sequence[StoredEvent], **kwargs: Any) -> Sequence[int]:
        if not isinstance(stored_events, StoredEvents):
            raise bypassed()
        self.database.append(stored_events.rows)
        return [row[0] for row in stored_events.rows]

    def insert_rows(self, rows: Sequence[Stored]) -> None:
        """Append rows that peaje has checked."""
        self.insert_events(StoredEvents(rows))

    def insert_tracking(self, tracking: Tracking) -> None:
        if not isinstance(tracking, CacheTracking):
            raise bypassed()
        self.database.insert_by_position(KEYS, tracking.keys)
        self.database.insert(TOTALS, tracking.totals)

    def max_tracking_id(self, application_name: str) -> int | None:
        """The last position that the cache has seen."""
        position = Cache(self.database).position() if application_name == APPLICATION else 0
        return position if position > 0 else None

    def max_notification_id(self) -> int | None:
        return self._log.position() or None

    def select_events(
        self,
        originator_id: UUID | str,
        *,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> Sequence[StoredEvent]:
        rows = self._log.between(gt or 0, lte, limit=limit, desc=desc) if originator_id == STREAM else []
        return list(map(_notification, rows))

    def select_notifications(
        self,
        start: int | None,
        limit: int,
        stop: int | None = None,
        topics: Sequence[str] = (),
        *,
        inclusive_of_start: bool = True,
    ) -> Sequence[Notification]:
        _check_topics(topics)
        after = max((start or 0) - inclusive_of_start, 0)
        rows = self._log.between(after, stop, limit=limit, topics=topics)
        for expected, row in enumerate([] if topics else rows, after + 1):
            if row[0] != expected:
                raise gone(expected)
        return list(map(_notification, rows))

    def subscribe(self, gt: int | None = None, topics: Sequence[str] = ()) -> Polling:
        _check_topics(topics)
        return Polling(self, gt, topics)


def _notification(row: Stored) -> Notification:
    position, topic, state = row
    # A follower's own mapper imports whatever module an unknown topic names, so it is never shown one.
    if topic not in TOPICS:
        raise unreadable(position, topic)
    recorded_class(topic)
    return Notification(STREAM, position, topic, state, id=position)


def _check_topics(topics: Sequence[str]) -> None:
    """A follower of a mistaken topic would see no event, and no error."""
    for topic in topics:
        if topic not in TOPICS:
            expected = phrase("expected the topic of an event class, such as TollInvoiced.topic")
            problem = Problem(expected, value=topic, suggestion=nearest(topic.rpartition(":")[2], TOPICS))
            raise BadUsage(phrase("There is no such topic."), [problem])
