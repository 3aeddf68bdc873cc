"""An event as an auditor sees it: what it says, who recorded it, and the file's row."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Literal, TypeAlias

from ledger.batches import Entry, FactVoided
from ledger.codec import event_of, fields_of
from ledger.errors import Damaged
from ledger.events import Event
from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.snapshot import Snapshot, table_of

FactStatus: TypeAlias = Literal["in-force", "amended", "voided"]


@immutable(kw_only=True)
class LoggedEvent:
    """`batch` is the position of the batch's opening. Only a what-if's event has none.

    Only a fact has a `status`. `replaced_by` is the position of the amendment or voiding that ended it.
    """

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
    replaced_by: int | None = None
    status: FactStatus | None = None

    @property
    def event(self) -> Event:
        """The same event as a typed object, such as a `TollInvoiced`."""
        return event_of(self.type, self.fields)


def successors(snapshot: Snapshot, entries: Sequence[Entry[Event]]) -> dict[int, Entry[Event]]:
    """By a fact's position, the amendment or the voiding that ended it."""
    identities: dict[type[Fact], set[str]] = {}
    for entry in entries:
        if isinstance(entry.event, Fact):
            identities.setdefault(type(entry.event), set()).add(entry.event.identity)
    versions = (version for kind, names in identities.items() for version in snapshot.versions(kind, names))
    return {version.replaces: version for version in versions if version.replaces}


def status_after(successor: Entry[Event] | None) -> FactStatus:
    if successor is None:
        return "in-force"
    return "voided" if isinstance(successor.event, FactVoided) else "amended"


def logged(snapshot: Snapshot, entry: Entry[Event]) -> LoggedEvent:
    return all_logged(snapshot, [entry])[0]


def all_logged(snapshot: Snapshot, entries: Sequence[Entry[Event]]) -> tuple[LoggedEvent, ...]:
    ended = successors(snapshot, entries)
    return tuple(logged_with(snapshot, entry, ended.get(entry.position)) for entry in entries)


def logged_with(snapshot: Snapshot, entry: Entry[Event], successor: Entry[Event] | None) -> LoggedEvent:
    """For a caller that knows already what ended the fact, or that nothing did."""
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
        replaced_by=successor.position if successor else None,
        status=status_after(successor) if isinstance(entry.event, Fact) else None,
    )
