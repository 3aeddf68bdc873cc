"""The commands that withdraw a fact, close a year and carry a restatement."""

from typing import TYPE_CHECKING, Annotated

import typer

from api.cli.opening import for_writing
from api.cli.options import Actor, As, DryRun, Format, Ledger, Reason, Restate, Year
from api.cli.output import emit, say
from ledger.options import on_the_command_line

if TYPE_CHECKING:
    from api.service.receipt import Receipt


def show_receipt(form: Format, receipt: "Receipt") -> None:
    from api.cli.screens.receipt import receipt_screen
    from api.files.results import flat_rows
    from api.service.receipt import TableCount

    receipt = receipt.in_terms(on_the_command_line)
    say(*(f"Notice: {notice}" for notice in receipt.notices))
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
) -> None:
    """Seal a year's corrections to the cent, for good."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.close_year(year, reason=reason, dry_run=dry_run))


def carry(
    year: Year,
    into: Annotated[int, typer.Option(metavar="YEAR", help="The open year that takes it.")],
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Add a closed year's restatement, with interest, to an open year's corrections."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.carry(year, into, reason=reason, dry_run=dry_run))
