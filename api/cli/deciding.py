"""The commands that withdraw a fact, close a year and carry a restatement."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.opening import for_writing
from api.cli.options import Actor, As, DryRun, Format, Ledger, Reason, Restate, Year
from api.cli.output import emit, say
from api.language.current import tr
from ledger.errors import BadUsage, Refusal
from ledger.options import on_the_command_line
from ledger.phrases import phrase

if TYPE_CHECKING:
    from api.service.receipt import Receipt


def show_receipt(form: Format, receipt: "Receipt") -> None:
    from api.cli.screens.findings import errors_screen
    from api.cli.screens.receipt import receipt_screen
    from api.files.results import flat_rows
    from api.service.receipt import TableCount

    receipt = receipt.in_terms(on_the_command_line)
    say(*(tr("Notice: {notice}", notice=notice) for notice in receipt.notices))
    if form is not Format.TABLE and receipt.checklist:
        say(*errors_screen(receipt.checklist.open_errors))
    emit(form, receipt, lambda: receipt_screen(receipt), lambda: flat_rows(TableCount, receipt.tables))


def void(
    position: Annotated[int, typer.Argument(metavar="POSITION", help="The fact's position, from peaje log.")],
    reason: Reason = None,
    restate: Restate = False,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Withdraw a fact, with a reason. It stays in the log, and can be recorded again."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.void(position, reason=reason, restate=restate, dry_run=dry_run))


def close(
    year: Year,
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    strict: Annotated[bool, typer.Option("--strict", help="Refuse while an error is open.")] = False,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Close with open errors, without asking.")] = False,
) -> None:
    """Seal a year's corrections to the cent, for good. At a terminal it asks first if an error is open."""
    with for_writing(ledger, actor) as peaje:
        seen = None
        if not (yes or strict or dry_run) and sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
            preview = peaje.close_year(year, reason=reason, dry_run=True)
            _ask_first(year, preview)
            seen = preview.position
        receipt = peaje.close_year(
            year, reason=reason, dry_run=dry_run, strict=strict, expected_position=seen
        )
        show_receipt(form, receipt)


def _ask_first(year: int, preview: "Receipt") -> None:
    from api.cli.screens.findings import errors_screen

    if preview.open_errors:
        say(*errors_screen(preview.open_errors), "")
        say(tr("Seal {year} for good, with these errors open? Answer yes or no.", year=year))
        if sys.stdin.readline().strip().casefold() not in ("y", "yes", "s", "si", "sí"):
            raise Refusal(phrase("{year} stays open. Nothing was written.", year=year))


def carry(
    year: Year,
    into: Annotated[
        int | None,
        typer.Option(
            metavar="YEAR", help="The open year that takes it. With --uncollected, by default the next."
        ),
    ] = None,
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    uncollected: Annotated[
        bool, typer.Option("--uncollected", help="Carry all that the year has left, not only a restatement.")
    ] = False,
    gap_charges: Annotated[
        bool, typer.Option("--gap-charges", help="With --uncollected, carry the year's GAP_CHARGES too.")
    ] = False,
) -> None:
    """Add a closed year's restatement, with interest, to an open year's corrections."""
    if into is None and not uncollected:
        raise BadUsage(phrase("Say which open year takes the restatement, with --into."))
    with for_writing(ledger, actor) as peaje:
        receipt = peaje.carry(
            year,
            year + 1 if into is None else into,
            uncollected=uncollected,
            gap_charges=gap_charges,
            reason=reason,
            dry_run=dry_run,
        )
        show_receipt(form, receipt)
