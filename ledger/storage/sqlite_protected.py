"""Reads an SQLite ledger whose file or folder is write-protected, and leaves no trace beside it."""

import errno
import os
import sqlite3
import stat
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ledger.errors import StorageError
from ledger.phrases import phrase
from ledger.storage.database import Row
from ledger.storage.sqlite import SqliteDatabase, uri_of


def is_protected(path: Path) -> bool:
    """Whether we may not write to a file, or in a folder."""
    if path.is_dir():
        return _refuses_a_file(path)
    # A file is not tried, since closing it would release the locks that SQLite holds on it in this process.
    # Root could write to one that nobody may write to, but takes the missing permission as meant.
    anyone = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return not (path.stat().st_mode & anyone and os.access(path, os.W_OK))


def _refuses_a_file(folder: Path) -> bool:
    """Only trying tells: on Windows, a folder such as Documents is marked read-only and takes files."""
    trial = folder / f".peaje-{os.urandom(8).hex()}.trial"
    try:
        trial.touch(exist_ok=False)
    except OSError as error:
        return isinstance(error, PermissionError) or error.errno == errno.EROFS
    with suppress(OSError):
        trial.unlink()
    return False


class ProtectedSqliteDatabase(SqliteDatabase):
    """SQLite locks through files that it makes beside the ledger, which cannot be done here.

    So when no writer has left them, the file is read without locks, and read again if it changed.
    """

    def __init__(self, path: Path) -> None:
        self._path = path.resolve()
        super().__init__(path, read_only=True)

    def query(self, statement: str, parameters: Sequence[object] = ()) -> list[Row]:
        while True:
            before = self._version()
            try:
                rows = super().query(statement, parameters)
            except StorageError:
                if self._version() == before:
                    raise
            else:
                if self._version() == before:
                    return rows

    def _version(self) -> tuple[int, int, bool]:
        try:
            status = self._path.stat()
        except OSError as error:
            raise StorageError(
                phrase("{ledger}: {cause}.", ledger=self.name, cause=error.strerror)
            ) from error
        return status.st_mtime_ns, status.st_size, self._has_journal()

    def _has_journal(self) -> bool:
        return any(Path(f"{self._path}-{suffix}").exists() for suffix in ("wal", "journal"))

    @contextmanager
    def _reading(self) -> Iterator[sqlite3.Cursor]:
        option = "mode=ro" if self._has_journal() else "immutable=1"
        with self._explained(), closing(sqlite3.connect(f"{uri_of(self._path)}?{option}", uri=True)) as link:
            yield link.cursor()
