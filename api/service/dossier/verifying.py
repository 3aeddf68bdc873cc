"""Verifies a dossier. Nothing in it is unpacked to the disk under a name that it chose."""

import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import fields, replace
from hashlib import sha256
from io import BufferedReader
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO, cast
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from pydantic import TypeAdapter, ValidationError

from api.service.disk import reading
from api.service.dossier import manifest as names
from api.service.dossier.manifest import Manifest, note_for
from api.service.dossier.verification import DossierVerification
from api.service.evidence import Evidence
from ledger.audit.archive import restore
from ledger.audit.replay import Altered
from ledger.audit.verification import Verification
from ledger.errors import Damaged, Problem, Refusal
from ledger.phrases import phrase
from ledger.proofs.checkpoints import Checkpoint
from ledger.proofs.notes import MAX_NOTE_BYTES, Note, Verifier
from ledger.storage.connect import connect
from ledger.storage.store import Store

MAX_MANIFEST_BYTES = 32 * 2**20
MAX_PROBLEMS = 50
_UNREADABLE = (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError, OSError)


def is_dossier(path: Path) -> bool:
    if path.suffix.lower() == ".zip" or not path.is_file():
        return path.suffix.lower() == ".zip"
    with reading(path) as file:
        return file.read(2) == b"PK"


def verify_dossier(
    file: BinaryIO, checkpoint: str | None = None, key: str | None = None
) -> DossierVerification:
    """`key` must have signed the dossier, and its log must begin with the saved `checkpoint`."""
    verifier = None if key is None else Verifier.parse(key)
    try:
        archive, manifest, digest = _checked_files(file, verifier)
    except Refusal as error:
        return DossierVerification(False, 0, None, 0, error.problems or (Problem(error.message),))
    with archive:
        result = _checked_log(archive, manifest, checkpoint)
    found = DossierVerification(**{each.name: getattr(result, each.name) for each in fields(result)})
    if not found.ok:
        return found
    return replace(
        found,
        signed_by=verifier.name if verifier else None,
        source_files=sum(name.startswith(names.SOURCES) for name in manifest.files),
        year=manifest.year,
        made_by=manifest.made_by,
        made_at=manifest.made_at,
        files=len(manifest.files),
        manifest=digest,
        proves=_proves(manifest, verifier),
    )


def _proves(manifest: Manifest, verifier: Verifier | None) -> str:
    if verifier:
        return phrase("It is signed by {name}, and no file has changed since.", name=verifier.name)
    if manifest.key:
        return phrase(
            "It is signed, but no key was given to check by whom. Anyone can sign a changed dossier with a "
            "key of their own, so verify it again with the sender's verifier key."
        )
    return phrase(
        "It is not signed. Its files agree with its manifest, but anyone could have changed both, so this "
        "does not show who made it. Ask the sender for the manifest's hash by another way, and compare it."
    )


def _checked_files(file: BinaryIO, verifier: Verifier | None) -> tuple[ZipFile, Manifest, str]:
    try:
        archive = ZipFile(file)
        present = _names_in(archive)
        listed = _short(archive, names.MANIFEST, MAX_MANIFEST_BYTES)
        manifest = _parsed(listed)
        _check_signature(_short(archive, names.SIGNATURE, MAX_NOTE_BYTES), listed, manifest, verifier)
        if problems := list(_differences(archive, present, manifest)):
            raise Refusal(phrase("Verification failed."), problems[:MAX_PROBLEMS])
    except _UNREADABLE:
        raise Refusal(phrase("The file is not a zip file that can be read whole.")) from None
    return archive, manifest, sha256(listed).hexdigest()


