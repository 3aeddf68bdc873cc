"""What an auditor asks of a ledger: verification, checkpoints, proofs, and the whole log in a file."""

import re
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from api.files.own_workbook import is_audit_workbook
from api.service.disk import reading, replacing, write_keeping_old
from api.service.moments import AsOf, clock_warnings, snapshot_at
from api.service.source_files import (
    NamedFile,
    SourceFile,
    export_files,
    named_files,
    restore_files,
    source_at,
)
from api.service.view import View
from ledger.audit import archive, mending
from ledger.audit.archive import Head
from ledger.audit.proving import ConsistencyProof, InclusionProof, prove_consistency, prove_inclusion
from ledger.audit.replay import Altered
from ledger.audit.verification import Verification, verify
from ledger.errors import BadUsage, Conflict, Damaged, Problem
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.checkpoints import Checkpoint
from ledger.proofs.notes import Note, Signer, Verifier
from ledger.proofs.tree import Tree
from ledger.storage.connect import connect
from ledger.storage.store import Store
from projections.admission.closing.seals import broken_seals
from projections.kernel import Books

if TYPE_CHECKING:
    from api.service.dossier.writing import Dossier

UNSIGNED_ORIGIN = "peaje"
LINES_A_CHUNK = 1000


@immutable
class IssuedCheckpoint:
    origin: str
    size: int
    root: str
    text: str
    """The checkpoint to save, in the C2SP format."""


@immutable(eq=False)
class Exported(Head):
    """The head of an export. It equals the head of the ledger that is restored from it."""

    old_file: str | None = None
    """Where the file that had the export's name is now, if it had to be kept."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Head) and (self.position, self.root) == (other.position, other.root)

    __hash__ = Head.__hash__


class Evidence:
    def __init__(self, store: Store, actor: str = "unknown") -> None:
        self._store = store
        self._actor = actor

    def verify(
        self, checkpoint: str | None = None, key: str | None = None, as_of: AsOf = None
    ) -> Verification:
        """Check everything and mend nothing. What is wrong comes back as problems, not as an error.

        `checkpoint` is the text of a saved one, and `key` the verifier key that must have signed it.
        """
        if key is not None and checkpoint is None:
            raise BadUsage(phrase("A key checks the signature of a checkpoint; give the checkpoint too."))
        note = None if checkpoint is None else Note.parse(checkpoint.replace("\r\n", "\n").rstrip() + "\n")
        saved = Checkpoint.of(note) if note else None
        verifier = None if key is None else Verifier.parse(key)
        try:
            until = None if as_of is None else self._tree(as_of).size
        except Damaged:
            until = None
        if saved and until is not None and until < saved.size <= self._store.log.position():
            raise BadUsage(phrase("The checkpoint is from after position {position}.", position=until))

        result = verify(Store(self._store.database, mend=False), broken_seals, until, saved)
        if not (note and verifier):
            return result
        if verifier.signed(note):
            return replace(result, signed_by=verifier.name)
        unsigned = Problem(phrase("The checkpoint has no valid signature by {name}.", name=verifier.name))
        return replace(result, ok=False, problems=(unsigned, *result.problems))

    def checkpoint(self, sign: str | None = None, as_of: AsOf = None) -> IssuedCheckpoint:
        """The ledger's size and root, signed if `sign` is the text of a private key."""
        signer = None if sign is None else Signer.parse(sign)
        tree = self._tree(as_of)
        checkpoint = Checkpoint(signer.name if signer else UNSIGNED_ORIGIN, tree.size, tree.root)
        note = signer.sign(checkpoint.note) if signer else checkpoint.note
        return IssuedCheckpoint(checkpoint.origin, tree.size, tree.root.hex(), str(note))

    def save_checkpoint(self, checkpoint: IssuedCheckpoint, path: str | PathLike[str]) -> Path | None:
        """Write a checkpoint byte for byte. A different file of that name gets another, which is returned."""
        text = checkpoint.text.encode()
        return write_keeping_old(self._target(path), [text], lambda _, old: old.read(len(text) + 1) == text)

    def proof(self, position: int, as_of: AsOf = None) -> InclusionProof:
        """Prove that an event is in the ledger."""
        return prove_inclusion(self._store.log, position, self._tree(as_of))

    def consistency(self, old_size: int, as_of: AsOf = None) -> ConsistencyProof:
        """Prove that the ledger still begins with its first `old_size` events."""
        return prove_consistency(self._store.log, old_size, self._tree(as_of))

    def export(self, path: str | PathLike[str], as_of: AsOf = None) -> Exported:
        """Write the log as JSON Lines. The file appears whole or not at all.

        A file of that name is kept under another, unless it is an export that this log continues.
        """
        log, head = self._store.log, Head.of(self._tree(as_of))
        lines = map(str.encode, archive.archive_lines(log, head))
        old = write_keeping_old(self._target(path), lines, partial(archive.continues, log))
        return Exported(head.position, head.root, str(old) if old else None)

    def export_workbook(
        self, path: str | PathLike[str], year: int, as_of: AsOf = None, *, language: str = "en"
    ) -> Head:
        """Write a year's audit workbook, whole or not at all. It replaces no other kind of file."""
        view, target = View(self._store.log, Books(snapshot_at(self._store, as_of))), self._target(path)
        if target.is_file():
            with reading(target) as old:
                if (content := old.read()) and not is_audit_workbook(content):
                    raise Conflict(
                        phrase(
                            "{file} exists, and is not an audit workbook. Give another name.", file=str(path)
                        )
                    )
        with replacing(target) as file:
            file.write(view.audit_workbook(year, language))
        return Head.of(self._tree(view.position))

    def dossier(
        self,
        year: int,
        sign: str | None = None,
        as_of: AsOf = None,
        *,
        actor: str | None = None,
        language: str = "en",
    ) -> tuple["Dossier", Iterator[bytes]]:
        """What a year's dossier is of, and the zip file in pieces. `sign` is the text of a private key."""
        from api.service.dossier.writing import made

        view = View(self._store.log, Books(snapshot_at(self._store, as_of)))
        return made(self._store, view, year, actor or self._actor, sign, language)

    def export_dossier(
        self,
        path: str | PathLike[str],
        year: int,
        sign: str | None = None,
        as_of: AsOf = None,
        *,
        actor: str | None = None,
        language: str = "en",
    ) -> "Dossier":
        """Write a year's dossier, whole or not at all. A file of that name is kept under another."""
        target = self._target(path)
        dossier, pieces = self.dossier(year, sign, as_of, actor=actor, language=language)
        old = write_keeping_old(target, pieces, lambda *_: False)
        return replace(dossier, old_file=str(old) if old else None)

    def export_lines(self, as_of: AsOf = None) -> Iterator[str]:
        """The lines of `export`, each with its newline, read as they are asked for."""
        return archive.archive_lines(self._store.log, Head.of(self._tree(as_of)))

    def export_chunks(self, as_of: AsOf = None) -> Iterator[str]:
        """The same lines, many at a time, for a web server that pays for each piece it sends."""
        lines = self.export_lines(as_of)
        return iter(lambda: "".join(islice(lines, LINES_A_CHUNK)), "")

    def restore(self, path: str | PathLike[str]) -> Head:
        """Load an export into this ledger, which must be empty."""
        with reading(Path(path)) as file:
            return archive.restore(self._store, file)

    def source(self, position: int, as_of: AsOf = None) -> SourceFile:
        """The file that an event was read from, checked against the hash in the log."""
        return source_at(self._store, snapshot_at(self._store, as_of), position)

    def save_source(self, position: int, path: str | PathLike[str]) -> SourceFile:
        """Write that file. One that is already there with other content is never replaced."""
        found, target = self.source(position), self._target(path)
        if target.is_file() and target.stat().st_size:
            with reading(target) as old:
                if old.read(len(found.content) + 1) != found.content:
                    raise Conflict(
                        phrase("{file} exists, with other content. Give another name.", file=str(path))
                    )
        with replacing(target) as file:
            file.write(found.content)
        return found

    def sources(self, as_of: AsOf = None) -> list[NamedFile]:
        """The files that the log names, kept or not, in the order of their first import."""
        return named_files(self._store, snapshot_at(self._store, as_of))

    def export_sources(self, folder: str | PathLike[str], as_of: AsOf = None) -> list[NamedFile]:
        """Copy the kept files to a folder, each named by its hash. It gives what `sources` does."""
        return export_files(self._store, snapshot_at(self._store, as_of), Path(folder))

    def restore_sources(self, folder: str | PathLike[str]) -> list[NamedFile]:
        """Keep each file of a folder whose hash the log names, whatever it is called. All or nothing."""
        return restore_files(self._store, Path(folder))

    def clock_warnings(self, as_of: AsOf) -> tuple[str, ...]:
        """About the batches stamped out of order that could affect an answer as of a date."""
        return clock_warnings(Store(self._store.database, mend=False), as_of)

    def rebuild(self) -> Head:
        """Make the cache again from the log, and put back any missing trigger."""
        return mending.rebuild(self._store)

    def _target(self, path: str | PathLike[str]) -> Path:
        if Path(path).resolve() == Path(self._store.database.name).resolve():
            raise BadUsage(phrase("{file} is the ledger itself.", file=str(path)))
        return Path(path)

    def _tree(self, as_of: AsOf) -> Tree:
        if as_of is None:
            return self._store.log.tree()
        # The end of a batch is found with neither the cache nor the later batches, which may be damaged.
        with suppress(Damaged):
            if (
                re.fullmatch("[0-9]{1,18}", str(as_of))
                and (tree := self._store.log.tree(int(str(as_of)))).size
            ):
                return tree
        position = snapshot_at(Store(self._store.database, mend=False), as_of).position
        return self._store.log.tree(position) if position else Tree()


