"""The append-only log: rows by position, and the tree that they hash to."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from ledger.batches import FORMAT, BatchEnded, Entry
from ledger.codec import Stored, decode, encode, leaf
from ledger.errors import Damaged
from ledger.events import Event
from ledger.phrases import phrase
from ledger.proofs.tree import Tree
from ledger.storage.database import LOG_TABLE, STREAM, Database

PAGE_SIZE = 5000
"""Rows held at a time when the whole log is read or a large batch is written."""

_SELECT = f"SELECT originator_version, topic, state FROM {LOG_TABLE} WHERE originator_id = '{STREAM}'"


def ending(tree: Tree) -> Entry[BatchEnded]:
    """The entry that ends a batch, given the tree over all that precedes it."""
    return Entry(tree.size + 1, BatchEnded(format=FORMAT, peaks=tuple(peak.hex() for peak in tree.peaks)))


class Log:
    def __init__(self, database: Database[Any]) -> None:
        self._database = database

    def last(self) -> Stored | None:
        rows = self._database.query(f"{_SELECT} ORDER BY originator_version DESC LIMIT 1")
        return rows[0] if rows else None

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
                phrase("Event {position} cannot be read; run verify.", position=stored[0])
            ) from error
        tree.extend([leaf(stored)])
        return tree

    def rows(self, positions: Collection[int]) -> list[Stored]:
        if not positions:
            return []
        condition, parameter = self._database.among(positions)
        return self._database.query(
            f"{_SELECT} AND originator_version {condition} ORDER BY originator_version", [parameter]
        )

    def entries(self, positions: Collection[int]) -> list[Entry[Event]]:
        rows = self.rows(positions)
        if lost := set(positions).difference(row[0] for row in rows):
            raise Damaged(phrase("Event {position} is gone from the log; run verify.", position=min(lost)))
        return [decode(row) for row in rows]

    def pages(self, after: int, until: int) -> Iterator[list[Stored]]:
        """The rows after one position, up to and including another, a page at a time."""
        statement = f"""{_SELECT} AND originator_version > ? AND originator_version <= ?
            ORDER BY originator_version LIMIT {PAGE_SIZE}"""
        while page := self._database.query(statement, [after, until]):
            yield page
            after = page[-1][0]

    def append(self, entries: Iterable[Entry[Event]], tree: Tree) -> None:
        """Store entries that continue `tree`, and grow it. The caller holds the write lock."""
        rows = [encode(entry) for entry in entries]
        self._database.append(rows)
        tree.extend(map(leaf, rows))
