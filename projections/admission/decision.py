"""Decides whether a batch may join the ledger."""

from collections.abc import Iterator, Sequence
from typing import Any

from ledger.batches import Entry
from ledger.errors import ClosedYear, Conflict, Problem, Refusal
from ledger.facts import TABLES, LayoutKept, TollInvoiced
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.admission.closed_years import changed_years, own_year
from projections.admission.currencies import mismarked, unchecked
from projections.admission.marks import CurrencyMark
from projections.admission.notices import condensed, fractions_of_a_cent
from projections.admission.proposal import Proposal, key_of
from projections.admission.repricing import repricing_notices
from projections.kernel import Books, Ref
from projections.kernel.rules import faults

MAX_OF_A_KIND = 3
MAX_PROBLEMS = 10_000
"""The most that a refusal lists."""


@immutable
class Admission:
    after: Books
    restates: tuple[int, ...]
    notices: tuple[str, ...]


def admit(
    proposal: Proposal, unread: Sequence[Problem] = (), marked: Sequence[CurrencyMark] = (), *, restate: bool
) -> Admission:
    """Refuse with every problem at once, those of rows that could not be read included."""
    before, after = proposal.before, proposal.books()
    problems = [*unread, *proposal.problems, *mismarked(after, marked)]
    notices = [*proposal.notices, *fractions_of_a_cent(proposal), *unchecked(after, marked)]
    for entries in proposal.facts.values():
        for index, fault in faults(after, [entry.event for entry in entries]):
            if fault.notice:
                notices.append(fault.message)
            else:
                problems.append(
                    proposal.problem(entries[index], fault.message, fault.column, fault.suggestion)
                )
    retired = [fact for fact in proposal.retired if not isinstance(fact, LayoutKept)]
    if any(not isinstance(fact, TollInvoiced) for fact in retired):
        problems += _orphans(proposal, before, after)
    if problems or proposal.conflicts:
        found = sorted(
            [*problems, *proposal.conflicts], key=lambda at: (at.file or "", at.sheet or "", at.row or 0)
        )
        message = phrase("Nothing was written. Problems: {count}.", count=len(found))
        raise (Refusal if problems else Conflict)(message, _listed(found))
    added = (
        entry.event for kind, entries in proposal.facts.items() if kind is not LayoutKept for entry in entries
    )
    changed = changed_years(before, after, added, retired)
    if changed and not restate:
        message = phrase(
            "Nothing was written: this would change {years}, already closed. To restate, use --restate "
            "with --reason.",
            years=", ".join(map(str, changed)),
        )
        raise ClosedYear(message, _listed([*_in_closed_years(proposal, changed)]))
    notices += repricing_notices(proposal, after)
    return Admission(after, tuple(changed), tuple(condensed(notices, MAX_OF_A_KIND)))


def _listed(problems: list[Problem]) -> list[Problem]:
    if len(problems) <= MAX_PROBLEMS:
        return problems
    first, rest = problems[: MAX_PROBLEMS - 1], problems[MAX_PROBLEMS - 1 :]
    return [*first, Problem(phrase("Problems that are not listed: {count}.", count=len(rest)))]


def _orphans(proposal: Proposal, before: Books, after: Books) -> Iterator[Problem]:
    """Stored facts that met the rules until this batch took away, or changed, what they depend on."""
    for table in TABLES.values():
        stored = [
            entry
            for entry in _samples(proposal, before, after, table.kind)
            if entry.position <= before.snapshot.position
        ]
        facts = [entry.event for entry in stored]
        broken = [found for found in faults(after, facts) if not found[1].notice]
        already = (
            {(index, fault.column) for index, fault in faults(before, facts) if not fault.notice}
            if broken
            else ()
        )
        for index, fault in broken:
            if (index, fault.column) not in already:
                yield Problem(
                    phrase(
                        "{key}, in the {table} table at position {position}, depends on it ({column}: "
                        "{fault})",
                        key=key_of(facts[index]),
                        table=table.name,
                        position=stored[index].position,
                        column=fault.column,
                        fault=fault.message,
                    )
                )


def _samples(proposal: Proposal, before: Books, after: Books, kind: Any) -> list[Entry[Any]]:
    if kind is not TollInvoiced:
        return list(after.snapshot.table(kind).values())
    # The rules read nothing of an invoice but its group, so one line stands for each.
    snapshot = after.snapshot
    groups = (total.group for year in before.facts.years for total in snapshot.invoice_totals(year))
    retired = {entry.replaces for entry in proposal.entries}
    lines = (
        next((at for at in snapshot.invoice_positions(group) if at not in retired), 0) for group in groups
    )
    return snapshot.entries(lines)


def _in_closed_years(proposal: Proposal, changed: dict[int, Ref | None]) -> Iterator[Problem]:
    for entry in (entry for entries in proposal.facts.values() for entry in entries):
        if (year := own_year(entry.event)) in changed:
            yield proposal.problem(entry, phrase("{year} is closed", year=year))
    for ref in filter(None, changed.values()):
        yield Problem(phrase("{figure} would move", figure=str(ref)))
