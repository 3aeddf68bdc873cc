"""The files that facts were read from, kept beside the log: compressed, and once for each SHA-256.

Rows are only ever added, since a writer has no more than SELECT and INSERT. The log holds each file's
name and hash, so the table needs no protection of its own: a changed file no longer gives its hash.
"""

import zlib
from collections.abc import Container, Iterable, Iterator
from hashlib import sha256
from typing import Any

from ledger.errors import Damaged, NotFound
from ledger.phrases import phrase
from ledger.storage.database import Database

FILES = "source_files"
PART_BYTES = 4 * 2**20
"""A file is compressed in parts of this size, so that checking it takes little memory."""
_LEVEL = 1


class SourceFiles:
    def __init__(self, database: Database[Any]) -> None:
        self._database = database

    def ensure_table(self) -> bool:
        """Whether there is a table for them. An older ledger gets one here, if this role may add it."""
        database = self._database
        if database.has_table(FILES):
            return True
        if not database.may_alter:
            return False
        with database.writing():
            database.execute(
                f"""CREATE TABLE IF NOT EXISTS {FILES} (sha256 {database.BYTEWISE_TEXT} NOT NULL,
                    part BIGINT NOT NULL, size BIGINT NOT NULL, content {database.BYTES} NOT NULL,
                    PRIMARY KEY (sha256, part))"""
            )
        return True

    def keep(self, contents: Iterable[bytes], named: Container[str]) -> tuple[str, ...]:
        """Keep the files whose hashes are `named`. It gives a warning if there is nowhere to keep them."""
        with self._database.writing():
            has_table = False
            for content in contents:
                if (digest := sha256(content).hexdigest()) not in named:
                    continue
                if not (has_table := has_table or self.ensure_table()):
                    warning = phrase(
                        "The source files were not kept, since the ledger has no table for them. "
                        "Its owner can add it with peaje init; then import the files again."
                    )
                    return (warning,)
                if not self._part_numbers(digest):
                    for number, start in enumerate(range(0, len(content) or 1, PART_BYTES)):
                        part = content[start : start + PART_BYTES]
                        self._database.insert(
                            FILES, [(digest, number, len(part), zlib.compress(part, _LEVEL))]
                        )
        return ()

    def sizes(self) -> dict[str, int]:
        """The files that are kept: each one's size in bytes, by its hash."""
        if not self._database.has_table(FILES):
            return {}
        rows = self._database.query(f"SELECT sha256, SUM(size) FROM {FILES} GROUP BY sha256 ORDER BY sha256")
        return {digest: int(size) for digest, size in rows}

    def get(self, digest: str) -> bytes:
        """A file, checked against its hash."""
        if not (self._database.has_table(FILES) and self._part_numbers(digest)):
            raise NotFound(phrase("No file is kept with the SHA-256 {sha256}.", sha256=digest))
        return b"".join(self.parts(digest))

    def parts(self, digest: str) -> Iterator[bytes]:
        """A kept file, a part at a time. Only when they run out with no error is it known to be sound."""
        found = sha256()
        for number in self._part_numbers(digest):
            select = f"SELECT size, content FROM {FILES} WHERE sha256 = ? AND part = ?"
            for size, packed in self._database.query(select, [digest, number]):
                try:
                    part = zlib.decompressobj().decompress(packed, PART_BYTES)
                except (zlib.error, TypeError) as error:
                    raise _damaged(digest) from error
                if len(part) != size:
                    raise _damaged(digest)
                found.update(part)
                yield part
        if found.hexdigest() != digest:
            raise _damaged(digest)

    def _part_numbers(self, digest: str) -> list[int]:
        rows = self._database.query(f"SELECT part FROM {FILES} WHERE sha256 = ? ORDER BY part", [digest])
        return [number for (number,) in rows]


def _damaged(digest: str) -> Damaged:
    return Damaged(phrase("The kept file no longer gives its SHA-256, {sha256}.", sha256=digest))
