"""What goes into the reading layer, and what comes out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from ledger.batches import Draft, Source
from ledger.errors import BadUsage, Problem
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.admission.marks import CurrencyMark

if TYPE_CHECKING:
    from api.files.layout import Layout

Progress: TypeAlias = Callable[[str, int, int], None]
"""Told, now and then, what is being done, how much of it is done, and out of how much."""


@immutable
class Upload:
    """A file's name and bytes, whether it came from a disk or over HTTP."""

    name: str
    content: bytes
    in_folder: bool = False
    """Nobody named it, so if it is not a spreadsheet it is passed over with a notice, not refused."""


@immutable(kw_only=True)
class ReadOptions:
    """Settles what a file leaves in doubt."""

    decimal: Literal["point", "comma"] | None = None
    dates: Literal["dmy", "mdy"] | None = None
    sheet: str | None = None
    """The only sheet to read."""
    series: str | None = None
    """Read a publisher's file as this index series."""
    column: str | None = None
    """The heading, or the letter, of the column that holds the series."""
    stamp: Literal["start", "end"] | None = None
    """Which end of its interval a meter reading is stamped with."""
    unit: Literal["kW", "kWh", "MW", "MWh"] | None = None
    flow: Literal["withdrawn", "injected"] | None = None
    agent: str | None = None
    """Whose meter it is, where the file does not say."""
    cumulative: bool | None = None
    """Whether a meter's readings are a register's running total, to be differenced."""
    layout: "Layout | None" = None
    """How the files that it fits become a table. The options above win over its keys."""

    def __post_init__(self) -> None:
        if self.column and not self.series:
            raise BadUsage(phrase("--column chooses the column of an index series, so it needs --series."))


class KeptLayout(NamedTuple):
    """A layout that the ledger keeps, for the files that have one of its headers."""

    name: str
    layout: "Layout"
    headers: tuple[str, ...]
    """As `Intake.headers` gave them for the files that it has read."""


class Answer(NamedTuple):
    """One way to settle a doubt: in words, and as the keys of a layout."""

    label: str
    settings: Mapping[str, Any]


class Question(NamedTuple):
    """A doubt about a file of some table, with its answers, the likeliest first."""

    problem: Problem
    table: str
    answers: Sequence[Answer]


class Original(NamedTuple):
    """A sheet as its author wrote it, for a refusal to quote."""

    headings: Mapping[str, tuple[int, str]]
    """For each of the table's columns that it has, its index and its heading."""
    rows: Callable[[], Iterable[tuple[int, list[str]]]]


Marked: TypeAlias = CurrencyMark


@dataclass(slots=True)
class Intake:
    """The facts read from some files, and all that was wrong or worth saying about them."""

    sources: list[Source] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    marked: list[CurrencyMark] = field(default_factory=list)
    columns: dict[int, frozenset[str]] = field(default_factory=dict)
    """By source, the table's columns that it has. One that is not listed has them all."""
    headers: dict[int, str] = field(default_factory=dict)
    """By source, its header in a form by which a later file of the same kind is known."""
    cancelled: list[Draft] = field(default_factory=list)
    """The rows that their file marks as no fact, though an earlier import may have recorded them."""
    questions: list[Question] = field(default_factory=list)
    """The problems that a layout can settle."""
    originals: dict[int, Original] = field(default_factory=dict, compare=False)
    """By source, where it is a sheet with one table."""
