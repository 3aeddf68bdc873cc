"""Verifies a ledger, and changes nothing in it."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol, TypeAlias, runtime_checkable

from ledger.audit.caches import CacheComparison
from ledger.audit.replay import Altered, BatchPlace, Replay
from ledger.errors import Damaged, Problem
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.checkpoints import Checkpoint
from ledger.snapshot import Snapshot
from ledger.stamps import Timeline
from ledger.storage.store import Store

Check: TypeAlias = Callable[[Snapshot], Iterable[Problem]]
"""A check that needs formulas, which this package does not know."""


@runtime_checkable
class Warns(Protocol):
    """A check that also has things to say which are no sign of tampering."""

    def warnings(self, snapshot: Snapshot) -> Iterable[str]: ...


@immutable
class Verification:
    ok: bool
    position: int
    """The end of the last batch found sound."""
    root: str | None
    """The root at that position, in hexadecimal, unless a batch was altered."""
    batches: int
    problems: tuple[Problem, ...] = ()
    altered_batch: BatchPlace | None = None
    checkpoint: int | None = None
    """The size of the checkpoint that the log was found to begin with."""
    signed_by: str | None = None
    """The name of the key that was found to have signed the checkpoint."""
    source_files: int = 0
    """How many of the files that the log names are kept, and were found to give their hashes."""
    warnings: tuple[str, ...] = ()
    """What is worth knowing and is no sign of tampering, such as a batch stamped by a wrong clock."""

    @classmethod
    def of_altered(cls, error: Altered, others: Iterable[Problem] = ()) -> "Verification":
        batch, problems = error.batch, (Problem(error.message), *others)
        return cls(False, batch.first - 1, None, batch.number - 1, problems, batch)


def verify(
    store: Store, check: Check, until: int | None = None, saved: Checkpoint | None = None
) -> Verification:
    """Replay the log up to the end of a batch, by default the last, and hold all else against it."""
    until = store.log.position() if until is None else until
    replay = Replay(saved.size if saved else None)
    # A ledger last opened by another release has no cache of this version, and is none the worse.
    comparison = CacheComparison(store.log, store.cache) if store.cache.exists() else None
    with ThreadPoolExecutor(1) as meanwhile:
        of_database = meanwhile.submit(_database_problems, store)
        of_files = meanwhile.submit(_file_faults, store)
        try:
            for page in replay.check(store.log.pages(0, until)):
                if comparison:
                    comparison.compare(page)
        except Altered as error:
            return Verification.of_altered(error, of_database.result())

    departures = _departures(replay, saved) if saved else []
    cache_problems = comparison.problems() if comparison else []
    problems = [*departures, *cache_problems, *of_database.result()]
    sound_files, warnings = 0, tuple[str, ...]()
    try:
        cache = store.cache if comparison and not cache_problems else store.private_cache(until)
        snapshot = store.snapshot_through(cache, until)
        warnings = Timeline(snapshot.batches, store.database.now()).warnings()
        named = {digest: fault for digest, fault in of_files.result().items() if digest in snapshot.sources}
        sound_files = sum(not fault for fault in named.values())
        problems += (Problem(fault, file=snapshot.sources[at].file) for at, fault in named.items() if fault)
        problems += check(snapshot)
        warnings += tuple(check.warnings(snapshot) if isinstance(check, Warns) else ())
    except Damaged as error:
        problems.append(Problem(error.message))
    return Verification(
        not problems,
        until,
        replay.tree.root.hex(),
        replay.batches,
        tuple(problems),
        checkpoint=saved.size if saved and not departures else None,
        source_files=sound_files,
        warnings=warnings,
    )


def _file_faults(store: Store) -> dict[str, str | None]:
    """By the hash of each kept source file, what is wrong with it, if anything."""
    faults: dict[str, str | None] = dict.fromkeys(store.files.sizes())
    for digest in faults:
        try:
            for _ in store.files.parts(digest):
                pass
        except Damaged as error:
            faults[digest] = error.message
    return faults


def _departures(replay: Replay, saved: Checkpoint) -> list[Problem]:
    if replay.marked_root == saved.root:
        return []
    if replay.marked_root is None:
        message = phrase(
            "The checkpoint has {size} events and the ledger only {position}: it was cut short, "
            "or is an older copy or another ledger.",
            size=saved.size,
            position=replay.tree.size,
        )
    else:
        message = phrase(
            "The first {size} events do not give the checkpoint's root: the ledger was rewritten, "
            "or is another ledger.",
            size=saved.size,
        )
    return [Problem(message)]


def _database_problems(store: Store) -> list[Problem]:
    messages = [
        phrase("The trigger {name} is gone, disabled or changed; peaje rebuild puts it back.", name=name)
        for name in store.database.missing_guards()
    ]
    try:
        if strays := store.log.count_strays():
            messages.append(
                phrase("Rows in the log's table that are outside the log: {count}.", count=strays)
            )
        findings = store.database.corruption()
    except Damaged as error:
        findings = [error.message]
    messages += [phrase("The database is corrupt: {finding}", finding=finding) for finding in findings]
    return [Problem(message) for message in messages]
