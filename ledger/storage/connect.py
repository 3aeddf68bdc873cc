"""Opens the database that a ledger's location names."""

from os import PathLike
from pathlib import Path
from typing import Any

from ledger.errors import NotFound
from ledger.phrases import phrase
from ledger.storage.database import Database
from ledger.storage.sqlite import SqliteDatabase


def connect(location: str | PathLike[str], *, create: bool = False, read_only: bool = False) -> Database[Any]:
    path = Path(location)
    if not create and not path.exists():
        raise NotFound(
            phrase("There is no ledger at {ledger}; create one with peaje init.", ledger=str(path))
        )
    return SqliteDatabase(path, create=create, read_only=read_only)
