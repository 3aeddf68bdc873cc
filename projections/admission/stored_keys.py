"""Rows that were stored under a shorter key than they would get today. Imported again, they keep it."""

from collections import Counter
from dataclasses import replace
from typing import Any

from ledger.batches import Draft
from ledger.facts import AvailabilityChanged, Fact, MeterRead, PowerContracted
from ledger.facts.base import identify
from ledger.facts.metering import SoleContract
from ledger.phrases import phrase
from projections.admission.proposal import Proposal, key_of
from projections.transmission.bills.contracts import reading_of


def with_stored_keys(proposal: Proposal, kind: type[Fact], drafts: list[Draft]) -> list[Draft]:
    """Each row that stands for one stored by month and agent alone, in the shape that has that key."""
    if kind not in (PowerContracted, MeterRead, AvailabilityChanged):
        return drafts
    keys = [identify(kind.table.key_of(draft.fact)) for draft in drafts]
    longer = {key for key, draft in zip(keys, drafts, strict=True) if key != draft.fact.identity}
    stored, rows_with = proposal.snapshot.find(kind, longer) if longer else {}, Counter(keys)
    return [
        draft._replace(fact=_as_stored(proposal, draft.fact, stored[key].event, is_alone=rows_with[key] == 1))
        if key in stored and key != draft.fact.identity
        else draft
        for key, draft in zip(keys, drafts, strict=True)
    ]


def _as_stored(proposal: Proposal, new: Any, old: Any, *, is_alone: bool) -> Any:
    if isinstance(new, PowerContracted):
        columns = {name: getattr(new, name) for name in new.table.columns}
        return SoleContract(**columns) if new.kind == old.kind else new
    if not is_alone or proposal.snapshot.find(type(new), {new.identity}):
        return new
    if isinstance(new, MeterRead):
        # The reading of an agent that only exports need not say so.
        is_same = reading_of(proposal.before, old.month, old.agent, "export") == old
        return replace(new, use=None) if is_same and not set(new.changed_columns(old)) - {"use"} else new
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
