"""The saved projection of the log: an index of facts by key, and each batch's invoice totals.

It is append-only like the log, so any past position reads from it and a writer needs no more than
INSERT. It is disposable, and its version is in its tables' names.
"""

from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal, localcontext
from functools import cache, partial
from itertools import groupby, starmap
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple, get_args

from ledger.batches import STREAM, BatchEnded, BatchOpened, Entry, FactVoided
from ledger.codec import decode_all
from ledger.errors import Damaged
from ledger.events import Event
from ledger.facts import Fact
from ledger.facts.terms import Concept, Currency
from ledger.phrases import phrase
from ledger.snapshot import table_of
from ledger.storage.database import LOG_TABLE, Database, Row
from ledger.storage.log import LAST_POSSIBLE, Log
from ledger.totals import EVERY_AGENT, Group, InvoiceTotal, Movement, Tally
from ledger.values import EXACT, Month, plain

APPLICATION = "peaje"
"""The name under which the cache, like any follower, tracks the log."""

KEYS = "cache1_keys"
TOTALS = "cache1_invoice_totals"

_COLUMNS = {
    KEYS: "position {key}, kind {text} NOT NULL, identity {text} NOT NULL",
    TOTALS: """month {text}, agent {text}, concept {text}, currency {text},
        batch_end BIGINT, amount TEXT, lines BIGINT, added TEXT, retired TEXT""",
}
_INDEXES = (
    f"{KEYS}_by_identity ON {KEYS} (kind, identity)",
    f"{TOTALS}_by_group ON {TOTALS} (month, agent, concept, currency)",
    f"{TOTALS}_by_batch ON {TOTALS} (batch_end)",
    # It has all that `invoice_sums` reads, in its order. A cache made without it is only slower.
    f"{TOTALS}_by_concept ON {TOTALS} (month, concept, currency, batch_end, lines, amount)",
)
_KEY = ("position", "kind", "identity")
_GROUP = ("month", "agent", "concept", "currency")
_CONCEPTS, _CURRENCIES = get_args(Concept), ("", *get_args(Currency))
_MANY = 1000
_month = cache(Month)
_total = partial(tuple.__new__, InvoiceTotal)


class Keys(NamedTuple):
    """For each event, its position, its table and its fact's identity. Columns are quicker to compare."""

    positions: Sequence[int]
    tables: Sequence[str]
    identities: Sequence[str]

    def rows(self) -> Iterator[Row]:
        return zip(*self, strict=True)


class CacheRows(NamedTuple):
    keys: Keys
    totals: list[Row]
    """One row for each group of invoices in each batch that ended."""


