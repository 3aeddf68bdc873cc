"""A dossier that was written, and one that was verified."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.evidence import verification_screen
from api.cli.screens.text import moment, paragraph
from api.service.dossier.verifying import DossierVerification
from api.service.dossier.writing import Dossier
from ledger.audit.verification import Verification
from ledger.phrases import phrase


def dossier_screen(dossier: Dossier, file: str) -> Iterator[str]:
    yield phrase(
        "Wrote the dossier of {year} to {file}, at position {position}. Open errors: {count}.",
        year=dossier.year,
        file=file,
        position=dossier.position,
        count=dossier.open_errors,
    )
    yield from _hashes(dossier.root, dossier.manifest)
    if dossier.not_kept:
        yield phrase("Source files that the ledger does not keep: {count}.", count=len(dossier.not_kept))
    yield from paragraph(
        phrase("It is signed by {name}.", name=dossier.signed_by)
        if dossier.signed_by
        else phrase("It is not signed. Use --sign, or send the manifest's hash by another way.")
    )


def verified_screen(result: Verification) -> Iterator[str]:
    """Of a ledger, an export or a dossier."""
    if not (isinstance(result, DossierVerification) and result.ok):
        yield from verification_screen(result)
        return
    counts = {"files": result.files, "events": result.position}
    yield Heading(
        phrase(
            "Verified the dossier of {year}. Files: {files}. Events: {events}.", year=result.year, **counts
        )
    )
    yield phrase(
        "It says that {actor} made it on {moment}.", actor=result.made_by, moment=moment(result.made_at)
    )
    yield from _hashes(result.root, result.manifest)
    if result.checkpoint is not None:
        yield phrase("The first {size} events are those of the checkpoint.", size=result.checkpoint)
    yield from paragraph(result.proves or "")


def _hashes(root: str | None, manifest: str | None) -> Iterator[str]:
    yield phrase("Root: {root}", root=root)
    yield phrase("Manifest: {digest}", digest=manifest)
