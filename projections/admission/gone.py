"""The rows that a file had when it was last imported, and has no more."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from ledger.batches import Draft, Entry
from ledger.facts import IndexPublished, MeterRead
from ledger.facts.numbers import NUMBERED, is_unnumbered
from projections.admission.origins import file_name
from projections.admission.proposal import Proposal


def _origin(proposal: Proposal, entry: Entry[Any]) -> tuple[int, int | None]:
    """The batch and the sheet that a stored fact came from."""
    batch = proposal.snapshot.batch_of(entry.position)
    return batch.first if batch else 0, entry.source


def _sheet(proposal: Proposal, at: Draft | Entry[Any]) -> tuple[str, str | None] | None:
    source = proposal.source_of(at)
    return (file_name(source), source.sheet) if source else None


def gone_rows(
    proposal: Proposal,
    absent: Sequence[Entry[Any]],
    unchanged: Iterable[Entry[Any]],
    changed: Iterable[Entry[Any]],
) -> list[Entry[Any]]:
    """Of the facts `absent` from files of their name, those that came from this very workbook.

    An earlier sheet is this one if a row of it is still here unchanged, or half of its rows are here amended.
    So is a later sheet of that name whose new rows came below those.
    """
    if not absent:
        return []
    sheets = {(file_name(source), source.sheet) for source in proposal.sources}
    missing = defaultdict(list)
    for entry in absent:
        if _sheet(proposal, entry) in sheets:
            missing[_origin(proposal, entry)].append(entry)
    amended = Counter(_origin(proposal, entry) for entry in changed)
    kept = {_origin(proposal, entry): entry for entry in sorted(unchanged, key=lambda at: -(at.row or 0))}

    def is_continued(origin: tuple[int, int | None], rows: list[Entry[Any]]) -> bool:
        top, sheet = min(entry.row or 0 for entry in rows), _sheet(proposal, rows[0])
        above = (
            batch < origin[0] and (first.row or 0) < top and _sheet(proposal, first) == sheet
            for (batch, _), first in kept.items()
        )
        return origin in kept or amended[origin] >= len(rows) or any(above)

    return [entry for origin, rows in missing.items() if is_continued(origin, rows) for entry in rows]


def replacements(
    proposal: Proposal, new: Sequence[Draft], absent: Iterable[Entry[Any]], gone: Collection[int]
) -> list[tuple[Draft, Entry[Any]]]:
    """Each new row that looks like an absent one with its key mended, and that one.

    An invoice does if it has the agent, month and amount of one whose position is `gone`, or those and the
    concept of any from a file of its name. Any other row does if it has a gone one's place and values.
    """
    names = set(map(file_name, proposal.sources))
    alike = defaultdict(list)
    for old in absent:
        if (source := proposal.source_of(old)) and file_name(source) in names:
            for likeness in _likenesses(old.event, old.row, is_gone=old.position in gone):
                alike[file_name(source), likeness].append(old)
    found: dict[int, tuple[Draft, Entry[Any]]] = {}
    files = list(map(file_name, proposal.sources))
    for draft in new if alike else ():
        for likeness in _likenesses(draft.fact, draft.row, is_gone=True) if draft.source is not None else ():
            if olds := alike.get((files[draft.source or 0], likeness)):
                old = olds.pop(0)
                found.setdefault(old.position, (draft, old))
                break
    return list(found.values())


def replacements_in_copy(
    proposal: Proposal, new: Sequence[Draft], absent: Iterable[Entry[Any]], unchanged: Collection[Entry[Any]]
) -> list[tuple[Draft, Entry[Any]]]:
    """The same, for a workbook that was saved under another name, and is known by its unchanged rows.

    It may also be another extract of the same invoices, so nothing else that it lacks is taken to have gone.
    """
    alike = {bill: old for old in absent for bill in _likenesses(old.event, old.row, is_gone=False)}
    pairs = [
        (draft, alike.pop(bill))
        for draft in (new if alike else ())
        for bill in _likenesses(draft.fact, draft.row, is_gone=False)
        if bill in alike and draft.source is not None
    ]
    origins = {_origin(proposal, entry) for entry in unchanged} if pairs else set()
    return [
        (draft, old) for draft, old in pairs if _origin(proposal, old) in origins and old.source is not None
    ]


def _likenesses(fact: Any, row: int | None, *, is_gone: bool) -> list[Hashable]:
    if not isinstance(fact, NUMBERED):
        values = tuple(getattr(fact, name) for name in fact.table.columns if name not in fact.table.key)
        return [(row, values)] if is_gone else []
    # A zero says only that there was nothing to bill, and two of them double nothing.
    if not fact.amount:
        return []
    bill = (fact.agent, fact.month, fact.amount)
    found: list[Hashable] = [(*bill, getattr(fact, "concept", None))]
    if is_gone:
        found += [bill, (row, fact.amount)] if is_unnumbered(fact) else [bill]
    return found


def misread(proposal: Proposal, new: Sequence[Draft], absent: Iterable[Entry[Any]]) -> list[Entry[Any]]:
    """The facts that were read from these very bytes with no layout, and that new rows take the place of."""

    def reading(at: Draft | Entry[Any], fact: Any) -> Hashable:
        # One file is rightly imported once for each series or meter in it.
        subject = (
            fact.series if isinstance(fact, IndexPublished) else isinstance(fact, MeterRead) and fact.agent
        )
        source = proposal.source_of(at)
        return source and (source.sha256, source.sheet, subject)

    unaided = [old for old in absent if (source := proposal.source_of(old)) and not source.layout]
    now = {reading(draft, draft.fact) for draft in new} if unaided else ()
    return [old for old in unaided if reading(old, old.event) in now]