class Projector:
    """Turns the log's entries, a page at a time, into the rows that the cache must hold."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._tally = Tally(log.entries)

    def project(self, entries: Sequence[Entry[Event]]) -> CacheRows:
        tables: list[str] = []
        identities: list[str] = []
        totals: list[Row] = []
        tallied = 0
        for kind, group in groupby(entries, attrgetter("event.__class__")):
            run: list[Entry[Any]] = list(group)
            if issubclass(kind, Fact):
                tables += [kind.table.name] * len(run)
            else:
                tables += [table_of(entry.event) for entry in run]
            if issubclass(kind, (Fact, FactVoided)):
                identities += [entry.event.identity for entry in run]
            else:
                identities += [""] * len(run)
            if issubclass(kind, BatchEnded):
                self._tally.add(entries[tallied : len(tables)])
                totals += self._total_rows(run[0].position)
                self._tally, tallied = Tally(self._log.entries), len(tables)
        self._tally.add(entries[tallied:])
        return CacheRows(Keys([entry.position for entry in entries], tables, identities), totals)

    def _total_rows(self, last: int) -> Iterator[Row]:
        for (month, agent, concept, currency), movement in self._tally.movements.items():
            added = " ".join(map(repr, movement.added))
            retired = " ".join([f"{old}:{by}" for old, by in sorted(movement.retired.items())])
            lines = len(movement.added) - len(movement.retired)
            yield month, agent, concept, currency or "", last, plain(movement.amount), lines, added, retired


class Cache:
    def __init__(self, database: Database[Any]) -> None:
        self.database = database

    def exists(self) -> bool:
        return self.database.has_table(KEYS, TOTALS)

    def reset(self) -> None:
        text, key = self.database.BYTEWISE_TEXT, self.database.INTEGER_KEY
        with self.database.writing():
            for table, columns in _COLUMNS.items():
                self.database.make_empty(table, columns.format(text=text, key=key))
            for index in _INDEXES:
                self.database.execute(f"CREATE INDEX IF NOT EXISTS {index}")

    def position(self) -> int:
        """The last position that the cache has seen, or -1 if there is no cache."""
        if not self.exists():
            return -1
        position: int | None = self.database.query(f"SELECT MAX(position) FROM {KEYS}")[0][0]
        return position or 0

    def last_opening(self) -> int | None:
        """Where the last batch begins."""
        select = f"SELECT MAX(position) FROM {KEYS} WHERE kind = ? AND identity = ''"
        position: int | None = self.database.query(select, [BatchOpened.__name__])[0][0]
        return position

    def add(self, rows: CacheRows) -> None:
        from ledger.storage.recorder import CacheTracking, Recorder

        tracking = CacheTracking(APPLICATION, rows.keys.positions[-1], rows.keys.rows(), rows.totals)
        Recorder(self.database).insert_tracking(tracking)

    def catch_up(self, log: Log, until: int) -> None:
        """Add the batches that follow the last one seen, up to the one that ends at `until`."""
        with self.database.writing():
            projector = Projector(log)
            for page in log.pages(self.position(), until):
                self.add(projector.project(decode_all(page)))

    def rows(self, first: int, last: int) -> CacheRows:
        """What is held for the events from one position to another, in any order."""
        span = [first, last]
        keys = self.database.columns(_KEY, f"{KEYS} WHERE position BETWEEN ? AND ?", span)
        totals = self.database.query(f"SELECT * FROM {TOTALS} WHERE batch_end BETWEEN ? AND ?", span)
        return CacheRows(Keys(*keys), totals)

    def count_strays(self) -> int:
        """How many rows are for positions that the log does not have."""
        # One statement sees the log and the cache at one moment, whoever is writing.
        end = f"(SELECT MAX(originator_version) FROM {LOG_TABLE} WHERE originator_id = '{STREAM}')"
        counts = " + ".join(
            f"(SELECT COUNT(*) FROM {table} WHERE ({column} BETWEEN 1 AND {end}) IS NOT TRUE)"
            for table, column in ((KEYS, "position"), (TOTALS, "batch_end"))
        )
        return int(self.database.query(f"SELECT {counts}")[0][0])

    def positions(self, table: str, until: int, identities: Collection[str] | None = None) -> list[int]:
        # The position is filtered here, since in SQL it would tempt the planner away from the index.
        select = f"SELECT position FROM {KEYS} WHERE kind = ?"
        if identities is None:
            rows = self.database.query(select, [table])
        elif len(identities) > _MANY and self._has_fewer(table, len(identities)):
            every = self.database.query(f"SELECT position, identity FROM {KEYS} WHERE kind = ?", [table])
            wanted = set(identities) if every else ()
            rows = [(position,) for position, identity in every if identity in wanted]
        else:
            rows = self.database.lookup(select, "identity", identities, table)
        return sorted(position for (position,) in rows if position <= until)

    def positions_of(self, table: str, after: int, until: int) -> list[int]:
        """Where a table's events are in some batches. As above, SQL is given only one index to choose."""
        select = f"SELECT position, kind FROM {KEYS} WHERE position BETWEEN ? AND ?"
        return sorted(at for at, kind in self.database.query(select, [after + 1, until]) if kind == table)

    def positions_but(self, tables: Collection[str], after: int, until: int) -> list[int]:
        """Where the events of some batches are, leaving out some tables."""
        others = f"kind NOT IN ({', '.join('?' * len(tables))})"
        select = f"SELECT position FROM {KEYS} WHERE position BETWEEN ? AND ? AND {others}"
        return [position for (position,) in self.database.query(select, [after + 1, until, *tables])]

    def invoice_changes(self, year: int) -> list[tuple[int, InvoiceTotal]]:
        return self._invoice_changes("month BETWEEN ? AND ?", f"{year}-01", f"{year}-12")

    def invoice_changes_between(self, after: int, until: int) -> list[tuple[int, InvoiceTotal]]:
        return self._invoice_changes("batch_end BETWEEN ? AND ?", after + 1, until)

    def invoice_sums(self, year: int, until: int) -> list[InvoiceTotal]:
        """A year's invoices over every agent. SQL would add the amounts as floats, so it only joins them."""
        rows = self.database.query(
            f"""SELECT month, concept, currency, {self.database.JOINED}(amount, ','), COUNT(*),
                    CASE WHEN COUNT(lines) = COUNT(*) THEN SUM(lines) END
                FROM {TOTALS} WHERE month BETWEEN ? AND ? AND (batch_end BETWEEN ? AND ?) IS NOT TRUE
                GROUP BY month, concept, currency""",
            [f"{year}-01", f"{year}-12", until + 1, LAST_POSSIBLE],
        )
        with _parsing(), localcontext(EXACT):
            return list(starmap(_sum_over_agents, rows))

    def invoice_positions(self, year: int, until: int) -> list[int]:
        rows = self.database.query(
            f"SELECT batch_end, added, retired FROM {TOTALS} WHERE month BETWEEN ? AND ?",
            [f"{year}-01", f"{year}-12"],
        )
        with _parsing():
            rows = [row for row in rows if int(row[0]) <= until]
            added, retired = (" ".join(map(itemgetter(column), rows)) for column in (1, 2))
            return sorted(set(map(int, added.split())).difference(dict(_pairs(retired))))

    def movements(self, *start: str | None) -> dict[Group, list[tuple[int, Movement]]]:
        """Those of a group, or of all the groups that start alike, as a month's do."""
        where = " AND ".join(f"{column} = ?" for column in _GROUP[: len(start)])
        rows = self.database.query(
            f"""SELECT {", ".join(_GROUP)}, batch_end, amount, added, retired FROM {TOTALS}
                WHERE {where} ORDER BY batch_end""",
            [part or "" for part in start],
        )
        found: dict[Group, list[tuple[int, Movement]]] = {}
        with _parsing():
            for month, agent, concept, currency, last, amount, added, retired in rows:
                movement = Movement(
                    _sums([amount])[0], array("q", map(int, added.split())), dict(_pairs(retired))
                )
                found.setdefault((month, agent, concept, currency or None), []).append((int(last), movement))
        return found

    def _has_fewer(self, table: str, count: int) -> bool:
        """Whether a table has under half so many keys. Reading them all is then quicker than looking up."""
        select = f"SELECT 1 FROM {KEYS} WHERE kind = ? LIMIT 1 OFFSET ?"
        return not self.database.query(select, [table, count // 2])

    def _invoice_changes(self, where: str, *parameters: object) -> list[tuple[int, InvoiceTotal]]:
        # A column at a time, which runs no Python for each of a year's thousands of rows.
        months, agents, concepts, currencies, lasts, amounts, lines = self.database.columns(
            (*_GROUP, "batch_end", "amount", "lines"), f"{TOTALS} WHERE {where}", parameters
        )
        if any(None in column for column in (agents, concepts, currencies)):
            raise damaged_cache()
        with _parsing():
            groups = map(_month, months), agents, concepts, [currency or None for currency in currencies]
            totals = zip(*groups, _sums(amounts), map(int, lines), strict=True)
            return list(zip(map(int, lasts), map(_total, totals), strict=True))


def damaged_cache() -> Damaged:
    return Damaged(phrase("The cache is damaged; run verify, and then peaje rebuild."))


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, AttributeError, ArithmeticError) as error:
        raise damaged_cache() from error


def _sum_over_agents(
    month: str, concept: str, currency: str, joined: str, count: int, lines: int
) -> InvoiceTotal:
    amounts = _sums(joined.split(","))
    if not (len(amounts) == count and concept in _CONCEPTS and currency in _CURRENCIES):
        raise ValueError("no invoices add up to this")
    return _total((_month(month), EVERY_AGENT, concept, currency or None, sum(amounts), int(lines)))


def _sums(texts: Iterable[str]) -> list[Decimal]:
    if not all(map(Decimal.is_finite, amounts := list(map(Decimal, texts)))):
        raise ValueError("a sum is not finite")
    return amounts


def _pairs(text: str) -> Iterable[tuple[int, int]]:
    return ((int(old), int(by)) for old, by in (pair.split(":") for pair in text.split()))
