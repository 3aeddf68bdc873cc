"""A verification and a proof, as text."""

from collections.abc import Iterator, Sequence

from api.cli.output import Heading
from api.files.results import Row, flat
from api.language.current import language, tr
from api.service.source_files import NamedFile
from ledger.audit.proving import ConsistencyProof, InclusionProof
from ledger.audit.verification import Verification
from ledger.phrases import phrase

_FILES_LISTED = 10
_PROOF_FIELDS = (
    *(phrase("position"), phrase("topic"), phrase("state"), phrase("leaf_hash")),
    *(phrase("size"), phrase("root"), phrase("old_size"), phrase("old_root")),
)


def verification_screen(result: Verification) -> Iterator[str]:
    if not result.ok:
        yield Heading(tr("Verification failed."))
        yield from (f"  {language().problem(problem)}" for problem in result.problems)
        if (batch := result.altered_batch) and batch.recorded_at:
            when = batch.recorded_at.isoformat(timespec="seconds")
            yield "  " + tr(
                "Batch {number} claims to have been recorded by {actor} at {when}.",
                number=batch.number,
                actor=batch.actor,
                when=when,
            )
        return
    yield Heading(
        tr(
            "Verified. Events: {position:,}. Batches: {batches:,}.",
            position=result.position,
            batches=result.batches,
        )
    )
    yield tr("Root: {root}", root=result.root)
    if result.source_files:
        yield tr("Source files that are kept and give their hashes: {count}.", count=result.source_files)
    if result.checkpoint is None:
        yield tr("With no --checkpoint, this cannot rule out a log cut short or rewritten with fresh hashes.")
        return
    yield tr("The first {checkpoint:,} events are those of the checkpoint.", checkpoint=result.checkpoint)
    yield (
        tr("It is signed by {signed_by}.", signed_by=result.signed_by)
        if result.signed_by
        else tr("With no --key, no signature was checked.")
    )


def verification_rows(result: Verification) -> Iterator[Row]:
    """One row for each problem, or one with none."""
    for problem in result.problems or [None]:
        yield {
            "ok": result.ok,
            "position": result.position,
            "root": result.root,
            "batches": result.batches,
            "altered_batch": result.altered_batch and result.altered_batch.number,
            "checkpoint": result.checkpoint,
            "signed_by": result.signed_by,
            "problem": problem,
            "source_files": result.source_files,
            "warnings": result.warnings,
        }


def sources_screen(files: Sequence[NamedFile]) -> Iterator[str]:
    lacking = [each for each in files if each.size is None]
    yield tr(
        "Source files: the log names {named}, and the ledger keeps {kept} of them.",
        named=len(files),
        kept=len(files) - len(lacking),
    )
    yield from (tr("Not kept: {file}", file=each.file) for each in lacking[:_FILES_LISTED])


def proof_screen(proof: InclusionProof | ConsistencyProof) -> Iterator[str]:
    names: dict[str, str] = {name: language().say(name) for name in _PROOF_FIELDS}
    rows = [(names.get(name, name), value) for name, value in flat(proof).items() if name != "path"]
    rows += [("" if index else tr("path"), digest) for index, digest in enumerate(proof.path)]
    width = max(10, *(len(name) for name, _ in rows))
    return (f"{name:<{width}} {value}" for name, value in rows)
