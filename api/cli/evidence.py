"""The commands that verify a ledger, prove what it holds, and move it whole."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from api.cli.opening import for_reading, for_writing
from api.cli.options import As, AsOf, Format, Ledger
from api.cli.output import emit, say, show
from api.language.current import language, tr
from ledger.errors import BadUsage
from ledger.phrases import phrase


def _text_of(path: Path | None) -> str | None:
    from api.service.disk import read_short_text
    from ledger.proofs.notes import MAX_NOTE_BYTES

    return None if path is None else read_short_text(path, MAX_NOTE_BYTES)


def verify(
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="FILE.jsonl|FILE.zip", help="An export or a dossier to check in place of the ledger."
        ),
    ] = None,
    checkpoint: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A saved checkpoint that the log must begin with.")
    ] = None,
    key: Annotated[
        str | None, typer.Option(metavar="VERIFIER", help="The key that signed it, or a file with that key.")
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """Replay the whole log, and check its hashes, its cache and its seals. Nothing is repaired."""
    from api.cli.screens.dossier import verified_screen
    from api.cli.screens.evidence import verification_rows
    from api.service.evidence import verify_export

    saved = _text_of(checkpoint)
    verifier = _text_of(Path(key)) if key and os.access(key, os.F_OK) else key
    if file:
        result = verify_export(file, saved, verifier, as_of)
    else:
        with for_reading(ledger) as peaje:
            result = peaje.evidence.verify(saved, verifier, as_of)
    try:
        say(*result.warnings)
        emit(form, result, lambda: verified_screen(result), lambda: verification_rows(result))
    finally:
        # Even if nobody reads the output, as with `| head`, a failure must not pass for a success.
        if not result.ok:
            raise typer.Exit(1)


def keygen(
    file: Annotated[Path, typer.Argument(metavar="KEYFILE", help="A new file for the private key.")] = Path(
        "peaje.key"
    ),
    name: Annotated[str, typer.Option(help="Whose key it is, such as example.org/peaje.")] = "peaje",
) -> None:
    """Make a key for signing checkpoints, and print the verifier key that checks them."""
    from api.service.disk import write_secret
    from ledger.proofs.notes import Signer

    signer = Signer.generate(name)
    write_secret(file, f"{signer.reveal()}\n")
    _print_exactly(f"{signer.verifier}\n")
    say(
        tr(
            "The private key is in {file}; keep it secret. Give the verifier key to whoever will verify.",
            file=file,
        )
    )


def checkpoint(
    sign: Annotated[Path | None, typer.Option(metavar="KEYFILE", help="A key from peaje keygen.")] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
    to: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it to this file, byte for byte.")
    ] = None,
) -> None:
    """Print the log's size and root. Kept elsewhere, they let verify catch a rewritten past."""
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        result = peaje.evidence.checkpoint(_text_of(sign), as_of)
        say(*peaje.evidence.clock_warnings(as_of))
        if to:
            _say_kept(to, peaje.evidence.save_checkpoint(result, to))
    if form is Format.TABLE and not to:
        _print_exactly(result.text)
    else:
        done = tr("Wrote the checkpoint of {size} events to {file}.", size=result.size, file=str(to))
        emit(form, result, lambda: [done], lambda: [flat(result)])


def _say_kept(file: Path, old: Path | str | None) -> None:
    if old:
        say(tr("{file} held something else, which is now in {old}.", file=str(file), old=str(old)))


