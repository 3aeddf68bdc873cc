"""The append-only log: rows by position, and the tree that they hash to."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from ledger.batches import FORMAT, STREAM, BatchEnded, Entry
from ledger.codec import Stored, decode, decode_all, encode_all, leaves
from ledger.errors import Damaged
from ledger.events import Event
from ledger.phrases import phrase
from ledger.proofs.tree import Tree
from ledger.storage.database import LOG_TABLE, Database

if TYPE_CHECKING:
    from ledger.storage.recorder import Recorder

PAGE_SIZE = 5000
"""The most events that are read in one go, to answer a follower or to bring a result up to date."""

LAST_POSSIBLE = 2**63 - 1


def gone(position: int) -> Damaged:
    return Damaged(phrase("Event {position} is gone from the log.", position=position))


def ending(tree: Tree) -> Entry[BatchEnded]:
    """The entry that ends a batch, given the tree over all that precedes it."""
    return Entry(tree.size + 1, BatchEnded(format=FORMAT, peaks=tuple(peak.hex() for peak in tree.peaks)))


class Log:
    def __init__(self, database: Database[Any]) -> None:
        self._database = database
        self._select = f"SELECT {database.STORED_COLUMNS} FROM {LOG_TABLE} WHERE originator_id = '{STREAM}'"

    @cached_property
    def recorder(self) -> "Recorder":
        """What appends and followers go through. A read does without, since its library is slow to import."""
        from ledger.storage.recorder import Recorder

        return Recorder(self._database)

    def last(self) -> Stored | None:
        return next(iter(self.between(limit=1, desc=True)), None)

    def position(self) -> int:
        """The position of the last row, whatever that row holds."""
        last = self.last()
        return last[0] if last else 0

    def tree(self, position: int | None = None) -> Tree:
        """The tree at the end of a batch (by default the last), as that batch recorded it."""
        stored = self.last() if position is None else next(iter(self.rows([position])), None)
        if stored is None:
            return Tree()
        end = decode(stored).event
        if not isinstance(end, BatchEnded):
            raise Damaged(phrase("The log stops in the middle of a batch; run verify."))
        if end.format > FORMAT:
            raise Damaged(
                phrase("The ledger has format {format}, which needs a newer peaje.", format=end.format)
            )
        try:
            tree = Tree(stored[0] - 1, map(bytes.fromhex, end.peaks))
        except ValueError as error:
            raise Damaged(
                phrase("Event {position} is damaged and cannot be read.", position=stored[0])
            ) from error
        tree.extend(leaves([stored]))
        return tree

    def rows(self, positions: Collection[int]) -> list[Stored]:
        if not positions:
            return []
        return sorted(self._database.lookup(self._select, "originator_version", positions))

    def between(
        self,
        after: int = 0,
        until: int | None = None,
        *,
        limit: int | None = None,
        desc: bool = False,
        topics: Sequence[str] = (),
    ) -> list[Stored]:
        """The rows after one position, up to and including another, as they are stored."""
        of_topics = f"AND topic IN ({', '.join('?' * len(topics))})" if topics else ""
        last, most = (LAST_POSSIBLE if bound is None else max(bound, 0) for bound in (until, limit))
        return self._database.query(
            f"""{self._select} AND originator_version BETWEEN ? AND ? AND {self._database.IS_POSITION}
                {of_topics} ORDER BY originator_version {"DESC" if desc else ""} LIMIT ?""",
            [after + 1, last, *topics, most],
        )

    def entries(self, positions: Collection[int]) -> list[Entry[Event]]:
        rows = self.rows(positions)
        if lost := set(positions).difference(row[0] for row in rows):
            raise gone(min(lost))
        return decode_all(rows)

    def pages(self, after: int, until: int) -> Iterator[list[Stored]]:
        """The rows after one position, up to and including another, a page at a time and with no gap."""
        size = self._database.PAGE_ROWS
        for first in range(after + 1, until + 1, size):
            positions = range(first, min(first + size, until + 1))
            page = self.between(first - 1, positions[-1])
            found = [row[0] for row in page]
            if found != list(positions):
                sound = next(n for n, (a, b) in enumerate(zip_longest(found, positions)) if a != b)
                if sound:
                    yield page[:sound]
                raise gone(first + sound)
            yield page

    def count_strays(self) -> int:
        """How many rows of the log's table lie outside the log."""
        inside = f"originator_id = '{STREAM}' AND {self._database.IS_POSITION}"
        return int(
            self._database.query(f"SELECT COUNT(*) FROM {LOG_TABLE} WHERE ({inside}) IS NOT TRUE")[0][0]
        )

    def append(self, entries: Iterable[Entry[Event]], tree: Tree) -> None:
        """Store entries that continue `tree`, and grow it. The caller holds the write lock."""
        rows = encode_all(entries)
        self.recorder.insert_rows(rows)
        tree.extend(leaves(rows))
