"""A ledger, open: the Python API."""

import getpass
import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeAlias, TypedDict, Unpack

from api.files.intake import Intake, Progress, ReadOptions, Upload
from api.service.moments import AsOf, snapshot_at
from api.service.receipt import Receipt
from api.service.view import View
from api.service.writing import Writer
from ledger.batches import Draft
from ledger.facts import Fact
from ledger.storage.connect import connect
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.store import Store
from projections.kernel import Books

if TYPE_CHECKING:
    from api.service.access import Tokens
    from api.service.evidence import Evidence

Location: TypeAlias = str | PathLike[str]
"""A file's path or a postgresql:// URL."""


class Signed(TypedDict, total=False):
    """What any write may say. The actor is by default the one that the ledger was opened with."""

    actor: str
    reason: str | None
    dry_run: bool


class Voiding(Signed, total=False):
    restate: bool


class Recording(Voiding, total=False):
    amend: bool


class Peaje:
    """Record facts in a ledger, and take views of it. Threads may share one."""

    def __init__(self, store: Store, actor: str | None = None) -> None:
        self.store = store
        self.actor = actor or os.environ.get("PEAJE_ACTOR") or _user()
        self._latest: View | None = None

    @classmethod
    def in_memory(cls, actor: str | None = None) -> Self:
        return cls(Store.create(SqliteDatabase(None)), actor)

    @classmethod
    def create(cls, location: Location, actor: str | None = None) -> Self:
        """Open a ledger, setting it up first if it is not there."""
        return cls(Store.create(connect(location, create=True)), actor)

    @classmethod
    def open(cls, location: Location, actor: str | None = None, *, read_only: bool = False) -> Self:
        return cls(Store(connect(location, read_only=read_only)), actor)

    def close(self) -> None:
        """Let go of the database. To close a year, see `close_year`."""
        self.store.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @cached_property
    def evidence(self) -> "Evidence":
        from api.service.evidence import Evidence

        return Evidence(self.store)

    @cached_property
    def tokens(self) -> "Tokens":
        from api.service.access import Tokens

        return Tokens(self.store.database, self.actor)

    def view(self, as_of: AsOf = None) -> View:
        """The ledger now, or as it was at a position or on a date."""
        snapshot, view = snapshot_at(self.store, as_of), self._latest
        if view is None or view.books.snapshot is not snapshot:
            view = View(self.store.log, Books(snapshot))
            if as_of is None:
                self._latest = view
        return view

    def record(self, facts: Iterable[Fact], **how: Unpack[Recording]) -> Receipt:
        """Record facts as one batch, all or nothing. Those already there are skipped."""
        return self._writer(how).record(Intake(drafts=[Draft(fact) for fact in facts]))

    def import_files(
        self,
        paths: Location | Iterable[Location],
        options: ReadOptions | None = None,
        progress: Progress | None = None,
        **how: Unpack[Recording],
    ) -> Receipt:
        """Record the tables in some files and folders, as one batch."""
        from api.files.reading import gather

        each = [paths] if isinstance(paths, (str, PathLike)) else paths
        return self.import_uploads(gather([Path(path) for path in each]), options, progress, **how)

    def import_uploads(
        self,
        uploads: Sequence[Upload],
        options: ReadOptions | None = None,
        progress: Progress | None = None,
        **how: Unpack[Recording],
    ) -> Receipt:
        from api.files.reading import read

        return self._writer(how).record(read(uploads, options or ReadOptions(), progress))

    def void(self, position: int, **how: Unpack[Voiding]) -> Receipt:
        """Withdraw the fact at a position. It needs a reason."""
        return self._writer(how).void(position)

    def close_year(self, year: int, **how: Unpack[Signed]) -> Receipt:
        """Seal a year's corrections, to the cent."""
        return self._writer(how).close_year(year)

    def carry(self, year: int, into: int, **how: Unpack[Signed]) -> Receipt:
        """Add a closed year's restatement, with interest, to an open year. It needs a reason."""
        return self._writer(how).carry(year, into)

    def _writer(self, how: Signed) -> Writer:
        settings: Signed = {"actor": self.actor, **how}
        return Writer(store=self.store, **settings)


def _user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
