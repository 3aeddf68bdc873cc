"""The commands that read figures."""

from typing import Annotated

import typer

from api.cli.opening import for_reading, view_at
from api.cli.options import As, AsOf, Format, Ledger, WhatIf, Year
from api.cli.output import emit, say
from api.language.current import language, tr


def status(ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None) -> None:
    """Show the ledger's position and root, what each year is waiting for, and its open errors."""
    from api.cli.screens.status import status_screen
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        result, name = view_at(peaje, as_of).status(), peaje.store.database.name
    head = {"position": result.position, "root": result.root}
    emit(
        form,
        result,
        lambda: status_screen(result, name),
        lambda: (
            [head | flat(year) | {"open_errors": len(year.open_errors)} for year in result.years] or [head]
        ),
    )


def report(
    year: Year, what_if: WhatIf = None, ledger: Ledger = "", form: As = Format.TABLE, as_of: AsOf = None
) -> None:
    """Set expected against actual by month, and give the corrections and the refunds."""
    from api.cli.screens.report import report_screen
    from api.files.report_rows import report_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).report(year, what_if or ())
    emit(form, result, lambda: report_screen(result), lambda: report_rows(result))


def figures(
    period: Annotated[str, typer.Option(metavar="YEAR|MONTH", help="A year, with its months, or one month.")],
    names: Annotated[list[str] | None, typer.Argument(metavar="NAME", help="By default, all.")] = None,
    key: Annotated[str | None, typer.Option(help="Only this substage, agent or other key.")] = None,
    what_if: WhatIf = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """List figures. Naming one that lacks an input says what is missing."""
    from api.cli.screens.figures import comparisons, figures_screen
    from api.files.results import flat_rows
    from projections.kernel.listing import FigureValue
    from projections.review.what_if import Comparison

    with for_reading(ledger) as peaje:
        view = view_at(peaje, as_of)
        if what_if:
            compared = view.compare(what_if, period, names or (), key)
            emit(
                form,
                compared,
                lambda: comparisons(compared, indent=""),
                lambda: flat_rows(Comparison, compared),
            )
            return
        values = view.figures(period, names or (), key)
        emit(form, values, lambda: figures_screen(values), lambda: flat_rows(FigureValue, values))
        if not values:
            wanted = tr("{period} with the key {key}", period=period, key=key) if key else period
            say(
                tr(
                    "There is no figure for {wanted}. peaje status lists the years that are opened.",
                    wanted=wanted,
                )
            )
        elif not names and period.isdigit() and int(period) in view.years:
            for absent in (each for each in view.corrections(int(period)) if each.lacking):
                say(
                    tr("{figure} is left out:", figure=absent.figure),
                    *(f"  {language().say(reason)}" for reason in absent.lacking),
                )


def statement(
    agent: Annotated[str, typer.Argument(metavar="AGENT", help="The agent's code.")],
    year: Year,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """Show what an agent owed and was invoiced, by concept and month."""
    from api.cli.screens.statement import statement_screen
    from api.files.statement_rows import statement_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).statement(agent, year)
    emit(form, result, lambda: statement_screen(result), lambda: statement_rows(result))


def check(
    year: Year,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 if any finding is not accepted.")] = False,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """List a year's findings with their reviews: errors first, and then by the money at stake."""
    from api.cli.screens.findings import finding_rows, findings_screen

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).check(year)
    emit(form, result, lambda: findings_screen(result), lambda: finding_rows(result))
    if strict and any(finding.is_open for finding in result.findings):
        raise typer.Exit(1)
