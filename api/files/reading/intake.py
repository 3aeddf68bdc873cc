"""What goes into the reading layer, and what comes out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ledger.batches import Draft, Source
from ledger.errors import Problem

Progress: TypeAlias = Callable[[str, int, int], None]
"""Told, now and then, what is being done, how much of it is done, and out of how much."""


@dataclass(frozen=True, slots=True)
class Upload:
    """A file's name and bytes, whether it came from a disk or over HTTP."""

    name: str
    content: bytes


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    """Settles what a file leaves in doubt."""

    decimal: Literal["point", "comma"] | None = None
    dates: Literal["dmy", "mdy"] | None = None


@dataclass(slots=True)
class Intake:
    """The facts read from some files, and all that was wrong or worth saying about them."""

    sources: list[Source] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
