"""Reading the log, with filters and a cursor."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ledger.batches import BatchEnded, BatchOpened, Entry, FactVoided
from ledger.codec import decode
from ledger.errors import BadUsage, NotFound, Problem
from ledger.events import TOPICS, Event
from ledger.facts import TABLES, Fact
from ledger.facts.base import identify
from ledger.phrases import nearest, phrase
from ledger.snapshot import Snapshot
from ledger.storage.log import Log
from projections.kernel.naming import period_named
from projections.review.events import LoggedEvent, logged


@dataclass(frozen=True, slots=True, kw_only=True)
class LogFilter:
    """Every condition given must hold. A voiding matches where the fact that it withdraws does."""

    table: str | None = None
    period: str | int | None = None
    agent: str | None = None
    actor: str | None = None
    batch: int | None = None
    """Any position within the batch."""
    text: str | None = None
    """Looked for, in any case, in the fields, the reason and the file's name."""
    after: int = 0
    """The cursor: only later positions."""


@dataclass(frozen=True, slots=True)
class LogPage:
    """`next` is the cursor for the next page, if there is one."""

    position: int
    events: tuple[LoggedEvent, ...]
    next: int | None


def event_at(snapshot: Snapshot, position: int) -> Entry[Event]:
    for entry in snapshot.entries([position]):
        return entry
    raise NotFound(
        phrase(
            "There is no position {position}; the ledger ends at {last}.",
            position=position,
            last=snapshot.position,
        )
    )


def successor(snapshot: Snapshot, position: int) -> Entry[Event] | None:
    """The amendment or the voiding that ended the fact at a position."""
    fact = event_at(snapshot, position).event
    versions = snapshot.versions(type(fact), [fact.identity]) if isinstance(fact, Fact) else []
    return next((entry for entry in versions if entry.replaces == position), None)


def matching(log: Log, snapshot: Snapshot, wanted: LogFilter) -> Iterator[LoggedEvent]:
    """The facts and voidings that match, in order."""
    wanted = replace(wanted, table=wanted.table and _table_named(wanted.table))
    topics = _topics(wanted.table)
    period = str(period_named(wanted.period)) if wanted.period else None
    for batch in snapshot.batches:
        is_wanted = wanted.batch is None or batch.first <= wanted.batch <= batch.last
        by_actor = not wanted.actor or wanted.actor.casefold() == batch.opening.actor.casefold()
        if not is_wanted or not by_actor or batch.last <= wanted.after:
            continue
        for page in log.pages(max(wanted.after, batch.first), batch.last - 1):
            for entry in (decode(row) for row in page if row[1] in topics):
                is_voiding = isinstance(entry.event, FactVoided) and entry.replaces
                subject = event_at(snapshot, entry.replaces or 0) if is_voiding else entry
                if _is_about(subject.event, wanted, period):
                    event = logged(snapshot, entry)
                    if not wanted.text or _mentions(event, wanted.text):
                        yield event


def _table_named(name: str) -> str:
    """By its name in English or in Spanish, in any case."""
    names = {spelt: each.name for each in TABLES.values() for spelt in (each.spanish, each.name)}
    if table := names.get(name.casefold()):
        return table
    expected = phrase("expected one of {names}", names=", ".join(sorted(TABLES)))
    problem = Problem(expected, value=name, suggestion=nearest(name, names))
    raise BadUsage(phrase("There is no such table."), [problem])


def _topics(table: str | None) -> set[str]:
    if not table:
        return set(TOPICS) - {BatchOpened.topic, BatchEnded.topic}
    return {FactVoided.topic, *(topic for topic, (kind, _) in TOPICS.items() if kind is TABLES[table].kind)}


def _is_about(fact: Event, wanted: LogFilter, period: str | None) -> bool:
    dated = getattr(fact, "month", None) or getattr(fact, "period", None) or getattr(fact, "year", "")
    agent = getattr(fact, "agent", None) or getattr(fact, "key", None)
    return (
        (not wanted.table or isinstance(fact, TABLES[wanted.table].kind))
        and (not period or str(dated).startswith(period))
        and (not wanted.agent or identify([agent]) == identify([wanted.agent]))
    )


def _mentions(event: LoggedEvent, text: str) -> bool:
    places = (*event.fields.values(), event.type, event.reason, event.file)
    return any(text.casefold() in str(place).casefold() for place in places if place is not None)
