"""Invoices and occasional income against the ledger, where one document may have several spellings."""

from dataclasses import replace
from itertools import count
from typing import Any

from ledger.batches import Draft
from ledger.facts import TollInvoiced
from ledger.facts.numbers import is_unnumbered, number_of
from ledger.phrases import joined, phrase
from projections.admission import conflicts
from projections.admission.closed_years import closed_years
from projections.admission.invoices import Rows, already_stored, repeated_within, stored_near
from projections.admission.pairing import Line, Match, is_moved, is_same_row
from projections.admission.proposal import key_of, listed
from projections.admission.tables import TableImport


class InvoiceImport(TableImport):
    def may_repeat(self, draft: Draft, first: Draft) -> bool:
        is_copy = draft.source != first.source and not is_unnumbered(draft.fact)
        return is_copy and not self.versions.contradicted(draft, first.fact)

    def settle(self, rows: dict[str, Draft], repeated: list[Draft], cancelled: list[Draft]) -> list[Draft]:
        if not rows and not cancelled:
            return []
        proposal, drafts = self.proposal, list(rows.values())
        self._respelt: list[str] = []
        given = Rows(proposal, [*repeated, *drafts])
        settled: set[int] = set()
        for match in repeated_within(given, set(map(id, repeated)), self.versions):
            settled.update(id(line.at) for line in match.new)
            if match.agrees:
                self._skip(match)
            else:
                proposal.problems.append(conflicts.other_spelling(proposal, match))
        if settled or repeated:
            given = Rows(proposal, (draft for draft in drafts if id(draft) not in settled))
        self.near = stored_near(
            proposal, self.kind, Rows(proposal, [*given.rows, *cancelled]) if cancelled else given
        )
        for match in self._matches(given):
            settled.update(id(line.at) for line in match.new)
            self._settle(match)
        for match in self._matches(Rows(proposal, cancelled)):
            for old in match.old if _cancels(match) else ():
                self.cancel(match.new[0].at, old.at)
        if self._respelt:
            notice = phrase(
                "Skipped, as the same invoices under other numbers: {pairs}.", pairs=listed(self._respelt)
            )
            proposal.notices.append(notice)
        if not settled and not self.stored:
            return drafts
        return [
            self._with_free_key(key, draft, rows) for key, draft in rows.items() if id(draft) not in settled
        ]

    def _matches(self, given: Rows) -> list[Match]:
        if not given.rows:
            return []
        earlier = {entry.position: entry for entry in self.earlier()}
        known = {entry.position: entry for entry in (*self.stored.values(), *self.near)} | earlier
        for position in (*self.unchanged, *self.changed):
            known.pop(position, None)
        return already_stored(given, Rows(self.proposal, known.values()), earlier, self.versions)

    def _skip(self, match: Match) -> None:
        self.skip(len(match.new))
        self._respelt.append(joined(" = ", [key_of(match.new[0].fact), key_of(match.old[0].fact)]))

    def _settle(self, match: Match) -> None:
        proposal, new, old = self.proposal, match.new[0], match.old[0]
        is_exact = new.fact.identity == old.fact.identity
        if match.agrees and not is_exact:
            self.unchanged |= {line.at.position: line.at for line in match.old}
            self._skip(match)
            return
        self.changed |= {line.at.position: line.at for line in match.old}
        loses_numbers = is_unnumbered(new.fact) and not is_unnumbered(old.fact) and not is_same_row(new, old)
        if self._is_another_years(new, old):
            proposal.conflicts.append(conflicts.number_reused(proposal, new.at, old.at))
        elif is_exact and len(match.new) == len(match.old) == 1:
            self.change(new.at, old.at)
        elif not self.amend or loses_numbers:
            proposal.conflicts.append(conflicts.other_spelling(proposal, match))
        elif (
            len(match.new) == len(match.old) == 1
            and new.concept == old.concept
            and not is_unnumbered(old.fact)
        ):
            self.change(new.at, old.at)
        else:
            for line in match.old:
                proposal.void(line.at)
            merged = (line.at._replace(fact=self.versions.merged(line.at, old.fact)) for line in match.new)
            proposal.add(self.kind, merged)

    def _is_another_years(self, new: Line, old: Line) -> bool:
        """An amendment takes an invoice to another year only from the same row, or if nothing else changes.

        The months must then be neighbours, or one year closed, so that the change takes a restatement too.
        An event made in code is no stray row of a workbook, so its amendment is taken at its word.
        """
        if new.fact.month.year == old.fact.month.year or is_same_row(new, old):
            return False
        is_same_bill = (new.fact.agent, new.fact.amount) == (old.fact.agent, old.fact.amount)
        closed = closed_years(self.proposal.before) & {new.fact.month.year, old.fact.month.year}
        is_mended = is_same_bill and (closed or is_moved(new.fact, old.fact))
        if not (self.amend and (is_mended or new.source is None)):
            return True
        notice = phrase(
            "{number} is moved from {old} to {new}, and so no longer counts in its former year.",
            number=number_of(old.fact),
            old=old.fact.month,
            new=new.fact.month,
        )
        self.proposal.notices.append(notice)
        return False

    def _with_free_key(self, identity: str, draft: Any, rows: dict[str, Draft]) -> Any:
        """An invoice whose key was given to its credit note is recorded as a further line of that number."""
        if (holder := self.stored.get(identity)) is None:
            return draft
        if self.kind is not TollInvoiced:
            self.proposal.conflicts.append(conflicts.key_taken(self.proposal, draft, holder))
            return draft
        lines = (replace(draft.fact, line=str(number)) for number in count(2))
        find = self.proposal.snapshot.find
        free = (each for each in lines if each.identity not in rows and not find(self.kind, [each.identity]))
        return draft._replace(fact=next(free))


def _cancels(match: Match) -> bool:
    """A cancelled row may have lost its amount, but not its agent, its year or its sign."""
    new, old = match.new[0], match.old[0]
    if is_same_row(new, old):
        return True
    if is_unnumbered(new.fact) or is_unnumbered(old.fact):
        return match.agrees and new.fact.identity == old.fact.identity
    is_alike = (new.fact.agent, new.fact.month.year) == (old.fact.agent, old.fact.month.year)
    return bool(is_alike and new.fact.amount * old.fact.amount >= 0)
