"""The commands of the yearly cycle: the outlook, the approval of charges, and the account."""

from typing import Annotated

import typer

from api.cli.opening import for_reading, for_writing, view_at
from api.cli.options import Actor, As, AsOf, DryRun, Format, Ledger, Reason, Year
from api.cli.output import emit, say
from api.language.current import tr
from api.language.typed import typed_period
from ledger.options import on_the_command_line


def outlook(year: Year, ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None) -> None:
    """Estimate each correction at the year's end, with its range and its effect on the next charges."""
    from api.cli.screens.cycle import outlook_screen
    from api.files.cycle_rows import outlook_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).outlook(year)
    emit(form, result, lambda: outlook_screen(year, result), lambda: outlook_rows(result))


def corrections(ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None) -> None:
    """Show every year's corrections: what arose, what was collected, and what is uncollected."""
    from api.cli.screens.cycle import account_screen
    from api.files.cycle_rows import account_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).account()
    emit(form, list(result.corrections), lambda: account_screen(result), lambda: account_rows(result))


def schedule(year: Year, ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None) -> None:
    """Print a year's unit charges, each with the month from which it applies."""
    from api.cli.screens.cycle import schedule_screen
    from api.files.cycle_rows import schedule_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).schedule(year)
    emit(form, result, lambda: schedule_screen(result), lambda: schedule_rows(result))


def approve(
    year: Year,
    from_month: Annotated[
        str | None,
        typer.Option("--from", metavar="MONTH", help="The first month, as 2025-07 or 7, if not January."),
    ] = None,
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Fix a year's unit charges, so that nothing recorded later reprices a bill."""
    from api.cli.screens.cycle import schedule_screen
    from api.cli.screens.receipt import receipt_screen
    from api.files.cycle_rows import schedule_rows

    with for_writing(ledger, actor) as peaje:
        result = peaje.approve(
            year, from_month and typed_period(from_month), reason=reason, dry_run=dry_run
        ).in_terms(on_the_command_line)
    say(*(tr("Notice: {notice}", notice=notice) for notice in result.notices))
    emit(
        form,
        result,
        lambda: [*schedule_screen(result.schedule, is_draft=dry_run), "", *receipt_screen(result)],
        lambda: schedule_rows(result.schedule),
    )
