"""What a refusal says of a row that contradicts another: both of them, and the way forward."""

from collections.abc import Sequence
from typing import Any

from ledger.batches import Draft, Entry
from ledger.errors import Problem
from ledger.facts.numbers import NUMBERED, is_shortened, is_unnumbered, number_of
from ledger.phrases import phrase
from projections.admission.pairing import Line, Match
from projections.admission.proposal import Proposal, described, key_of, listed, text_of


def all_of(lines: Sequence[Line]) -> str:
    return listed([described(line.fact) for line in lines])


def twice(proposal: Proposal, draft: Any, first: Any) -> Problem:
    if isinstance(draft.fact, NUMBERED) and draft.fact.month.year != first.fact.month.year:
        return number_reused(proposal, draft, first)
    place = proposal.problem(first, "")
    message = phrase(
        "the key {key} is twice in this import; it is also in {file}, row {row}",
        key=key_of(draft.fact),
        file=" ".join(filter(None, [place.file, place.sheet])),
        row=place.row or "-",
    )
    return proposal.problem(draft, message)


def other_value(proposal: Proposal, draft: Any, old: Entry[Any], column: str) -> Problem:
    message = phrase(
        "{key} is recorded at position {position} with {old}; to change it, use --amend with --reason",
        key=key_of(old.event),
        position=old.position,
        old=text_of(old.event, column) or phrase("a blank"),
    )
    if column == "amount" and isinstance(old.event, NUMBERED) and draft.fact.amount < 0 < old.event.amount:
        message = phrase(
            "{conflict}. If this is a credit note with its invoice's number, write it as NC {number}",
            conflict=message,
            number=number_of(draft.fact),
        )
    return proposal.problem(draft, message, column)


def number_reused(proposal: Proposal, draft: Any, other: Draft | Entry[Any]) -> Problem:
    message = phrase(
        "{old}, at {place}, has this number in another year. If the numbers started again, put the year in "
        "this one, as {example}; if the other is the same invoice in the wrong month, void it first",
        old=described(other.fact if isinstance(other, Draft) else other.event),
        place=proposal.place_of(other),
        example=f"{draft.fact.month.year}/{number_of(draft.fact)}",
    )
    return proposal.problem(draft, message, "month")


def other_spelling(proposal: Proposal, match: Match) -> Problem:
    new, old = match.new[0], match.old[0]
    both = {"new": all_of(match.new), "old": all_of(match.old), "place": proposal.place_of(old.at)}
    if isinstance(old.at, Draft):
        message = phrase(
            "{new} and {old}, at {place}, are the same billing with other values; leave one out", **both
        )
    elif is_unnumbered(new.fact) and not is_unnumbered(old.fact):
        message = phrase(
            "{new} has no number, and its month is already invoiced with other values: {old}, at {place}. "
            "Leave the row out, give it its number, or void the invoices first",
            **both,
        )
    else:
        message = phrase(
            "{new} is recorded with other values as {old}, at {place}; to replace that, use --amend with "
            "--reason",
            **both,
        )
        if is_shortened(old.number, new.number):
            message = phrase(
                "{conflict}. If they are two invoices, import both together with their series",
                conflict=message,
            )
    return proposal.problem(new.at, message)


def key_taken(proposal: Proposal, draft: Draft, old: Entry[Any]) -> Problem:
    message = phrase(
        "{old}, at position {position}, is another row of this import under this row's number; void it first",
        old=described(old.event),
        position=old.position,
    )
    return proposal.problem(draft, message)


def cancelled(proposal: Proposal, draft: Draft, old: Entry[Any]) -> Problem:
    message = phrase(
        "the file says that this row does not count, but {old} is recorded at position {position}; to void "
        "it, use --amend with --reason",
        old=described(old.event),
        position=old.position,
    )
    return proposal.problem(draft, message)


def read_otherwise(proposal: Proposal, old: Entry[Any]) -> Problem:
    message = phrase(
        "{old} was recorded from this row at position {position}, and the file now reads otherwise; to void "
        "it, use --amend with --reason",
        old=described(old.event),
        position=old.position,
    )
    return proposal.problem(old, message)


def replaced_in_file(proposal: Proposal, draft: Draft, old: Entry[Any]) -> Problem:
    message = phrase(
        "{new} is new, and {old}, recorded at position {position}, has gone from this file. If the one "
        "replaces the other, use --void-missing with --reason; if both count, keep both rows in the file",
        new=described(draft.fact),
        old=described(old.event),
        position=old.position,
    )
    return proposal.problem(draft, message)


def next_of_the_same_amount(draft: Draft, old: Entry[Any]) -> str:
    return phrase(
        "{new} is taken for a second invoice beside {old}, which came in another file of the same name. If "
        "it replaces that one, void position {position}.",
        new=described(draft.fact),
        old=key_of(old.event),
        position=old.position,
    )
