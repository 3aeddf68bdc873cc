"""Makes a year's dossier."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from hashlib import sha256
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from api.files.results import to_json
from api.service.arguments import checked
from api.service.dossier import manifest as names
from api.service.dossier.manifest import Manifest, note_for
from api.service.evidence import Evidence
from api.service.source_files import NamedFile
from api.service.view import View
from ledger.audit.archive import Head
from ledger.errors import BadUsage, Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.notes import Signer
from ledger.storage.store import Store
from ledger.values import montevideo, to_code
from projections.review.checklist import checklist

_PIECE_BYTES = 2**20


@immutable(kw_only=True)
class Dossier(Head):
    """`manifest` is the SHA-256 of its manifest, which `verify` prints too."""

    year: int
    manifest: str
    signed_by: str | None
    open_errors: int
    not_kept: tuple[str, ...]
    """The source files that the log names and the ledger does not keep."""
    old_file: str | None = None
    """Where the file that had the dossier's name is now."""


def made(
    store: Store, view: View, year: int, actor: str, sign: str | None, language: str
) -> tuple[Dossier, Iterator[bytes]]:
    """The file is whole before its first piece is given, so that a failure sends no part of one."""
    from api.pages.printed import printed_report

    checked("actor", actor, to_code)
    if language not in ("en", "es"):
        raise BadUsage(phrase("The language is en or es."))
    signer, evidence = None if sign is None else Signer.parse(sign), Evidence(store)
    closing, findings = checklist(view.books, year), view.check(year)
    sources = evidence.sources(view.position)
    kept = {_name_of(each): each for each in sources if each.size is not None}
    not_kept = tuple(each.file for each in sources if each.size is None)
    manifest = Manifest(
        kind=names.KIND,
        format=names.FORMAT,
        year=year,
        position=view.position,
        root=view.root.hex(),
        made_by=actor,
        made_at=store.database.now(),
        key=str(signer.verifier) if signer else None,
        files={},
    )
    report = printed_report(language, manifest, view.report(year), closing, findings, kept, not_kept)
    contents: dict[str, Iterable[bytes]] = {
        names.REPORT: [report.encode()],
        names.WORKBOOK: [view.audit_workbook(year, language)],
        names.FINDINGS: [to_json(findings, indent=1)],
        names.CHECKLIST: [to_json(closing, indent=1)],
        names.LOG: map(str.encode, evidence.export_chunks(view.position)),
        names.CHECKPOINT: [evidence.checkpoint(sign, view.position).text.encode()],
        **{name: store.files.parts(each.sha256) for name, each in kept.items()},
    }
    with ExitStack() as unless_whole:
        file = unless_whole.enter_context(TemporaryFile())
        digest = _pack(file, manifest, contents, signer)
        unless_whole.pop_all()
    dossier = Dossier(
        manifest.position,
        manifest.root,
        year=year,
        manifest=digest,
        signed_by=signer.name if signer else None,
        open_errors=len(closing.open_errors),
        not_kept=not_kept,
    )
    return dossier, _pieces(file)


def _pack(
    file: IO[bytes], head: Manifest, contents: dict[str, Iterable[bytes]], signer: Signer | None
) -> str:
    """Write the zip file, and give the hash of its manifest."""
    with ZipFile(file, "w") as archive:

        def add(name: str, chunks: Iterable[bytes]) -> str:
            entry, digest = ZipInfo(name, head.made_at.astimezone(montevideo()).timetuple()[:6]), sha256()
            entry.compress_type, entry.external_attr = ZIP_DEFLATED, 0o644 << 16
            with archive.open(entry, "w", force_zip64=name == names.LOG) as member:
                for chunk in chunks:
                    digest.update(chunk)
                    member.write(chunk)
            return digest.hexdigest()

        listed = to_json(replace(head, files={name: add(name, each) for name, each in contents.items()}), 1)
        note = note_for(listed)
        add(names.SIGNATURE, [str(signer.sign(note) if signer else note).encode()])
        digest = add(names.MANIFEST, [listed])
        if sum(entry.file_size for entry in archive.infolist()) > names.MAX_BYTES:
            raise Refusal(phrase("A dossier holds at most {size} GB.", size=names.MAX_BYTES // 2**30))
    return digest


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(_PIECE_BYTES), b"")


def _name_of(source: NamedFile) -> str:
    """Of the name in the log, which anyone may have chosen, only plain letters reach a disk."""
    plain = re.sub(r"[^A-Za-z0-9._-]+", "_", re.split(r"[/\\]", source.file)[-1])[-60:].rstrip(".")
    return f"{names.SOURCES}{source.sha256[:16]}-{plain}"
