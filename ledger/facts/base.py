"""What a fact is: an event that is one row of a table, with a key."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import cached_property
from operator import attrgetter
from typing import Annotated, Any, ClassVar, TypeAlias, TypeVar, dataclass_transform

from ledger.events import Event, Upcast, event
from ledger.immutable import immutable
from ledger.values import Code, Month, Year

F = TypeVar("F", bound="Fact")


class Column:
    """What a field means to the person who fills it in, and its other headers, in Spanish.

    `fraction` marks a rate or a share, which a file may write as a percentage.
    """

    def __init__(self, note: str, *spanish: str, fraction: bool = False) -> None:
        self.note = note
        self.spanish = spanish
        self.fraction = fraction


InYear: TypeAlias = Annotated[Year, Column("The tariff year.", "año", "anio", "ejercicio")]
InMonth: TypeAlias = Annotated[Month, Column("The month, as 2025-03.", "mes", "período", "fecha")]
AgentCode: TypeAlias = Annotated[Code, Column("The agent's code, as in the agents table.", "agente")]


@immutable(eq=False, slots=False)
class Table:
    """How the facts of one kind are named, keyed and dated."""

    name: str
    kind: type["Fact"]
    key: tuple[str, ...]
    spanish: str
    subject: str
    needs_year: bool
    """Whether a row belongs to its tariff year, which must then be opened."""
    importable: bool
    """False for decisions, such as a closing, which only their own command records."""
    currency: str | None
    """That of its amounts, where it is fixed and not a tariff year's."""

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.kind))  # type: ignore[arg-type]

    @cached_property
    def key_of(self) -> Callable[["Fact"], tuple[Any, ...]]:
        read = attrgetter(*self.key)
        return read if len(self.key) > 1 else lambda fact: (read(fact),)


TABLES: dict[str, Table] = {}


class Fact(Event):
    """One row of a table. A later fact with the same identity amends it."""

    __slots__ = ()
    table: ClassVar[Table]

    @property
    def identity(self) -> str:
        return identify(self.table.key_of(self))

    @property
    def first_year(self) -> int | None:
        """The earliest year whose figures this fact can touch. None means any year."""
        month: Month | None = getattr(self, "month", None)
        return month.year if month else getattr(self, "year", None)

    def changed_columns(self, other: "Fact") -> list[str]:
        """The columns, outside the key, in which another version of this fact has other values."""
        columns = (name for name in self.table.columns if name not in self.table.key)
        return [name for name in columns if getattr(self, name) != getattr(other, name)]


def first_years(facts: Iterable[Fact]) -> set[int | None]:
    """The `first_year` of each fact. It is worked out once for each month, since facts may be many."""
    dates = {getattr(fact, "month", None) or fact.first_year for fact in facts}
    return {at.year if isinstance(at, Month) else at for at in dates}


def identify(key: Iterable[object]) -> str:
    """A key as one string, blind to letter case and to the leading zeros that spreadsheets drop."""
    parts = []
    for part in key:
        text = "" if part is None else str(part)
        parts.append((text.lstrip("0") or "0") if text.isdigit() else text)
    return "\x1f".join(parts).casefold()


@dataclass_transform(frozen_default=True, kw_only_default=True)
def fact(
    table: str,
    *,
    key: tuple[str, ...],
    spanish: str,
    subject: str = "transmission",
    needs_year: bool = True,
    importable: bool = True,
    currency: str | None = None,
    version: int = 1,
    upcasts: Mapping[int, Upcast] | None = None,
) -> Callable[[type[F]], type[F]]:
    """Declare a fact and the table that holds it."""

    def declare(cls: type[F]) -> type[F]:
        kind = event(version=version, upcasts=upcasts)(cls)
        kind.table = TABLES[table] = Table(
            table, kind, key, spanish, subject, needs_year, importable, currency
        )
        return kind

    return declare