def restore_into(
    location: str | PathLike[str], path: str | PathLike[str], sources: str | PathLike[str] | None = None
) -> Head:
    """Restore an export, and any folder of its `sources`, all or nothing.

    The ledger is made if there is none. A bad file is refused before one is made.
    """
    with reading(Path(path)) as file:
        for _ in archive.read_archive(file):
            pass
    with closing(connect(location, create=True)) as database:
        evidence = Evidence(Store.create(database))
        with database.writing():
            head = evidence.restore(path)
            if sources is not None:
                evidence.restore_sources(sources)
        return head


def verify_export(
    path: str | PathLike[str], checkpoint: str | None = None, key: str | None = None, as_of: AsOf = None
) -> Verification:
    """Verify an export as the ledger that it would restore to, seals and all. It may be a dossier."""
    from api.service.dossier.verifying import is_dossier, verify_dossier

    if is_dossier(Path(path)):
        if as_of is not None:
            raise BadUsage(phrase("A dossier is verified whole, and not as of an earlier point."))
        with reading(Path(path)) as file:
            return verify_dossier(file, checkpoint, key)
    with TemporaryDirectory() as folder, closing(connect(Path(folder, "ledger.db"), create=True)) as database:
        evidence = Evidence(Store.create(database))
        try:
            evidence.restore(path)
        except Altered as error:
            return Verification.of_altered(error)
        except Damaged as error:
            return Verification(False, 0, None, 0, (Problem(error.message),))
        return evidence.verify(checkpoint, key, as_of)
