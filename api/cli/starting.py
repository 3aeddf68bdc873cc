"""The commands that start a ledger, or the tables for one."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from api.cli.options import Ledger
from api.cli.output import say, show
from api.language.current import language, tr
from ledger.errors import BadUsage, Conflict
from ledger.phrases import phrase


def init(ledger: Ledger = "") -> None:
    """Create an empty ledger. One that is already there is left as it is."""
    from api.service.peaje import Peaje

    with Peaje.create(ledger) as peaje:
        name, position = peaje.store.database.name, peaje.store.snapshot().position
    if position:
        say(
            tr(
                "{name} already holds a ledger, at position {position}. It is left as it is.",
                name=name,
                position=position,
            )
        )
    else:
        say(tr("{name} is ready. Fill in peaje template, and give it to peaje import.", name=name))


def template(
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx", help="The file to write.")] = Path(
        "peaje.xlsx"
    ),
    spanish: Annotated[bool, typer.Option("--spanish", help="Sheets, lists and notes in Spanish.")] = False,
    extras: Annotated[
        list[str] | None,
        typer.Option(
            "--with",
            metavar="SUBJECT",
            help="Add the sheets of assets, indexation, low-voltage, distribution or transitional-tolls.",
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    ledger: Annotated[str, typer.Option(hidden=True)] = "",
) -> None:
    """Write a workbook to fill in and import, with a sheet for each table."""
    from api.service.disk import replacing
    from api.service.template import template_workbook

    if file.suffix.lower() != ".xlsx":
        raise BadUsage(phrase("{file} must end in .xlsx.", file=file))
    if file.exists() and not force:
        raise Conflict(
            phrase(
                "{file} exists, and may be filled in. Give another name, or --force to replace it.", file=file
            )
        )
    with replacing(file) as target:
        target.write(template_workbook("es" if spanish else language().code, extras or ()))
    say(
        tr(
            "Wrote {file}. Fill it in, and then: peaje import {path}",
            file=file,
            path=shlex.quote(str(file)),
        )
    )


def demo(ledger: Ledger = "") -> None:
    """Build a synthetic ledger of six years, and print a report."""
    from api.cli.screens.report import report_screen
    from api.service.demo import REPORTED_YEAR, SUGGESTIONS, ensure_demo
    from api.service.peaje import Peaje

    with Peaje.create(ledger) as peaje:
        name, is_demo = peaje.store.database.name, ensure_demo(peaje)
        if is_demo:
            show(report_screen(peaje.view().report(REPORTED_YEAR)))
    if not is_demo:
        with Peaje.in_memory() as scratch:
            ensure_demo(scratch)
            show(report_screen(scratch.view().report(REPORTED_YEAR)))
        say("", tr("{name} holds a ledger of yours, so this synthetic one was built in memory.", name=name))
        say(tr("To keep it and explore it: peaje demo --ledger demo.db"))
        return
    say("", tr("All of this is synthetic. It is kept in {name}. Try next:", name=name))
    # A PostgreSQL ledger's name lacks its password and its options, so it might open another schema.
    location = "URL" if "://" in name else shlex.quote(name)
    option = "" if name == "peaje.db" else f" --ledger {location}"
    width = max(map(len, SUGGESTIONS))
    say(
        *(
            f"  peaje {command + option:<{width + len(option)}}  # {language().own(why)}"
            for command, why in SUGGESTIONS.items()
        )
    )
    say(tr("For your own figures, start another ledger: peaje init --ledger mine.db"))


def published(
    name: Annotated[str | None, typer.Argument(metavar="NAME", help="Without it, list them.")] = None,
    folder: Annotated[Path | None, typer.Argument(metavar="FOLDER", help="By default, NAME.")] = None,
) -> None:
    """Write a decree's published values as tables to import, with their sources."""
    from api.service.published import copy_published, published_names

    if name is None:
        show(published_names())
        return
    target = folder or Path(name)
    show(map(str, copy_published(name, target)))
    say(
        tr(
            "Later decrees have replaced these values. To record them: peaje import {target}",
            target=shlex.quote(str(target)),
        )
    )
