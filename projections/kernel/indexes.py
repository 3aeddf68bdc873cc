"""The look-ups behind `Facts`. None changes once it is built: a batch gives a new one."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, Self, TypeAlias

from ledger.facts import Fact
from ledger.immutable import immutable
from ledger.totals import InvoiceTotal, added
from ledger.values import Month

Replacement: TypeAlias = tuple[Fact | None, Fact | None]
"""The fact that had an identity, and the one that has it now."""

_identity, _agent = attrgetter("identity"), attrgetter("agent")


@immutable
class RowIndex:
    """A table's facts by their values in some columns, each list in the order of its keys."""

    columns: tuple[str, ...]
    rows: Mapping[Hashable, Sequence[Any]]

    @classmethod
    def of(cls, columns: tuple[str, ...], in_order: Iterable[Fact]) -> Self:
        rows: dict[Hashable, list[Fact]] = {}
        for fact in in_order:
            rows.setdefault(_values(fact, columns), []).append(fact)
        return cls(columns, rows)

    def after(self, replacements: Iterable[Replacement]) -> tuple["RowIndex", Iterable[Hashable]]:
        changed: dict[Hashable, list[Fact]] = {}

        def place(fact: Fact) -> tuple[list[Fact], int]:
            if (values := _values(fact, self.columns)) not in changed:
                changed[values] = list(self.rows.get(values, ()))
            return changed[values], bisect_left(changed[values], fact.identity, key=_identity)

        for old, new in replacements:
            if old:
                rows, at = place(old)
                del rows[at]
            if new:
                rows, at = place(new)
                rows.insert(at, new)
        return RowIndex(self.columns, {**self.rows, **changed}), changed


def _values(fact: Fact, columns: tuple[str, ...]) -> Hashable:
    return tuple([getattr(fact, name) for name in columns])


@immutable
class InvoiceIndex:
    """A year's invoice totals by month and concept, each list in the order of its agents."""

    totals: Mapping[tuple[Month, str], Sequence[InvoiceTotal]]

    @classmethod
    def of(cls, in_order: Iterable[InvoiceTotal]) -> Self:
        totals: defaultdict[tuple[Month, str], list[InvoiceTotal]] = defaultdict(list)
        for total in in_order:
            totals[total.month, total.concept].append(total)
        return cls(dict(totals))

    def find(self, month: Month, concept: str, agent: str | None) -> Sequence[InvoiceTotal]:
        totals = self.totals.get((month, concept), ())
        if agent is None:
            return totals
        return totals[bisect_left(totals, agent, key=_agent) : bisect_right(totals, agent, key=_agent)]

    def concepts(self) -> frozenset[str]:
        return frozenset(concept for (_, concept), totals in self.totals.items() if totals)

    def after(self, changes: Iterable[InvoiceTotal]) -> "InvoiceIndex":
        changed = InvoiceIndex.of(changes).totals.items()
        return InvoiceIndex(
            {**self.totals, **{key: added(self.totals.get(key, ()), own) for key, own in changed}}
        )
