"""Runs formulas, once each, and notes what each one reads."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NoReturn, TypeVar, cast

from ledger.facts import Fact
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.totals import InvoiceTotal
from ledger.values import Month, Period
from projections.kernel.facts import Facts
from projections.kernel.money import arithmetic
from projections.kernel.outcomes import UNKNOWN, Gap, Need, Outcome, Reading, Ref

F = TypeVar("F", bound=Fact)
T = TypeVar("T")

MAX_DEPTH = 60
"""How deep formulas nest before the deepest is set to run first. Each year rests on the last."""


class _Lacking(Exception):
    """Stops a formula that cannot go on. What it lacks is already noted."""


class _TooDeep(Exception):
    """Carries a memo key, a ref and a formula up to where there is stack to run them."""


class Tracer:
    """One thread at a time may use it."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.facts = Facts(snapshot)
        self._memo: dict[Hashable, Outcome] = {}
        self._running: list[Outcome] = []

    def cite(self, fact: F) -> F:
        """Note that the running formula rests on this fact."""
        entry = self.snapshot.table(type(fact))[fact.identity]
        self._current.facts[entry.position] = entry
        return fact

    def fact(self, kind: type[F], *key: object) -> F | None:
        found = self.facts.get(kind, *key)
        return found and self.cite(found)

    def rows(self, kind: type[F], **columns: Hashable) -> list[F]:
        return [self.cite(row) for row in self.facts.where(kind, **columns)]

    def in_force(self, kind: type[F], month: Month, **columns: Hashable) -> F | None:
        found = self.facts.latest(kind, month, **columns)
        return found and self.cite(found)

    def invoices(
        self, month: Month, concepts: Iterable[str], agent: str | None = None
    ) -> Sequence[InvoiceTotal]:
        groups = [group for concept in concepts for group in self.facts.invoiced(month, concept, agent)]
        self._current.invoices += groups
        return groups

    def note(self, sentence: str) -> None:
        """Add a sentence to the explanation, such as why an absence counts as zero."""
        self._current.notes[sentence] = None

    def rely_on(self, reading: Reading) -> None:
        self._current.readings |= {reading}

    def provisional(self, table: str, period: Period) -> None:
        self._current.gaps |= {Gap(table, period if isinstance(period, Month) else str(period))}

    def lack(self, message: str, gap: Gap | None = None) -> NoReturn:
        """Give up: the figure does not exist. The message names the input, and the table that takes it."""
        outcome = self._current
        outcome.needs[Need(message, gap)] = None
        self._stop(outcome)

    def unreported(self, table: str, month: Month, message: str) -> NoReturn:
        """Give up on a month that a sum over the year may leave out, and be provisional."""
        self.lack(message, Gap(table, month))

    def attempt(self, work: Callable[[], T]) -> T | None:
        """The result of some work, or None, with no trace left, if it lacks an input."""
        outcome = self._run(None, work)
        if outcome.needs:
            return None
        self._current.absorb(outcome)
        return cast(T, outcome.value)

    def take_step(self, function: Callable[..., T], arguments: tuple[Hashable, ...]) -> T:
        outcome = self._once((function, arguments), None, lambda: function(self, *arguments))
        self._current.absorb(outcome)
        if outcome.needs:
            self._stop(outcome)
        return cast(T, outcome.value)

    @property
    def _current(self) -> Outcome:
        return self._running[-1] if self._running else Outcome()

    def _stop(self, outcome: Outcome) -> NoReturn:
        if not self._running:
            outcome.or_raise()
        raise _Lacking

    def _once(self, key: Hashable, ref: Ref | None, work: Callable[[], Any]) -> Outcome:
        if key not in self._memo:
            if len(self._running) >= MAX_DEPTH:
                raise _TooDeep(key, ref, work)
            self._memo[key] = self._run(ref, work)
        return self._memo[key]

    def _run(self, ref: Ref | None, work: Callable[[], Any]) -> Outcome:
        if self._running:
            return self._trace(ref, work)
        postponed: dict[Hashable, tuple[Ref | None, Callable[[], Any]]] = {}
        with arithmetic():
            while True:
                try:
                    if not postponed:
                        return self._trace(ref, work)
                    key = next(reversed(postponed))
                    self._memo[key] = self._trace(*postponed[key])
                    del postponed[key]
                except _TooDeep as deep:
                    if deep.args[0] in postponed:
                        raise RecursionError(f"{ref} depends on itself") from None
                    postponed[deep.args[0]] = deep.args[1:]

    def _trace(self, ref: Ref | None, work: Callable[[], Any]) -> Outcome:
        outcome = Outcome(ref)
        self._running.append(outcome)
        try:
            outcome.value = work()
        except _Lacking:
            pass
        except (ArithmeticError, ValueError) as error:
            # With a need noted, this is only UNKNOWN being compared or rounded.
            if not outcome.needs:
                if not isinstance(error, ArithmeticError):
                    raise
                outcome.needs[self._undefined()] = None
        finally:
            self._running.pop()
        if outcome.needs:
            outcome.value = UNKNOWN
        return outcome

    def _undefined(self) -> Need:
        ref = next((outcome.ref for outcome in reversed(self._running) if outcome.ref), None)
        return Need(
            phrase(
                "{figure} divides by zero or overflows; check the inputs of {formula}.",
                figure=str(ref or "A step"),
                formula=ref.figure.formula if ref else "it",
            )
        )
