"""A dossier that was written, and one that was verified."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from api.cli.output import Heading
from api.cli.screens.evidence import verification_screen
from api.cli.screens.text import moment, paragraph
from api.language.current import tr
from api.service.dossier.verification import DossierVerification
from ledger.audit.verification import Verification

if TYPE_CHECKING:
    from api.service.dossier.writing import Dossier


def dossier_screen(dossier: "Dossier", file: str) -> Iterator[str]:
    yield tr(
        "Wrote the dossier of {year} to {file}, at position {position}. Open errors: {count}.",
        year=dossier.year,
        file=file,
        position=dossier.position,
        count=dossier.open_errors,
    )
    yield from _hashes(dossier.root, dossier.manifest)
    if dossier.not_kept:
        yield tr("Source files that the ledger does not keep: {count}.", count=len(dossier.not_kept))
    yield from paragraph(
        tr("It is signed by {name}.", name=dossier.signed_by)
        if dossier.signed_by
        else tr("It is not signed. Use --sign, or send the manifest's hash by another way.")
    )


def verified_screen(result: Verification) -> Iterator[str]:
    """Of a ledger, an export or a dossier."""
    if not (isinstance(result, DossierVerification) and result.ok):
        yield from verification_screen(result)
        return
    counts = {"files": result.files, "events": result.position}
    yield Heading(
        tr("Verified the dossier of {year}. Files: {files}. Events: {events}.", year=result.year, **counts)
    )
    yield tr("It says that {actor} made it on {moment}.", actor=result.made_by, moment=moment(result.made_at))
    yield from _hashes(result.root, result.manifest)
    if result.checkpoint is not None:
        yield tr("The first {size} events are those of the checkpoint.", size=result.checkpoint)
    yield from paragraph(result.proves or "")


def _hashes(root: str | None, manifest: str | None) -> Iterator[str]:
    yield tr("Root: {root}", root=root)
    yield tr("Manifest: {digest}", digest=manifest)
