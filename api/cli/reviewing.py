"""The commands that review a finding, and the checklist of a closing."""

from typing import Annotated, TypeAlias

import typer

from api.cli.deciding import show_receipt
from api.cli.opening import for_reading, for_writing, view_at
from api.cli.options import Actor, As, AsOf, DryRun, Format, Ledger, Year
from api.cli.output import emit
from ledger.errors import BadUsage
from ledger.phrases import phrase

Id: TypeAlias = Annotated[str, typer.Argument(metavar="ID", help="The finding's id, from peaje check.")]
Words: TypeAlias = Annotated[
    str | None, typer.Option("--reason", help="Your words, which the finding's thread will show.")
]


def accept(
    finding: Id,
    reason: Words = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Record that a finding was looked at, and may stand. It opens again if its amount changes."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.accept(finding, reason=reason, dry_run=dry_run))


def query(
    finding: Annotated[
        str | None, typer.Argument(metavar="ID", help="The finding's id, from peaje check.")
    ] = None,
    reason: Words = None,
    agent: Annotated[str | None, typer.Option(help="Query this agent's statement, not a finding.")] = None,
    year: Annotated[int | None, typer.Option(metavar="YEAR", help="The year of that statement.")] = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Ask the transmitter about a finding, or about an agent's statement."""
    with for_writing(ledger, actor) as peaje:
        if finding and not (agent or year):
            receipt = peaje.query(finding, reason=reason, dry_run=dry_run)
        elif agent and year and not finding:
            receipt = peaje.query_statement(agent, year, reason=reason, dry_run=dry_run)
        else:
            raise BadUsage(phrase("Give a finding's id, or else --agent and --year for a statement."))
        show_receipt(form, receipt)


def answer(
    finding: Id,
    reason: Words = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Record the transmitter's answer on a finding."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.answer(finding, reason=reason, dry_run=dry_run))


def checklist(year: Year, ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None) -> None:
    """Show what to look at before closing a year or, once it is closed, what was open."""
    from api.cli.screens.findings import checklist_screen
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        result = peaje.checklist(year, view_at(peaje, as_of).position)
    emit(form, result, lambda: checklist_screen(result), lambda: map(flat, result.items))
