"""What each write is sent. A field that is not known is refused, never passed over."""

from collections.abc import Callable
from dataclasses import fields
from functools import cached_property
from hashlib import sha256
from typing import Annotated, Literal, Self

from fastapi import UploadFile
from pydantic import BaseModel, ConfigDict, Field, field_serializer, model_serializer

from api.files.intake import ReadOptions, Upload
from api.http.events import AnyEvent
from api.http.parameters import MAX_POSITION
from api.service.access import Principal
from api.service.peaje import Importing, Recording, WriteOptions
from ledger.values import Code, Text, Year

MAX_EVENTS = 50_000


class Write(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    reason: Text | None = None
    """Why. It is kept with the batch. Amending and restating need one."""
    dry_run: bool = False
    """Say what would happen, and write nothing."""
    expected_position: Annotated[int, Field(ge=0, le=MAX_POSITION)] | None = None
    """Refuse with 409 unless the ledger is at this position, such as that of a dry run."""

    def options_for(self, caller: Principal) -> WriteOptions:
        return {
            "actor": caller.name,
            "reason": self.reason,
            "dry_run": self.dry_run,
            "expected_position": self.expected_position,
        }


class CloseRequest(Write):
    strict: bool = False
    """Refuse with 409 while an error is open."""

    @model_serializer(mode="wrap")
    def _without_default(self, dump: Callable[[Self], dict[str, object]]) -> dict[str, object]:
        """An idempotency key stored before there was `strict` still knows its request."""
        return {name: value for name, value in dump(self).items() if name != "strict" or value}


class ReviewRequest(Write):
    reason: Text
    """The reviewer's words, which the finding's thread shows."""


class CarryRequest(Write):
    reason: Text
    """Why. It is kept with the batch."""
    into: Year
    """The open year that takes the restatement."""
    uncollected: bool = False
    """Carry all that the year has left, and not only a restatement."""
    gap_charges: bool = False
    """With `uncollected`, carry the year's GAP_CHARGES too."""


class KeepLayoutRequest(Write):
    name: Code
    layout: str
    """The layout, as TOML."""
    amend: bool = False
    """Replace the layout that is kept under this name."""


class WithdrawLayoutRequest(Write):
    reason: Text
    """Why. It is kept with the batch."""


class _Change(Write):
    restate: bool = False
    """Allow a change to a closed year. Its seals do not move."""


class VoidRequest(_Change):
    reason: Text
    """Why. It is kept with the batch."""


class _Facts(_Change):
    amend: bool = False
    """Allow other values for a key seen before."""

    def recorded_by(self, caller: Principal) -> Recording:
        return {**self.options_for(caller), "amend": self.amend, "restate": self.restate}


class EventsRequest(_Facts):
    events: list[AnyEvent] = Field(min_length=1, max_length=MAX_EVENTS)


class ImportRequest(_Facts):
    files: list[UploadFile]
    """CSV files and workbooks, in any order."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark, where a file leaves it in doubt."""
    dates: Literal["dmy", "mdy"] | None = None
    """Whether the day or the month is first."""
    sheet: str | None = None
    """Read only this sheet of a workbook."""
    series: str | None = None
    """Record a publisher's index file as this series."""
    column: str | None = None
    """That file's column: words of the heading, or a letter."""
    stamp: Literal["start", "end"] | None = None
    """Which end of its interval a meter reading's time is."""
    unit: Literal["kW", "kWh", "MW", "MWh"] | None = None
    """Whether a meter file gives mean power or energy."""
    flow: Literal["withdrawn", "injected"] | None = None
    """Which way a meter's energy went."""
    agent: str | None = None
    """Whose meter it is, if the file does not say."""
    cumulative: bool | None = None
    """Whether a meter's readings are a register's running total, to be differenced."""
    layout: UploadFile | str | None = None
    """A layout: its file, its TOML text, or the name that the ledger keeps it under."""
    keep_layout: str | None = None
    """Keep the layout under this name, for later files with the same header."""
    void_missing: bool = False
    """Void the rows that have gone from a file since it was last imported."""
    keep_files: bool = True
    """Keep the files beside the log. Their hashes are always recorded."""

    def imported_by(self, caller: Principal) -> Importing:
        return {**self.recorded_by(caller), "void_missing": self.void_missing, "keep_files": self.keep_files}

    @field_serializer("layout")
    def _layout_digest(self, _: object) -> str | None:
        given = self.given_layout
        return sha256(given.content).hexdigest() if isinstance(given, Upload) else given

    @cached_property
    def given_layout(self) -> Upload | str | None:
        if self.layout is None or isinstance(self.layout, str):
            return self.layout or None
        return Upload(self.layout.filename or "layout", self.layout.file.read())

    @field_serializer("files")
    def _digests(self, _: list[UploadFile]) -> list[tuple[str, str]]:
        return [(upload.name, sha256(upload.content).hexdigest()) for upload in self.uploads]

    @cached_property
    def uploads(self) -> list[Upload]:
        return [Upload(file.filename or "upload", file.file.read()) for file in self.files]

    @property
    def options(self) -> ReadOptions:
        names = (field.name for field in fields(ReadOptions) if field.name != "layout")
        return ReadOptions(**{name: getattr(self, name) for name in names})
