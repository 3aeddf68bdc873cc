"""Reading the log, with filters and a cursor."""

from collections.abc import Iterator
from itertools import islice

from api.language.typed import folded
from api.service.naming import period_named
from api.service.search import Search
from ledger.batches import Batch, BatchEnded, BatchOpened, Entry, FactVoided
from ledger.codec import Stored, decode, encode
from ledger.errors import BadUsage, NotFound, Problem
from ledger.events import TOPICS, Event
from ledger.facts import TABLES
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.snapshot import Snapshot
from ledger.storage.log import PAGE_SIZE, Log
from projections.review.events import LoggedEvent, all_logged

_EVENTS_AT_A_TIME = 250


@immutable(kw_only=True)
class LogFilter:
    """Every condition given must hold. A voiding matches where the fact that it withdraws does."""

    table: str | None = None
    period: str | int | None = None
    agent: str | None = None
    actor: str | None = None
    batch: int | None = None
    """Any position within the batch."""
    text: str | None = None
    """Looked for in the fields, the table, the batch and the file's name, as either language shows them."""
    after: int = 0
    """The cursor: only later positions."""
    in_force: bool = False
    """Only the facts that count: no amended or voided one, and no voiding."""
    before: int | None = None
    """The cursor the other way: only earlier positions."""
    newest_first: bool = False


@immutable
class LogPage:
    """`next` is the cursor for the next page, if there is one: its `after` or, newest first, its `before`."""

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


def matching(log: Log, snapshot: Snapshot, wanted: LogFilter) -> Iterator[LoggedEvent]:
    """The facts and voidings that match, in order. A filter at fault is refused before any is read."""
    entries = Selection(log, snapshot, wanted).entries()
    chunks = iter(lambda: list(islice(entries, _EVENTS_AT_A_TIME)), [])
    events = (event for chunk in chunks for event in all_logged(snapshot, chunk))
    return (event for event in events if event.status == "in-force") if wanted.in_force else events


class Selection:
    """The entries that meet a filter, whether or not they are in force."""

    def __init__(self, log: Log, snapshot: Snapshot, wanted: LogFilter) -> None:
        self._log, self._snapshot, self._wanted = log, snapshot, wanted
        self._table = _table_named(wanted.table) if wanted.table else None
        self._topics = _topics(self._table)
        self._period = str(period_named(wanted.period)) if wanted.period else ""
        self._agent = identify([wanted.agent]) if wanted.agent else ""
        self._search = search = Search(wanted.text) if wanted.text else None
        self._named = {topic for topic, (kind, _) in TOPICS.items() if search and search.names(kind)}

    def entries(self) -> Iterator[Entry[Event]]:
        wanted, batches = self._wanted, self._snapshot.batches
        for batch in reversed(batches) if wanted.newest_first else batches:
            is_wanted = wanted.batch is None or batch.first <= wanted.batch <= batch.last
            by_actor = not wanted.actor or wanted.actor.casefold() == batch.opening.actor.casefold()
            if is_wanted and by_actor:
                yield from self._of_batch(batch)

    def _of_batch(self, batch: Batch) -> Iterator[Entry[Event]]:
        opening, search, period = batch.opening, self._search, self._period.encode()
        if search and search.is_in(opening.reason, opening.actor):
            search = None
        files = {
            at for at, each in enumerate(opening.sources) if search and search.is_in(each.file, each.sheet)
        }
        for row in self._rows(batch):
            _, topic, state = row
            is_voiding = topic == FactVoided.topic
            if topic not in self._topics or not (is_voiding or period in state):
                continue
            mentions = not search or topic in self._named or search.is_in_fields(state)
            if not (mentions or files or is_voiding):
                continue
            entry = fact = decode(row)
            if is_voiding and entry.replaces:
                fact = event_at(self._snapshot, entry.replaces)
                mentions = mentions or bool(search and search.is_in_fields(encode(fact)[2]))
            if (mentions or entry.source in files) and self._is_about(fact.event):
                yield entry

    def _rows(self, batch: Batch) -> Iterator[Stored]:
        wanted = self._wanted
        until = min(batch.last, batch.last if wanted.before is None else wanted.before) - 1
        starts = range(max(wanted.after, batch.first), until, PAGE_SIZE)
        for start in reversed(starts) if wanted.newest_first else starts:
            rows = (row for page in self._log.pages(start, min(start + PAGE_SIZE, until)) for row in page)
            yield from reversed(list(rows)) if wanted.newest_first else rows

    def _is_about(self, fact: Event) -> bool:
        if self._table and not isinstance(fact, TABLES[self._table].kind):
            return False
        if self._period and not str(period_of(fact) or "").startswith(self._period):
            return False
        agent = self._agent and (getattr(fact, "agent", None) or getattr(fact, "key", None))
        return not self._agent or identify([agent]) == self._agent


def period_of(fact: Event) -> str | int | None:
    return getattr(fact, "month", None) or getattr(fact, "period", None) or getattr(fact, "year", None)


def _table_named(name: str) -> str:
    """By its name in English or in Spanish, in any case."""
    names = {spelt: each.name for each in TABLES.values() for spelt in (each.spanish, each.name)}
    if table := {folded(spelt): each for spelt, each in names.items()}.get(folded(name)):
        return table
    expected = phrase("expected one of {choices}", choices=", ".join(sorted(TABLES)))
    problem = Problem(expected, value=name, suggestion=nearest(name, names))
    raise BadUsage(phrase("There is no such table."), [problem])


def _topics(table: str | None) -> set[str]:
    if not table:
        return set(TOPICS) - {BatchOpened.topic, BatchEnded.topic}
    return {FactVoided.topic, *(topic for topic, (kind, _) in TOPICS.items() if kind is TABLES[table].kind)}
