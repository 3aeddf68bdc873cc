"""A ledger, open: the Python API. What only a write needs is imported by the write, so a read starts fast."""

import getpass
import os
import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeAlias, TypedDict, Unpack

from api.service.moments import AsOf, snapshot_at
from api.service.view import View
from ledger.batches import Draft
from ledger.errors import BadUsage
from ledger.facts import Fact
from ledger.phrases import phrase
from ledger.storage.connect import connect
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.store import Store
from projections.kernel import Books

if TYPE_CHECKING:
    from api.files.intake import Progress, ReadOptions, Upload
    from api.service.access import Tokens
    from api.service.evidence import Evidence
    from api.service.layouts import GivenLayout, LayoutInfo
    from api.service.receipt import Approval, Receipt
    from api.service.writing import Writer
    from ledger.application import LedgerApplication
    from projections.review.checklist import Checklist

Location: TypeAlias = str | PathLike[str]
"""A file's path or a postgresql:// URL."""


class WriteOptions(TypedDict, total=False):
    """What any write may say. The actor is by default the one that the ledger was opened with."""

    actor: str
    reason: str | None
    dry_run: bool
    expected_position: int | None
    """Refuse with `LedgerMoved` unless the ledger is at this position."""


Signed: TypeAlias = WriteOptions


class Voiding(WriteOptions, total=False):
    restate: bool


class Recording(Voiding, total=False):
    amend: bool


class Importing(Recording, total=False):
    void_missing: bool
    """Void the rows that have gone from a file since it was last imported."""
    keep_files: bool
    """Whether to keep the files beside the log, as is the default. Their hashes are always recorded."""


class Closing(WriteOptions, total=False):
    strict: bool
    """Refuse with `OpenErrors` while an error is open."""


class Keeping(WriteOptions, total=False):
    amend: bool