def _names_in(archive: ZipFile) -> set[str]:
    """The empty folders that some tools add on packing are no files."""
    entries = [each for each in archive.infolist() if each.file_size or not each.filename.endswith("/")]
    if sum(each.file_size for each in entries) > names.MAX_BYTES:
        raise Refusal(phrase("A dossier holds at most {size} GB.", size=names.MAX_BYTES // 2**30))
    counts = Counter(each.filename for each in entries)
    for each in entries:
        is_plain = each.compress_type in (ZIP_STORED, ZIP_DEFLATED) and not each.flag_bits & 1
        if counts[each.filename] > 1 or each.orig_filename != each.filename or not is_plain:
            raise _fault(
                each.filename, phrase("is there twice, is encrypted, or is packed in an unusual way")
            )
    return set(counts)


def _short(archive: ZipFile, name: str, limit: int) -> bytes:
    if name not in archive.namelist():
        raise _fault(name, phrase("is missing from the dossier"))
    if archive.getinfo(name).file_size > limit:
        raise _fault(name, phrase("is not as peaje writes it"))
    with archive.open(name) as member:
        return member.read(limit)


def _parsed(listed: bytes) -> Manifest:
    try:
        manifest = TypeAdapter(Manifest).validate_json(listed)
    except ValidationError:
        raise _fault(names.MANIFEST, phrase("is not as peaje writes it")) from None
    if manifest.format > names.FORMAT:
        raise Refusal(
            phrase("The file has format {format}, which needs a newer peaje.", format=manifest.format)
        )
    if manifest.kind != names.KIND or not manifest.files.keys() >= {*names.ALWAYS}:
        raise _fault(names.MANIFEST, phrase("is not as peaje writes it"))
    return manifest


def _check_signature(written: bytes, listed: bytes, manifest: Manifest, verifier: Verifier | None) -> None:
    """The manifest names its signer's key, so a signature that is taken off or changed is noticed."""
    try:
        note = Note.parse(written.decode(errors="replace"))
        claimed = None if manifest.key is None else Verifier.parse(manifest.key)
    except Refusal:
        raise _fault(names.SIGNATURE, phrase("is not as peaje writes it")) from None
    is_as_claimed = len(note.signatures) == 1 and claimed.signed(note) if claimed else not note.signatures
    if note.text != note_for(listed).text or not is_as_claimed:
        raise Refusal(phrase("The manifest, or its signature, has changed since the dossier was made."))
    if verifier and not verifier.signed(note):
        raise Refusal(phrase("The dossier has no valid signature by {name}.", name=verifier.name))


def _differences(archive: ZipFile, present: set[str], manifest: Manifest) -> Iterator[Problem]:
    for name in sorted(present - manifest.files.keys() - {names.MANIFEST, names.SIGNATURE}):
        yield Problem(phrase("is not in the manifest"), name[:200])
    for name, expected in manifest.files.items():
        if name not in present:
            yield Problem(phrase("is missing from the dossier"), name)
            continue
        digest = sha256()
        with archive.open(name) as member:
            while chunk := member.read(2**20):
                digest.update(chunk)
        if digest.hexdigest() != expected:
            yield Problem(phrase("has changed since the dossier was made"), name)


def _checked_log(archive: ZipFile, manifest: Manifest, checkpoint: str | None) -> Verification:
    with TemporaryDirectory() as folder, closing(connect(Path(folder, "ledger.db"), create=True)) as database:
        store = Store.create(database)
        try:
            with archive.open(names.LOG) as log:
                restore(store, BufferedReader(cast(Any, log)))
            own = Checkpoint.of(
                Note.parse(_short(archive, names.CHECKPOINT, MAX_NOTE_BYTES).decode(errors="replace"))
            )
        except Altered as error:
            return Verification.of_altered(error)
        except (Damaged, Refusal) as error:
            return Verification(False, 0, None, 0, (Problem(error.message),))
        result, named = Evidence(store).verify(checkpoint), store.snapshot().sources
    problems = [
        Problem(phrase("is not a file that the log names"), name)
        for name, digest in manifest.files.items()
        if name not in names.ALWAYS and digest not in named
    ]
    if (
        len({(result.position, result.root), (manifest.position, manifest.root), (own.size, own.root.hex())})
        > 1
    ):
        problems.append(Problem(phrase("The log, the checkpoint and the manifest do not give one root.")))
    return replace(result, ok=result.ok and not problems, problems=(*result.problems, *problems))


def _fault(name: str, message: str) -> Refusal:
    return Refusal(message, [Problem(message, name[:200])])
