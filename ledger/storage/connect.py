"""Opens the database that a ledger's location names."""

import re
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from ledger.errors import BadUsage, NotFound, ReadOnly, StorageError
from ledger.phrases import phrase
from ledger.storage.database import Database
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.sqlite_protected import ProtectedSqliteDatabase, is_protected

_POSTGRES = re.compile(r"postgres(ql)?://", re.IGNORECASE)
_MAY_HOLD_A_PASSWORD = re.compile(r"://|^\W*postgres[\w+]*:|password\s*=|:[^/\\]*@", re.IGNORECASE)


def connect(location: str | PathLike[str], *, create: bool = False, read_only: bool = False) -> Database[Any]:
    """Open a file's path or a `postgresql://` URL. With `create`, a missing file is made."""
    text = fspath(location)
    if _POSTGRES.match(text):
        from ledger.storage.postgres import PostgresDatabase

        return PostgresDatabase(text, read_only=read_only)
    if not text or "\0" in text or _MAY_HOLD_A_PASSWORD.search(text):
        raise BadUsage(phrase("A ledger is the path of a file, or a URL that begins with postgresql://."))
    try:
        return _open_file(Path(text), create=create, read_only=read_only)
    except OSError as error:
        raise StorageError(phrase("{ledger}: {cause}.", ledger=text, cause=error.strerror)) from error


def _open_file(path: Path, *, create: bool, read_only: bool) -> SqliteDatabase:
    if path.is_dir():
        raise StorageError(phrase("{ledger} is a folder; a ledger is a file.", ledger=str(path)))
    if not path.exists():
        _check_creatable(path, create=create and not read_only)
    elif not path.is_file():
        raise StorageError(phrase("{ledger} is not a peaje ledger.", ledger=str(path)))
    elif is_protected(path) or is_protected(path.resolve().parent):
        return ProtectedSqliteDatabase(path)
    return SqliteDatabase(path, create=create and not read_only, read_only=read_only)


def _check_creatable(path: Path, *, create: bool) -> None:
    ledger, folder = str(path), str(path.parent)
    if not path.parent.is_dir():
        raise NotFound(
            phrase("There is no folder {folder} to hold the ledger {ledger}.", folder=folder, ledger=ledger)
        )
    if not create:
        raise NotFound(
            phrase(
                "There is no ledger at {ledger}. Name yours with --ledger, or start one with peaje init.",
                ledger=str(path.absolute()),
            )
        )
    if is_protected(path.parent):
        raise ReadOnly(
            phrase("The folder {folder} is read-only, so no ledger can be made in it.", folder=folder)
        )
