"""An event as an auditor sees it: what it says, who recorded it, and the file's row."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ledger.batches import Entry, FactVoided
from ledger.codec import event_of, fields_of
from ledger.errors import Damaged
from ledger.events import Event
from ledger.facts import Fact
from ledger.phrases import phrase
from ledger.snapshot import Snapshot, table_of


@dataclass(frozen=True, slots=True, kw_only=True)
class LoggedEvent:
    """`batch` is the position of the batch's opening. Only a what-if's event has none."""

    position: int
    type: str
    table: str | None
    fields: dict[str, Any]
    replaces: int | None
    batch: int | None
    actor: str | None
    recorded_at: datetime | None
    reason: str | None
    file: str | None
    sheet: str | None
    row: int | None
    sha256: str | None

    @property
    def event(self) -> Event:
        """The same event as a typed object, such as a `TollInvoiced`."""
        return event_of(self.type, self.fields)


def logged(snapshot: Snapshot, entry: Entry[Event]) -> LoggedEvent:
    batch = snapshot.batch_of(entry.position)
    opening = batch.opening if batch else None
    if opening and entry.source is not None and not 0 <= entry.source < len(opening.sources):
        raise Damaged(phrase("Event {position} cannot be read; run verify.", position=entry.position))
    source = opening.sources[entry.source] if opening and entry.source is not None else None
    return LoggedEvent(
        position=entry.position,
        type=type(entry.event).__name__,
        table=table_of(entry.event) if isinstance(entry.event, (Fact, FactVoided)) else None,
        fields=fields_of(entry.event),
        replaces=entry.replaces,
        batch=batch.first if batch else None,
        actor=opening.actor if opening else None,
        recorded_at=opening.recorded_at if opening else None,
        reason=opening.reason if opening else None,
        file=source.file if source else None,
        sheet=source.sheet if source else None,
        row=entry.row,
        sha256=source.sha256 if source else None,
    )
