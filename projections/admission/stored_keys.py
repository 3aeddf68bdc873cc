"""Rows that were stored under a shorter key than they would get today. Imported again, they keep it."""

from collections import Counter
from dataclasses import replace
from typing import Any

from ledger.batches import Draft, Entry
from ledger.facts import AvailabilityChanged, Fact, MeterRead, PowerContracted
from ledger.facts.base import identify
from ledger.facts.metering import SoleContract, kind_of
from ledger.phrases import phrase
from projections.admission.origins import file_name
from projections.admission.proposal import Proposal, key_of
from projections.transmission.bills.contracts import in_force


def with_stored_keys(proposal: Proposal, kind: type[Fact], drafts: list[Draft]) -> list[Draft]:
    """Each row that stands for one stored by month and agent alone, in the shape that has that key."""
    if kind not in (PowerContracted, MeterRead, AvailabilityChanged):
        return drafts
    keys = [identify(kind.table.key_of(draft.fact)) for draft in drafts]
    rows_with = Counter(keys)
    if kind is MeterRead:
        drafts = _with_plain_injections(proposal, drafts, [rows_with[key] == 1 for key in keys])
    longer = {key for key, draft in zip(keys, drafts, strict=True) if key != draft.fact.identity}
    stored = proposal.snapshot.find(kind, longer) if longer else {}
    return [
        draft._replace(fact=_as_stored(proposal, draft, stored[key], is_alone=rows_with[key] == 1))
        if key in stored and key != draft.fact.identity
        else draft
        for key, draft in zip(keys, drafts, strict=True)
    ]


def _with_plain_injections(proposal: Proposal, drafts: list[Any], are_alone: list[bool]) -> list[Draft]:
    """A generator's file may call its injection an export. With one contract or none, it needs no use."""
    marked = [
        at
        for at, draft in enumerate(drafts)
        if draft.fact.injected_mwh and kind_of(draft.fact.use) == "export" and are_alone[at]
    ]
    if not marked:
        return drafts
    books, drafts = proposal.books(), list(drafts)
    for at in marked:
        if len(in_force(books, (reading := drafts[at].fact).month, reading.agent)) < 2:
            drafts[at] = drafts[at]._replace(fact=replace(reading, use=None))
    return drafts


def _is_stored_reading(proposal: Proposal, draft: Draft, stored: Entry[Any]) -> bool:
    """Whether a reading of exports is the one that is stored with no use."""
    old = stored.event
    if old.use or set(draft.fact.changed_columns(old)) - {"use"}:
        return False
    if len(in_force(proposal.before, old.month, old.agent)) < 2:
        return True
    # Two contracts may have equal readings, so only the file can tell that this is the same one.
    ours, theirs = proposal.source_of(draft), proposal.source_of(stored)
    if not (ours and theirs and (ours.sha256 == theirs.sha256 or file_name(ours) == file_name(theirs))):
        return False
    notice = phrase(
        "The reading {key} is already there with no use, and counts as of the agent's consumption. To tell "
        "it apart, import both of the month's readings, each with its use, with --amend and --reason.",
        key=key_of(old),
    )
    proposal.notices.append(notice)
    return True


def _as_stored(proposal: Proposal, draft: Draft, stored: Entry[Any], *, is_alone: bool) -> Any:
    new: Any = draft.fact
    old = stored.event
    if isinstance(new, PowerContracted):
        columns = {name: getattr(new, name) for name in new.table.columns}
        return SoleContract(**columns) if new.kind == old.kind else new
    if not is_alone or proposal.snapshot.find(type(new), {new.identity}):
        return new
    if isinstance(new, MeterRead):
        return replace(new, use=None) if _is_stored_reading(proposal, draft, stored) else new
    if new.available != old.available:
        return new
    if not new.available:
        notice = phrase(
            "The availability of {key} is already there, from the month's first day. For the loss to count "
            "from day {day}, void that row and import this one again.",
            key=key_of(old),
            day=new.from_day,
        )
        proposal.notices.append(notice)
    return replace(new, from_day=None)
