"""The log is a row of batches. Each is an opening event, its facts and voidings, and an ending event."""

from dataclasses import dataclass
from datetime import datetime
from typing import Generic, NamedTuple, TypeVar

from ledger.events import Event, event, value_object
from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.values import Code, Text

FORMAT = 1
"""The version of the stored format that this release writes, and the newest that it reads."""

STREAM = "ledger"
"""The one eventsourcing stream. Its `originator_version` is the gapless position."""

E_co = TypeVar("E_co", bound=Event, covariant=True)


@value_object
class Source:
    """A file, or one sheet of it, that facts were read from."""

    file: str
    sha256: str
    sheet: str | None = None
    layout: str | None = None
    """The layout that read it, as TOML."""


@event()
class BatchOpened(Event):
    """Who recorded the next `size` events, when, why, and from which files."""

    actor: Code
    recorded_at: datetime
    reason: Text | None = None
    size: int
    sources: tuple[Source, ...] = ()
    restates: tuple[int, ...] = ()


@event()
class BatchEnded(Event):
    """Fixes all that came before it: `peaks` are the roots of the Merkle tree's perfect subtrees."""

    format: int
    peaks: tuple[str, ...]


@event()
class FactVoided(Event):
    """Withdraws the fact that its entry replaces."""

    table: str
    identity: str


@dataclass(slots=True)
class Entry(Generic[E_co]):
    """An event in its place in the log."""

    position: int
    event: E_co
    source: int | None = None
    """An index into the sources of its batch."""
    row: int | None = None
    replaces: int | None = None
    """The position of the fact that this one amends or voids."""


ENTRY_NUMBERS = ("source", "row", "replaces")
"""The fields of an entry that are stored beside its event, in their order."""


class Draft(NamedTuple):
    """A fact on its way in, with the source and the row that it was read from."""

    fact: Fact
    source: int | None = None
    row: int | None = None


@immutable
class Batch:
    """The positions of a batch's opening and ending events, and what the opening says."""

    first: int
    last: int
    opening: BatchOpened