def _print_exactly(text: str) -> None:
    """A signature is over bytes, so neither the terminal's encoding nor its line ends may apply."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def proof(
    position: Annotated[int, typer.Argument(metavar="POSITION", help="An event's position, from peaje log.")],
    consistency: Annotated[
        bool, typer.Option("--consistency", help="Prove instead that the log up to there is unchanged.")
    ] = False,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """Prove that an event is in the log, in a way that any RFC 6962 verifier can check."""
    from api.cli.screens.evidence import proof_screen
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        evidence = peaje.evidence
        result = evidence.consistency(position, as_of) if consistency else evidence.proof(position, as_of)
        say(*evidence.clock_warnings(as_of))
    emit(form, result, lambda: proof_screen(result), lambda: [flat(result)])


def export(
    file: Annotated[Path, typer.Argument(metavar="FILE.jsonl|FILE.xlsx|FILE.zip", help="The file to write.")],
    year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="The year of a workbook or a dossier.")
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
    sources: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also copy the kept source files to this folder.")
    ] = None,
    sign: Annotated[
        Path | None, typer.Option(metavar="KEYFILE", help="Sign a dossier with a key from peaje keygen.")
    ] = None,
    actor: Annotated[
        str | None, typer.Option(help="Who makes a dossier. By default PEAJE_ACTOR, or else your user name.")
    ] = None,
) -> None:
    """Write the whole log as a backup (.jsonl), a year's audit workbook (.xlsx), or its dossier (.zip)."""
    from api.cli.screens.dossier import dossier_screen
    from api.cli.screens.evidence import sources_screen
    from api.files.results import flat
    from ledger.audit.archive import Head

    kind = file.suffix.lower()
    if kind not in ((".jsonl",) if year is None else (".xlsx", ".zip")):
        raise BadUsage(
            phrase(
                "Give FILE.jsonl for the whole log, or FILE.xlsx with --year for an audit workbook, or "
                "FILE.zip with --year for a dossier."
            )
        )
    if sign and kind != ".zip":
        raise BadUsage(phrase("--sign signs a dossier, which is FILE.zip. For a log, sign a checkpoint."))
    head: Head
    with for_reading(ledger) as peaje:
        say(*peaje.evidence.clock_warnings(as_of))
        if year is None:
            head = exported = peaje.evidence.export(file, as_of)
            _say_kept(file, exported.old_file)
            done = [
                tr(
                    "Wrote {position:,} events to {file}, with the root {root}.",
                    position=head.position,
                    file=file,
                    root=head.root,
                )
            ]
        elif kind == ".zip":
            head = dossier = peaje.evidence.export_dossier(
                file, year, _text_of(sign), as_of, actor=actor, language=language().code
            )
            _say_kept(file, dossier.old_file)
            done = list(dossier_screen(dossier, str(file)))
        else:
            head = peaje.evidence.export_workbook(file, year, as_of, language=language().code)
            done = [
                tr(
                    "Wrote {year} to {file}, at position {position:,}, with the root {root}.",
                    year=year,
                    file=file,
                    position=head.position,
                    root=head.root,
                )
            ]
        if sources:
            say(*sources_screen(peaje.evidence.export_sources(sources, head.position)))
    emit(form, head, lambda: done, lambda: [flat(head)])


def restore(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE.jsonl", help="A file from peaje export.")
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    sources: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Keep the source files that are in this folder.")
    ] = None,
) -> None:
    """Load an export into a new or empty ledger, which then has the same root."""
    from api.cli.screens.evidence import sources_screen
    from api.files.results import flat, flat_rows
    from api.service.evidence import restore_into
    from api.service.source_files import NamedFile

    if file:
        head = restore_into(ledger, file, sources)
        done = tr(
            "Restored {position:,} events, with the root {root}.", position=head.position, root=head.root
        )
        emit(form, head, lambda: [done], lambda: [flat(head)])
        if sources:
            with for_reading(ledger) as peaje:
                say(*sources_screen(peaje.evidence.sources()))
    elif sources:
        with for_writing(ledger) as peaje:
            files = peaje.evidence.restore_sources(sources)
        emit(form, files, lambda: sources_screen(files), lambda: flat_rows(NamedFile, files))
    else:
        raise BadUsage(phrase("Give FILE.jsonl from peaje export, or --sources FOLDER, or both."))


def rebuild(ledger: Ledger = "") -> None:
    """Make the cache again from the log, and put back any missing trigger."""
    with for_writing(ledger) as peaje:
        head = peaje.evidence.rebuild()
    show([tr("Rebuilt the cache from {position:,} events.", position=head.position)])
