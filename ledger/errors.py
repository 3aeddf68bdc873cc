"""The errors that a user can cause or meet. Each has a stable code."""

from collections.abc import Iterable
from dataclasses import field, replace
from typing import ClassVar

from ledger.immutable import immutable
from ledger.options import Terms, in_python, reworded


@immutable
class Problem:
    """One thing wrong, and where it is."""

    message: str
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    value: str | None = None
    suggestion: str | None = None
    layout: str | None = field(default=None, compare=False, repr=False)
    """A layout to start from, as TOML, where one would settle the problem."""

    def in_terms(self, terms: Terms) -> "Problem":
        """With the options that it names as one way in has them."""
        message = reworded(self.message, terms)
        return self if message == self.message else replace(self, message=message)

    def __str__(self) -> str:
        place = {"": self.file, "sheet ": self.sheet, "row ": self.row, "column ": self.column}
        where = ", ".join(f"{label}{part}" for label, part in place.items() if part is not None)
        value = None if self.value is None else repr(self.value[:80])
        hint = f" (did you mean {self.suggestion}?)" if self.suggestion else ""
        return ": ".join(part for part in (where, value, self.message) if part) + hint


class PeajeError(Exception):
    """The base of every error that is not a bug. It names options as Python does, until it is reworded."""

    code: ClassVar[str]

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        self.message = reworded(message, in_python)
        self.problems = tuple(problem.in_terms(in_python) for problem in problems)
        super().__init__(self.message)

    @property
    def layouts(self) -> tuple[str, ...]:
        """The layouts that its problems suggest, but for one that is part of another."""
        texts = dict.fromkeys(problem.layout for problem in self.problems if problem.layout)
        lines = {text: set(text.splitlines()) for text in texts}
        return tuple(text for text in texts if not any(lines[text] < other for other in lines.values()))

    def __str__(self) -> str:
        return "\n\n".join(["\n  ".join([self.message, *map(str, self.problems)]), *self.layouts])


class BadUsage(PeajeError):
    """An argument makes no sense, whatever the ledger holds."""

    code = "bad-usage"


class Refusal(PeajeError):
    """The input breaks a rule. Nothing was written."""

    code = "refused"


class Conflict(Refusal):
    """The request contradicts what the ledger already holds. Nothing was written."""

    code = "conflict"


class ClosedYear(Conflict):
    """The batch would change a closed year, and is not marked as a restatement."""

    code = "closed-year"


class LedgerMoved(Conflict):
    """The ledger is not at the position that the write expected. Nothing was written."""


class OpenErrors(Conflict):
    """A strict closing met errors that nobody has accepted. The problems name each one."""


class NotFound(PeajeError):
    """There is no such ledger, year, agent, figure or position."""

    code = "not-found"


class MissingInput(PeajeError):
    """The figure asked for lacks an input. The problems name each one and its table."""

    code = "missing-input"


class Unauthenticated(PeajeError):
    """The token is missing, unknown or revoked."""

    code = "unauthenticated"


class Forbidden(PeajeError):
    """The token's role does not allow it."""

    code = "forbidden"


class KeyReused(Refusal):
    """The idempotency key came with another request before. Nothing was written."""

    code = "key-reused"


class StorageError(PeajeError):
    """The database failed or cannot be reached."""

    code = "storage"


class ReadOnly(StorageError):
    """The ledger is open for reading alone."""

    code = "read-only"


class Damaged(StorageError):
    """The stored log is not one that this release could have written."""

    code = "damaged"
