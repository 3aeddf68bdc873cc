"""Rules that a fact must meet on its way in. They are never checked on replay."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from operator import attrgetter
from typing import Any, TypeAlias

from ledger.facts import AgentRegistered, Fact
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.values import plain
from projections.kernel import Books
from projections.kernel.money import arithmetic
from projections.kernel.regulation import Declaration, Regulation, declared

Test: TypeAlias = Callable[[Books, Any], Iterable["Fault"]]


@immutable
class Fault:
    """What is wrong with one column of a fact. A mere `notice` does not refuse it."""

    column: str
    message: str
    suggestion: str | None = None
    notice: bool = False


@immutable(slots=False)
class Rule(Declaration):
    check: Test
    reads: tuple[str, ...]
    """The only columns that it reads, if known, so that rows which agree on them are checked once."""
    kinds: tuple[type[Fact], ...] = ()

    def __call__(self, books: Books, fact: Fact) -> Iterable[Fault]:
        return self.check(books, fact)

    def add_to(self, regulation: Regulation) -> None:
        for kind in self.kinds:
            regulation.rules.setdefault(kind, []).append(self)


def rule(
    *kinds: type[Fact], reads: tuple[str, ...] = (), regulation: Regulation | None = None
) -> Callable[[Test], Rule]:
    """Declare a rule. Its books already hold the whole batch."""

    def declare(check: Test) -> Rule:
        return declared(Rule(check, reads, kinds), check, regulation)

    return declare


def rate_faults(column: str, rate: Decimal) -> Iterator[Fault]:
    if not 0 <= rate < 1:
        suggestion = f"{plain(rate)}%" if 1 <= rate < 100 else None
        yield Fault(column, phrase("expected a rate from 0 to under 1, such as 0.0917 or 9.17%"), suggestion)


def not_negative(fact: Fact, *columns: str) -> Iterator[Fault]:
    for column in columns:
        if (value := getattr(fact, column)) is not None and value < 0:
            yield Fault(column, phrase("expected zero or more"))


def _year_is_opened(books: Books, fact: Fact) -> Iterator[Fault]:
    if fact.first_year is not None and fact.first_year not in books.facts.years:
        column = next((name for name in ("month", "year") if name in fact.table.columns), fact.table.key[0])
        yield Fault(column, phrase("{year} is not opened; add it to the years table", year=fact.first_year))


def _agent_is_registered(books: Books, fact: Any) -> Iterator[Fault]:
    if fact.agent is not None and books.facts.get(AgentRegistered, fact.agent) is None:
        known = (row.agent for row in books.facts.where(AgentRegistered))
        yield Fault("agent", phrase("not in the agents table"), nearest(fact.agent, known))


def _rules_of(regulation: Regulation, kind: type[Fact]) -> Iterator[Rule]:
    if kind.table.needs_year:
        yield Rule(_year_is_opened, ("month",) if "month" in kind.table.columns else ())
    if "agent" in kind.table.columns:
        yield Rule(_agent_is_registered, ("agent",))
    yield from regulation.rules.get(kind, ())


@arithmetic()
def faults(books: Books, facts: Sequence[Fact]) -> list[tuple[int, Fault]]:
    """Every fault of some facts of one table, each with its fact's index."""
    found: list[tuple[int, Fault]] = []
    for each in _rules_of(books.regulation, type(facts[0])) if facts else ():
        case_of: Callable[[Fact], object] = attrgetter(*each.reads) if each.reads else id
        samples = dict(zip(map(case_of, facts), facts, strict=True))
        failing = {case: listed for case, fact in samples.items() if (listed := [*each.check(books, fact)])}
        if failing:
            cases = enumerate(map(case_of, facts))
            found += [(index, fault) for index, case in cases for fault in failing.get(case, ())]
    return found
