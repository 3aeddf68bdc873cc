"""How an agent's amounts are worked out, from the kernel's record of what each one read.

Only the agent's own figures are opened. A figure that is common to all, such as a charge or a month's
income, is given as a value. Where a formula read other agents' figures, only the agent's share is given.
"""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

from ledger.codec import event_of, fields_of
from ledger.facts import TABLES, Fact, FigureStated, IndexPublished, TariffYearOpened, UnitTollPublished
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.values import AnyPeriod, Month, Number, plain, year_of
from projections.kernel import RATIO, Books, Outcome, Ref
from projections.kernel.money import arithmetic, cents, rounded, total
from projections.kernel.outcomes import Status
from projections.transmission.terms import agents

_PUBLIC = (IndexPublished, TariffYearOpened, UnitTollPublished)
_DECIMALS = 10
"""With the six of other tables, a charge times a large power would miss the amount due by some cents."""


@immutable(kw_only=True)
class Term:
    """A figure that a formula read or, with `is_share`, the agent's part of that figure's total."""

    figure: str
    period: AnyPeriod
    key: str | None
    title: str
    value: Number
    unit: str
    is_share: bool = False

    @property
    def shown(self) -> Decimal:
        is_money = self.unit in ("UYU", "USD")
        return cents(self.value) if is_money else Decimal(plain(rounded(self.value, _DECIMALS)))


@immutable
class RowRead:
    """A fact that a formula read, such as the agent's contract, without its file or its author."""

    table: str
    fields: dict[str, Any]

    def typed(self) -> dict[str, Any]:
        """The same fields, with numbers as decimals."""
        fact = event_of(TABLES[self.table].kind.__name__, self.fields)
        return {name: getattr(fact, name) for name in self.fields}


@immutable(kw_only=True)
class Working:
    """One of the agent's figures. A term that is the agent's own has a working too."""

    figure: str
    period: AnyPeriod
    key: str | None
    value: Number
    unit: str
    status: Status
    title: str
    formula: str
    article: str
    terms: tuple[Term, ...]
    rows: tuple[RowRead, ...]
    notes: tuple[str, ...]


@arithmetic()
def workings(books: Books, agent: str, refs: Iterable[Ref]) -> tuple[Working, ...]:
    """Those of some figures and of the agent's own that they read, with each figure's periods together."""
    code, queue = identify([agent]), [books.outcome(ref) for ref in refs]
    found: dict[str, dict[Ref, Working]] = {}
    while queue:
        outcome = queue.pop(0)
        if (ref := outcome.ref) and not outcome.needs and ref not in found.get(ref.figure.name, ()):
            found.setdefault(ref.figure.name, {})[ref] = _working(books, code, outcome, ref)
            queue[:0] = (part for part in outcome.figures_read() if _owner(part) == code)
    in_order = (
        sorted(each.values(), key=lambda at: (at.key or "", str(at.period))) for each in found.values()
    )
    return tuple(working for each in in_order for working in each)


def runs(found: Iterable[Working]) -> list[list[list[Working]]]:
    """By figure, the runs of consecutive months that are worked out alike, so that each is shown once."""

    def likeness(at: tuple[int, Working]) -> object:
        index, each = at
        terms = [(term.figure, term.key, term.value) for term in each.terms]
        offset = each.period.number - index if isinstance(each.period, Month) else index
        return offset, each.key, each.value, each.status, terms, each.rows, each.notes

    return [
        [[each for _, each in run] for _, run in groupby(enumerate(periods), likeness)]
        for _, periods in groupby(found, lambda each: each.figure)
    ]


def _working(books: Books, code: str, outcome: Outcome, ref: Ref) -> Working:
    steps = outcome.unfolded()
    facts = {position: entry.event for step in steps for position, entry in step.facts.items()}
    # A step that several agents share may have a note about any of them.
    unshared = (step for step in steps if _parties(step) <= {code})
    return Working(
        figure=ref.figure.name,
        period=ref.period,
        key=ref.key,
        value=outcome.value,
        unit=books.unit(ref.figure, ref.period),
        status=outcome.status,
        title=ref.figure.title,
        formula=ref.figure.formula_in(books, year_of(ref.period)),
        article=ref.figure.article,
        terms=tuple(_terms(books, code, outcome.figures_read())),
        rows=tuple(
            RowRead(fact.table.name, fields_of(fact)) for fact in facts.values() if _may_see(fact, code, ref)
        ),
        notes=tuple(dict.fromkeys(note for step in unshared for note in step.notes)),
    )


def _terms(books: Books, code: str, parts: list[Outcome]) -> Iterator[Term]:
    alike: dict[tuple[str, AnyPeriod], list[tuple[Ref, Outcome]]] = {}
    for part in parts:
        if part.ref:
            alike.setdefault((part.ref.figure.name, part.ref.period), []).append((part.ref, part))
    for group in alike.values():
        own = [(ref, part) for ref, part in group if _owner(part) == code]
        others = [part.value for _, part in group if _owner(part) not in (code, None)]
        common = [(ref, part) for ref, part in group if _owner(part) is None]
        totals = [part.value for ref, part in common if own and ref.key is None]
        for ref, part in own if totals else own + common:
            yield _term(ref, part.value, books.unit(ref.figure, ref.period))
        mine = total(part.value for _, part in own)
        if own and (totals or others) and (whole := totals[0] if totals else mine + total(others)):
            yield _term(own[0][0], mine / whole, RATIO, is_share=True)


def _term(ref: Ref, value: Decimal, unit: str, *, is_share: bool = False) -> Term:
    figure, period, key = ref
    return Term(
        figure=figure.name,
        period=period,
        key=key,
        title=figure.title,
        value=value,
        unit=unit,
        is_share=is_share,
    )


def _owner(outcome: Outcome) -> str | None:
    """The agent that is a figure's key, or else the one whose rows describe its key, such as a toll point."""
    if outcome.ref is None or outcome.ref.key is None:
        return None
    if outcome.ref.figure.keys and outcome.ref.figure.keys.valid is agents:
        return identify([outcome.ref.key])
    cited = {_agent_of(entry.event) for step in outcome.unfolded() for entry in step.facts.values()} - {None}
    return cited.pop() if len(cited) == 1 else None


def _parties(step: Outcome) -> set[str | None]:
    named = {_agent_of(entry.event) for entry in step.facts.values()}
    return (named | {_owner(part) for part in step.reads}) - {None}


def _agent_of(fact: Fact) -> str | None:
    agent = getattr(fact, "agent", None)
    return identify([agent]) if agent else None


def _may_see(fact: Fact, code: str, ref: Ref) -> bool:
    if agent := _agent_of(fact):
        return agent == code
    # A stated figure's source is free text, which may speak of anyone.
    is_of_its_key = ref.key in fact.table.key_of(fact) and not isinstance(fact, FigureStated)
    return is_of_its_key or isinstance(fact, _PUBLIC)
