"""What the ledger holds from earlier imports of the files of a batch."""

from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from ledger.batches import Batch, Entry, Source
from ledger.facts import Fact, TollInvoiced
from ledger.snapshot import Snapshot


def file_name(source: Source) -> str:
    """Without its folder, which changes with where the command is run."""
    return source.file.replace("\\", "/").rpartition("/")[2].casefold()


def earlier_facts(
    snapshot: Snapshot, kind: type[Fact], sources: Collection[Source], present: Mapping[int, object]
) -> list[Entry[Any]]:
    """The facts in force that came from these files before, but for those at the `present` positions.

    Each month's file may have the same name, so a batch of that name is read only from the first one that
    has a fact which is present.
    """
    names, digests = set(map(file_name, sources)), {source.sha256 for source in sources}
    positions, wanted = sorted(present), {}
    is_continued = False
    for batch in snapshot.batches if sources else ():
        named = {at for at, each in enumerate(batch.opening.sources) if file_name(each) in names}
        same = {at for at, each in enumerate(batch.opening.sources) if each.sha256 in digests}
        overlaps = bisect_left(positions, batch.first) < bisect_left(positions, batch.last)
        is_continued = is_continued or bool(named and overlaps)
        if indexes := same | (named if is_continued else set()):
            wanted[batch.first] = batch, indexes
    return [entry for batch, at in wanted.values() for entry in _in_force(snapshot, kind, batch, at, present)]


def _in_force(
    snapshot: Snapshot, kind: type[Fact], batch: Batch, sources: Collection[int], present: Collection[int]
) -> Iterator[Entry[Any]]:
    span = range(batch.first + 1, batch.last)
    if kind is TollInvoiced:
        entries = snapshot.entries(position for position in span if position not in present)
        lines = {
            at.event.identity for at in entries if isinstance(at.event, TollInvoiced) and at.source in sources
        }
        current: Mapping[str, Entry[Any]] = snapshot.find(kind, lines)
    else:
        current = snapshot.table(kind)
    for entry in current.values():
        if entry.position in span and entry.source in sources and entry.position not in present:
            yield entry
