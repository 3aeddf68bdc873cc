"""One table's rows against the ledger: which are new, amended, already there, or gone."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from ledger.batches import Draft, Entry
from ledger.facts.numbers import are_consecutive
from ledger.phrases import joined, phrase
from projections.admission import conflicts
from projections.admission.gone import gone_rows, misread, replacements, replacements_in_copy
from projections.admission.origins import earlier_facts, file_name
from projections.admission.proposal import Proposal, described, key_of, listed
from projections.admission.versions import Versions


class TableImport:
    """A row is the stored fact that has its key."""

    def __init__(
        self, proposal: Proposal, kind: Any, versions: Versions, amend: bool, void_missing: bool
    ) -> None:
        self.proposal = proposal
        self.kind = kind
        self.versions = versions
        self.amend = amend
        self.void_missing = void_missing
        self.stored: Mapping[str, Entry[Any]] = {}
        """The facts in force that have a row's key."""
        self.unchanged: dict[int, Entry[Any]] = {}
        self.changed: dict[int, Entry[Any]] = {}
        """By position, the stored facts that a row repeats, and those that one contradicts or cancels."""
        self.near: Collection[Entry[Any]] = ()
        """Other stored facts that a new row may have taken the place of."""
        self.sources: list[Any] = []

    def run(self, drafts: list[Draft], cancelled: list[Draft], *, is_whole: bool) -> None:
        indexes = {draft.source for draft in drafts} | {draft.source for draft in cancelled}
        self.sources = [self.proposal.sources[index] for index in indexes if index is not None]
        rows = self._unique(drafts)
        keys = rows.keys() | {draft.fact.identity for draft in cancelled} if cancelled else rows.keys()
        self.stored = self.proposal.snapshot.find(self.kind, keys)
        repeated = []
        for identity, old in self.stored.items():
            if (draft := rows.get(identity)) and self._repeats(draft, old):
                self.unchanged[old.position] = old
                repeated.append(rows.pop(identity))
                if self.versions.adds_an_end(draft, old.event):
                    notice = phrase(
                        "The contract {key} is stored with no last month, and goes on. To end it as this "
                        "file says, import it with --amend and --reason.",
                        key=key_of(old.event),
                    )
                    self.proposal.notices.append(notice)
        self.skip(len(repeated))
        new = self.settle(rows, repeated, cancelled)
        if is_whole and self.sources and not self.proposal.problems:
            self._account_for_gone(new)
        self.proposal.add(self.kind, new)

    def settle(self, rows: dict[str, Draft], repeated: list[Draft], cancelled: list[Draft]) -> list[Draft]:
        """Deal with the rows that change a stored fact, and return the new ones."""
        for identity, draft in rows.items():
            if old := self.stored.get(identity):
                self.change(draft, old)
        for draft in cancelled:
            old = self.stored.get(draft.fact.identity)
            if old and self.is_free(old) and not self.versions.changed(draft, old.event):
                self.cancel(draft, old)
        return [draft for identity, draft in rows.items() if identity not in self.stored]

    def may_repeat(self, draft: Draft, first: Draft) -> bool:
        """Whether a key may be twice in one import."""
        return False

    def skip(self, count: int) -> None:
        self.proposal.skipped[self.kind.table.name] += count

    def is_free(self, old: Entry[Any]) -> bool:
        return old.position not in self.unchanged and old.position not in self.changed

    def earlier(self) -> list[Entry[Any]]:
        """What came from these files before, and no row stands for so far."""
        return earlier_facts(self.proposal.snapshot, self.kind, self.sources, self.unchanged | self.changed)

    def change(self, draft: Draft, old: Entry[Any]) -> None:
        self.changed[old.position] = old
        if self.amend or self.versions.completes(draft, old.event):
            self.proposal.amend(old, draft._replace(fact=self.versions.merged(draft, old.event)))
        else:
            self.proposal.conflicts += [
                conflicts.other_value(self.proposal, draft, old, column)
                for column in self.versions.changed(draft, old.event)
            ]

    def cancel(self, draft: Draft, old: Entry[Any]) -> None:
        self.changed[old.position] = old
        if self.amend or self.void_missing:
            self.proposal.void(old)
        else:
            self.proposal.conflicts.append(conflicts.cancelled(self.proposal, draft, old))

    def _repeats(self, draft: Draft, old: Entry[Any]) -> bool:
        differences = self.versions.changed if self.amend else self.versions.contradicted
        return not differences(draft, old.event)

    def _unique(self, drafts: Iterable[Draft]) -> dict[str, Draft]:
        unique: dict[str, Draft] = {}
        for draft in drafts:
            if (first := unique.setdefault(identity := draft.fact.identity, draft)) is draft:
                continue
            if draft.source != first.source and self.versions.completes(draft, first.fact):
                unique[identity] = first._replace(fact=self.versions.merged(draft, first.fact))
            elif self.may_repeat(draft, first):
                self.skip(1)
            else:
                self.proposal.problems.append(conflicts.twice(self.proposal, draft, first))
        return unique

    def _account_for_gone(self, new: Sequence[Draft]) -> None:
        proposal = self.proposal
        absent = self.earlier()
        for old in misread(proposal, new, absent):
            self.changed[old.position] = old
            if self.amend or self.void_missing:
                proposal.void(old)
            else:
                proposal.conflicts.append(conflicts.read_otherwise(proposal, old))
        absent = list(filter(self.is_free, absent))
        gone = {
            at.position: at
            for at in gone_rows(proposal, absent, self.unchanged.values(), self.changed.values())
        }
        near = {old.position: old for old in self._of_same_name(self.near) if self.is_free(old)}
        mended = replacements(proposal, new, (near | gone).values(), gone)
        if self.unchanged and new:
            named = near.keys() | gone.keys()
            others = (old for old in self.near if self.is_free(old) and old.position not in named)
            mended += replacements_in_copy(proposal, new, others, self.unchanged.values())
        if self.void_missing:
            for old in (gone | {old.position: old for _, old in mended}).values():
                proposal.void(old)
            return
        for draft, old in mended:
            # With nothing else to show that the file is the same one, the next number is the next invoice.
            if old.position in gone or self.amend or not are_consecutive(draft.fact, old.event):
                proposal.conflicts.append(conflicts.replaced_in_file(proposal, draft, old))
            else:
                proposal.notices.append(conflicts.next_of_the_same_amount(draft, old))
        if gone:
            notice = phrase(
                "These rows of {table} have gone from their file, and still count: {rows}. To void them, "
                "import it with --void-missing and --reason.",
                table=self.kind.table.name,
                rows=listed(
                    [joined(" ", [f"#{position}", described(old.event)]) for position, old in gone.items()]
                ),
            )
            proposal.notices.append(notice)

    def _of_same_name(self, entries: Collection[Entry[Any]]) -> Collection[Entry[Any]]:
        """Spares looking at each entry when the ledger has seen no file of these names."""
        names = set(map(file_name, self.sources))
        seen = (each for batch in self.proposal.snapshot.batches for each in batch.opening.sources)
        return entries if any(file_name(each) in names for each in seen) else ()
