"""Holds a row against another version of it, in the columns that its file has."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any

from ledger.batches import Draft
from ledger.facts import Fact, MeterRead, Table
from ledger.facts.metering import SoleContract
from projections.kernel import Books

_ENERGIES = ("withdrawn_mwh", "injected_mwh")


@cache
def _defaults(table: Table) -> dict[str, object]:
    """By column outside the key, what it holds when it is not given."""
    return {
        each.name: getattr(each.default, "default", each.default)
        for each in fields(table.kind)  # type: ignore[arg-type]
        if each.name not in table.key
    }


class Versions:
    def __init__(self, books: Books, columns: Mapping[int, frozenset[str]]) -> None:
        self._books = books
        self._columns = columns

    def lacking(self, draft: Draft) -> list[str]:
        """The columns that a row says nothing about."""
        if draft.source is None or (present := self._columns.get(draft.source)) is None:
            return []
        return [
            name
            for name, default in _defaults(draft.fact.table).items()
            if name not in present and getattr(draft.fact, name) == default
        ]

    def merged(self, draft: Draft, old: Any) -> Any:
        """The row, with the other version's values in the columns that its file lacks."""
        new: Any = draft.fact
        kept = {
            name: value for name in self.lacking(draft) if (value := getattr(old, name)) != getattr(new, name)
        }
        if self._is_one_flow(draft, old):
            # Each flow's file counts its own gaps, and the month has the worse of the two.
            for name in (name for name in new.table.columns if name.endswith("_intervals")):
                counts = [count for count in (getattr(new, name), getattr(old, name)) if count is not None]
                kept[name] = max(counts, default=None)
        return replace(new, **kept) if kept else new

    def changed(self, draft: Draft, old: Any) -> list[str]:
        """The columns, outside the key, in which the row would change the other version."""
        if draft.fact == old:
            return []
        new = self.merged(draft, old)
        changed: list[str] = new.changed_columns(old)
        # A blank currency is the year's, so spelling that one out, as `US$ 5` does, changes nothing.
        if "currency" in changed and None in (new.currency, old.currency):
            year = self._books.facts.years.get(new.first_year)
            if year and year.currency == (new.currency or old.currency):
                changed.remove("currency")
        # Nor does spelling out what a blank means: the default reading, or whose the meter's reading is.
        if "station_billing" in changed and {new.station_billing, old.station_billing} == {None, "peak"}:
            changed.remove("station_billing")
        if "use" in changed and isinstance(old, MeterRead):
            changed.remove("use")
        return changed

    def contradicted(self, draft: Draft, old: Any) -> list[str]:
        """The same, but a note that names no invoice does not contradict one that does."""
        changed = self.changed(draft, old)
        if "refers_to" in changed and None in (getattr(draft.fact, "refers_to", None), old.refers_to):
            changed.remove("refers_to")
        if self.adds_an_end(draft, old):
            changed.remove("until")
        return changed

    def adds_an_end(self, draft: Draft, old: Any) -> bool:
        """Whether the row gives its last month to a contract stored when no file could give one."""
        return type(old) is SoleContract and old.until is None and bool(getattr(draft.fact, "until", None))

    def completes(self, draft: Draft, old: Fact) -> bool:
        """Whether the row gives a meter's other flow, and changes nothing that was measured."""
        return self._is_one_flow(draft, old) and all(
            getattr(old, name) is None or name.endswith("_intervals") for name in self.changed(draft, old)
        )

    def _is_one_flow(self, draft: Draft, old: Fact) -> bool:
        """Whether a meter's row has one flow, and the other version has the one that its file lacks."""
        if not isinstance(old, MeterRead):
            return False
        absent = [name for name in self.lacking(draft) if name in _ENERGIES]
        has_own = any(getattr(draft.fact, name) is not None for name in _ENERGIES)
        return has_own and any(getattr(old, name) is not None for name in absent)
