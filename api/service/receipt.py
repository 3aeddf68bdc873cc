"""What a write did, or in a dry run would do."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from functools import reduce
from typing import Any, Self

from ledger.codec import fields_of
from ledger.facts import Fact, OccasionalIncomeRecorded, TariffIncomeRecorded, TollInvoiced
from ledger.facts.base import first_years
from ledger.immutable import immutable
from ledger.options import Terms, reworded
from ledger.values import EXACT, AnyPeriod, Month, Number
from projections.admission.proposal import Proposal, key_of
from projections.kernel import Books, Ref
from projections.kernel.corrections import corrections_of
from projections.kernel.years import is_closed
from projections.review.checklist import Checklist
from projections.review.findings import Finding, open_errors
from projections.review.history import State, state
from projections.review.schedule import Schedule

MAX_CHANGES = 1000
"""How many amended and voided rows a receipt lists. The log has them all."""

_AMOUNTS: dict[type[Fact], str] = {
    TollInvoiced: "amount",
    OccasionalIncomeRecorded: "amount",
    TariffIncomeRecorded: "tariff_income",
}


@immutable
class TableCount:
    table: str
    added: int
    amended: int
    skipped: int


@immutable
class Effect:
    """How a batch moves one correction."""

    figure: str
    period: AnyPeriod
    unit: str
    old: State | None
    new: State | None


@immutable
class MonthSum:
    """`amount` is the sum of the `rows` recorded, and `replaced` that of those amended or voided."""

    table: str
    month: Month
    currency: str
    rows: int
    amount: Number
    replaced: Number


@immutable
class RowChange:
    """The fact at `position`, and what amends it. `new` is None if it is voided."""

    table: str
    key: str
    position: int
    old: dict[str, Any]
    new: dict[str, Any] | None

    @property
    def columns(self) -> list[str]:
        """Those that change. Of a voided row, all that it has."""
        new = self.new or {}
        return [name for name in self.old | new if self.old.get(name) != new.get(name)]


@immutable(kw_only=True)
class Receipt:
    """`effects` is filled for a dry run, an amendment, a voiding, a restatement, a closing and a carry.

    `open_errors` is None unless the write is an import or a closing, and `checklist` unless it is a closing.
    """

    position: int
    dry_run: bool
    added: int
    amended: int
    skipped: int
    voided: int
    tables: tuple[TableCount, ...]
    restates: tuple[int, ...]
    effects: tuple[Effect, ...]
    notices: tuple[str, ...]
    sums: tuple[MonthSum, ...] = ()
    changes: tuple[RowChange, ...] = ()
    open_errors: tuple[Finding, ...] | None = None
    checklist: Checklist | None = None

    def in_terms(self, terms: Terms) -> Self:
        """With the options that its notices name as one way in has them."""
        return replace(self, notices=tuple(reworded(notice, terms) for notice in self.notices))


@immutable(kw_only=True)
class Approval(Receipt):
    """An approval's receipt, with the year's schedule as it leaves it."""

    schedule: Schedule


def with_open_errors(receipt: Receipt, after: Books, facts: Iterable[Fact]) -> Receipt:
    """With the errors of the years that some facts are dated in, and of the open years after those."""
    dated = {year for year in first_years(facts) if year} | {*receipt.restates}
    years = [
        year
        for year in sorted(after.facts.years)
        if year in dated or (year > min(dated, default=0) and not is_closed(after, year))
    ]
    return replace(receipt, open_errors=tuple(error for year in years for error in open_errors(after, year)))


def month_sums(proposal: Proposal, after: Books) -> tuple[MonthSum, ...]:
    years = {**proposal.before.facts.years, **after.facts.years}

    def by_month(facts: Iterable[Any], column: str) -> dict[tuple[Month, str], list[Decimal]]:
        written: defaultdict[tuple[Month, str | None], list[Decimal]] = defaultdict(list)
        found: defaultdict[tuple[Month, str], list[Decimal]] = defaultdict(list)
        for fact in facts:
            written[fact.month, getattr(fact, "currency", None)].append(getattr(fact, column))
        for (month, currency), amounts in written.items():
            found[month, currency or years[month.year].currency] += amounts
        return found

    sums = []
    for kind, column in _AMOUNTS.items():
        new = by_month((entry.event for entry in proposal.facts.get(kind, ())), column)
        old = by_month((fact for fact in proposal.retired if isinstance(fact, kind)), column)
        for key in sorted({*new, *old}):
            amount, replaced = (reduce(EXACT.add, each[key], Decimal(0)) for each in (new, old))
            sums.append(MonthSum(kind.table.name, *key, len(new[key]), amount, replaced))
    return tuple(sums)


def row_changes(proposal: Proposal) -> tuple[RowChange, ...]:
    return tuple(
        RowChange(
            old.event.table.name,
            key_of(old.event),
            old.position,
            fields_of(old.event),
            fields_of(new) if new else None,
        )
        for old, new in proposal.replaced[:MAX_CHANGES]
    )


def effects(before: Books, after: Books) -> tuple[Effect, ...]:
    found = []
    for year in sorted({*before.facts.years, *after.facts.years}):
        generated = [*corrections_of(before, year), *corrections_of(after, year)]
        for figure in (each.figure for each in after.regulation.corrections.values() if each in generated):
            old, new = (state(books, Ref(figure, year)) for books in (before, after))
            if old != new:
                found.append(Effect(figure.name, year, after.unit(figure, year), old, new))
    return tuple(found)