class Peaje:
    """Record facts in a ledger, and take views of it. Threads may share one."""

    def __init__(self, store: Store, actor: str | None = None) -> None:
        self.store = store
        self.actor = actor or os.environ.get("PEAJE_ACTOR") or _user()
        self._latest: View | None = None
        self._latest_lock = threading.Lock()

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

    @property
    def application(self) -> "LedgerApplication":
        """The ledger as an `eventsourcing` application, for followers of your own."""
        return self.store.application

    @cached_property
    def evidence(self) -> "Evidence":
        from api.service.evidence import Evidence

        return Evidence(self.store, self.actor)

    @cached_property
    def tokens(self) -> "Tokens":
        from api.service.access import Tokens

        return Tokens(self.store.database, self.actor)

    def view(self, as_of: AsOf = None) -> View:
        """The ledger now, or as it was at a position or on a date."""
        snapshot, view = snapshot_at(self.store, as_of), self._latest
        if view and view.books.snapshot is snapshot:
            return view
        view = View(self.store.log, view.books.over(snapshot) if view else Books(snapshot))
        if as_of is not None:
            return view
        with self._latest_lock:
            # Another thread may have made this view meanwhile.
            if self._latest is None or self._latest.books.snapshot is not snapshot:
                self._latest = view
            return self._latest

    def record(self, facts: Iterable[Fact], **how: Unpack[Recording]) -> "Receipt":
        """Record facts as one batch, all or nothing. Those already there are skipped."""
        from api.files.intake import Intake

        return self._writer(how).record(Intake(drafts=[Draft(fact) for fact in facts]))

    def import_files(
        self,
        paths: Location | Iterable[Location],
        options: "ReadOptions | None" = None,
        progress: "Progress | None" = None,
        *,
        layout: "GivenLayout | None" = None,
        keep_layout: str | None = None,
        **how: Unpack[Importing],
    ) -> "Receipt":
        """Record the tables in some files and folders, as one batch.

        `layout` is a layout, its text, its file or a kept one's name. `keep_layout` keeps it under a name.
        """
        from api.files.reading import gather
        from api.service.layouts import file_or_name

        each = [paths] if isinstance(paths, (str, PathLike)) else paths
        uploads, layout = gather([Path(path) for path in each]), layout and file_or_name(layout)
        return self.import_uploads(uploads, options, progress, layout=layout, keep_layout=keep_layout, **how)

    def import_uploads(
        self,
        uploads: "Sequence[Upload]",
        options: "ReadOptions | None" = None,
        progress: "Progress | None" = None,
        *,
        layout: "GivenLayout | None" = None,
        keep_layout: str | None = None,
        **how: Unpack[Importing],
    ) -> "Receipt":
        """As `import_files`, but a `layout` that is a string is never opened as a path."""
        from api.files.originals import in_the_sheets_words
        from api.files.reading import ReadOptions
        from api.service import layouts

        writer, snapshot, options = self._writer(how), self.store.snapshot(), options or ReadOptions()
        if layout is not None:
            options = replace(options, layout=layouts.resolved(snapshot, layout))
        if keep_layout is not None and options.layout is None:
            raise BadUsage(
                phrase("--keep-layout keeps the layout that reads the files, so it needs --layout.")
            )
        intake = layouts.read_for(snapshot, uploads, options, progress)
        kept = (keep_layout, options.layout) if keep_layout is not None and options.layout else None
        with in_the_sheets_words(intake):
            return writer.record(intake, kept, [upload.content for upload in uploads])

    def layouts(self) -> "list[LayoutInfo]":
        """The layouts that the ledger keeps, by name."""
        from api.service import layouts

        return layouts.layout_infos(self.store.snapshot())

    def layout(self, name: str) -> "LayoutInfo":
        from api.service import layouts

        return layouts.layout_info(self.store.snapshot(), name)

    def keep_layout(self, name: str, layout: "GivenLayout", **how: Unpack[Keeping]) -> "Receipt":
        """Keep a layout under a name. Replacing one is an amendment."""
        from api.service import layouts

        return self._writer(how).keep_layout(name, layouts.resolved(self.store.snapshot(), layout))

    def withdraw_layout(self, name: str, **how: Unpack[WriteOptions]) -> "Receipt":
        """Stop using a kept layout. It needs a reason."""
        return self._writer(how).withdraw_layout(name)

    def void(self, position: int, **how: Unpack[Voiding]) -> "Receipt":
        """Withdraw the fact at a position. It needs a reason."""
        return self._writer(how).void(position)

    def accept(self, finding: str, **how: Unpack[WriteOptions]) -> "Receipt":
        """Accept a finding, by its id, with a reason. It opens again if its amount changes."""
        return self._writer(how).review_finding(finding, "accept")

    def query(self, finding: str, **how: Unpack[WriteOptions]) -> "Receipt":
        """Ask the transmitter about a finding. The reason is the question."""
        return self._writer(how).review_finding(finding, "query")

    def answer(self, finding: str, **how: Unpack[WriteOptions]) -> "Receipt":
        """Give the transmitter's word on a finding. The reason is the answer."""
        return self._writer(how).review_finding(finding, "answer")

    def query_statement(self, agent: str, year: int, **how: Unpack[WriteOptions]) -> "Receipt":
        """Ask the transmitter about an agent's statement. The query becomes a finding of that year."""
        return self._writer(how).query_statement(agent, year)

    def checklist(self, year: int, as_of: AsOf = None) -> "Checklist":
        """What to look at before closing a year or, once it is closed, what was open."""
        from projections.review.checklist import checklist

        return checklist(self.view(as_of).books, year)

    def close_year(self, year: int, **how: Unpack[Closing]) -> "Receipt":
        """Seal a year's corrections, to the cent. Open errors are recorded beside the seal, and returned."""
        return self._writer(how).close_year(year)

    def approve(
        self, year: int, from_month: int | str | None = None, **how: Unpack[WriteOptions]
    ) -> "Approval":
        """Fix a year's unit charges, from January or from a month such as `"2025-07"`. It needs a reason."""
        return self._writer(how).approve(year, from_month)

    def carry(
        self,
        year: int,
        into: int,
        *,
        uncollected: bool = False,
        gap_charges: bool = False,
        **how: Unpack[WriteOptions],
    ) -> "Receipt":
        """Add a closed year's restatement, with interest, to an open year. It needs a reason.

        With `uncollected` it adds all that the year has left, and with `gap_charges` its GAP_CHARGES too.
        """
        return self._writer(how).carry(year, into, uncollected=uncollected, gap_charges=gap_charges)

    def _writer(self, how: WriteOptions) -> "Writer":
        from api.service.writing import Writer

        settings: WriteOptions = {"actor": self.actor, **how}
        return Writer(store=self.store, **settings)


def _user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
