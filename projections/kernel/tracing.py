"""Runs formulas, once each, and notes what each one reads."""

import threading
from collections import UserList
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import localcontext
from typing import Any, NoReturn, Self, TypeVar, cast

from ledger.facts import Fact
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.totals import InvoiceTotal
from ledger.values import Month, Period
from projections.kernel.facts import Facts
from projections.kernel.memo import Memo
from projections.kernel.money import CONTEXT
from projections.kernel.outcomes import UNKNOWN, Gap, Need, Outcome, Reading, Ref

F = TypeVar("F", bound=Fact)
T = TypeVar("T")

MAX_DEPTH = 60
"""How deep formulas nest before the deepest is set to run first. Each year rests on the last."""


class _Lacking(Exception):
    """Stops a formula that cannot go on. What it lacks is already noted."""


class _TooDeep(Exception):
    """Carries a memo key, a ref, a formula and its arguments up to where there is stack to run them."""


class _Deferred(UserList[T]):
    """A list that is made when it is first read."""

    _make: Callable[[], list[T]]

    @classmethod
    def of(cls, make: Callable[[], list[T]]) -> Self:
        deferred = cls.__new__(cls)
        deferred._make = make
        return deferred

    def __getattr__(self, name: str) -> list[T]:
        # Not a `cached_property`, whose lock in Python 3.11 would have one read wait for another.
        if name != "data":
            raise AttributeError(name)
        self.data = self._make()
        return self.data


class _Thread(threading.local):
    def __init__(self) -> None:
        self.running: list[Outcome] = []


class Tracer:
    """Threads may share it, and none waits for another."""

    def __init__(self, snapshot: Snapshot, memo: Memo) -> None:
        self.facts = Facts(snapshot, memo)
        self._memo = memo
        self._thread = _Thread()

    @property
    def snapshot(self) -> Snapshot:
        return self.facts.snapshot

    def remembered(self, work: Callable[..., T], *arguments: Hashable) -> T:
        """`work(books, *arguments)`, kept until a batch changes something that it read.

        Unlike a step, it is for work outside any formula, such as a listing, and it leaves no trace.
        """
        return self._memo.once((work, *arguments), lambda _: work(self, *arguments))

    def cite(self, fact: F) -> F:
        """Note that the running formula rests on this fact."""
        entry = self.facts.entry(type(fact), fact.identity)
        if entry is None:
            raise KeyError(fact.identity)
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

    def invoice_sums(self, month: Month, concepts: Sequence[str]) -> Sequence[InvoiceTotal]:
        """The same, over every agent. Each agent's part is loaded only if someone traces the figure."""
        outcome, parts = self._current, self.facts.behind_sums(month, concepts)
        before = outcome.invoices
        outcome.invoices = _Deferred.of(lambda: [*before, *parts()])
        return [each for concept in concepts for each in self.facts.invoice_sums(month, concept)]

    def note(self, sentence: str) -> None:
        """Add a sentence to the explanation, such as why an absence counts as zero."""
        self._current.notes[sentence] = None

    def rely_on(self, reading: Reading) -> None:
        if reading not in (outcome := self._current).readings:
            outcome.readings |= {reading}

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
        outcome = self._run(None, None, work, ())
        if outcome.needs:
            return None
        self._current.absorb(outcome)
        return cast(T, outcome.value)

    def take_step(self, function: Callable[..., T], arguments: tuple[Hashable, ...]) -> T:
        outcome = self._memo.once((function, arguments), self._run_step)
        self._current.absorb(outcome)
        if outcome.needs:
            self._stop(outcome)
        value: T = outcome.value
        return value

    @property
    def _current(self) -> Outcome:
        return running[-1] if (running := self._thread.running) else Outcome()

    def _stop(self, outcome: Outcome) -> NoReturn:
        if not self._thread.running:
            outcome.or_raise()
        raise _Lacking

    def _run_step(self, key: tuple[Callable[..., Any], tuple[Hashable, ...]]) -> Outcome:
        return self._run(key, None, key[0], (self, *key[1]))

    def _run(
        self, key: Hashable, ref: Ref | None, work: Callable[..., Any], arguments: Sequence[object]
    ) -> Outcome:
        """Work out what the memo lacks under `key`, or with None what it will not keep."""
        if depth := len(self._thread.running):
            if depth >= MAX_DEPTH and key is not None:
                raise _TooDeep(key, ref, work, arguments)
            return self._trace(ref, work, arguments)
        postponed: dict[Hashable, tuple[Any, ...]] = {}
        with localcontext(CONTEXT):
            while True:
                try:
                    if not postponed:
                        return self._trace(ref, work, arguments)
                    deepest = next(reversed(postponed))
                    self._memo.once(deepest, lambda key: self._trace(*postponed[key]))
                    del postponed[deepest]
                except _TooDeep as deep:
                    if deep.args[0] in postponed:
                        raise RecursionError(f"{ref} depends on itself") from None
                    postponed[deep.args[0]] = deep.args[1:]

    def _trace(self, ref: Ref | None, work: Callable[..., Any], arguments: Sequence[object]) -> Outcome:
        outcome, running = Outcome(ref), self._thread.running
        running.append(outcome)
        try:
            outcome.value = work(*arguments)
        except _Lacking:
            pass
        except (ArithmeticError, ValueError) as error:
            # With a need noted, this is only UNKNOWN being compared or rounded.
            if not outcome.needs:
                if not isinstance(error, ArithmeticError):
                    raise
                outcome.needs[self._undefined()] = None
        finally:
            running.pop()
        if outcome.needs:
            outcome.value = UNKNOWN
        return outcome

    def _undefined(self) -> Need:
        ref = next((outcome.ref for outcome in reversed(self._thread.running) if outcome.ref), None)
        return Need(
            phrase(
                "{figure} divides by zero or overflows; check the inputs of {formula}.",
                figure=str(ref or "A step"),
                formula=ref.figure.formula if ref else "it",
            )
        )
