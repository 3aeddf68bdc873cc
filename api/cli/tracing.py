"""The commands that trace a figure or a change to its events."""

from pathlib import Path
from typing import Annotated

import typer

from api.cli.opening import for_reading, view_at
from api.cli.options import As, AsOf, Format, Key, Ledger, Name, Period, WhatIf, Year
from api.cli.output import emit, say, show
from api.language.current import tr

EVENTS_ON_A_SCREEN = 1000


def explain(
    name: Name,
    period: Period,
    key: Key = None,
    depth: Annotated[
        int | None, typer.Option(min=1, help="How many levels to open. By default, all.")
    ] = None,
    every_event: Annotated[bool, typer.Option("--all", help="List every event, not the first few.")] = False,
    what_if: WhatIf = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """Show the formulas, articles and values behind a figure, down to the file's row."""
    from api.cli.screens.trail import explanation_screen
    from api.files.rows import restated_rows

    with for_reading(ledger) as peaje:
        view = view_at(peaje, as_of)
        view = view.supposing(what_if, period) if what_if else view
        result = view.explain(name, period, key, depth=depth, events=None if every_event else 4)
    emit(form, result, lambda: explanation_screen(result), lambda: restated_rows(result))


def history(
    name: Name,
    period: Period,
    key: Key = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """List each batch that moved a figure: who, when, why, and from what to what."""
    from api.cli.screens.trail import history_screen
    from api.files.rows import history_rows

    with for_reading(ledger) as peaje:
        result = view_at(peaje, as_of).history(name, period, key)
    emit(form, result, lambda: history_screen(result), lambda: history_rows(result))


def diff(
    year: Year,
    since: Annotated[str, typer.Option("--from", metavar="POSITION|DATE", help="The earlier point.")],
    until: Annotated[
        str | None,
        typer.Option("--to", "--as-of", metavar="POSITION|DATE", help="The later one. By default, now."),
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """List a year's figures that changed between two points, and the events behind each."""
    from api.cli.screens.trail import diff_screen
    from api.files.rows import diff_rows

    with for_reading(ledger) as peaje:
        earlier = view_at(peaje, since)
        result = view_at(peaje, until).diff(year, earlier)
    emit(form, result, lambda: diff_screen(result), lambda: diff_rows(result))


def source(
    position: Annotated[int, typer.Argument(metavar="POSITION", help="A fact's position, from peaje log.")],
    to: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the whole file here. No other is replaced.")
    ] = None,
    around: Annotated[int, typer.Option(min=0, help="How many rows to show on each side.")] = 3,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Show the row that a fact was read from among its neighbours, or write its file, byte for byte."""
    if to is None:
        from api.cli.screens.source import source_screen
        from api.files.excerpt import FileRow
        from api.files.results import flat_rows
        from api.service.source_rows import source_rows

        with for_reading(ledger) as peaje:
            near = source_rows(peaje, position, around)
        emit(form, near, lambda: source_screen(near), lambda: flat_rows(FileRow, near.rows))
        say(*filter(None, [near.notice]))
        return
    with for_reading(ledger) as peaje:
        found = peaje.evidence.save_source(position, to)
    show(
        [
            tr(
                "Wrote {name} to {file}. Its SHA-256 is {hash}.",
                name=found.file,
                file=str(to),
                hash=found.sha256,
            )
        ]
    )


def log(
    table: Annotated[str | None, typer.Option(help="Only this table, such as invoices.")] = None,
    period: Annotated[
        str | None, typer.Option("--period", "--year", "--month", help="Only facts of this year or month.")
    ] = None,
    agent: Annotated[str | None, typer.Option(help="Only facts of this agent.")] = None,
    actor: Annotated[str | None, typer.Option(help="Only what this actor recorded.")] = None,
    batch: Annotated[int | None, typer.Option(help="Only the batch that holds this position.")] = None,
    search: Annotated[str | None, typer.Option(help="Only events that mention this text.")] = None,
    after: Annotated[int, typer.Option(min=0, help="Start after this position.")] = 0,
    limit: Annotated[
        int | None, typer.Option(min=1, max=10**9, help="By default all, or 1,000 in a table.")
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
    in_force: Annotated[bool, typer.Option("--in-force", help="Only the facts that count now.")] = False,
    newest_first: Annotated[bool, typer.Option("--newest-first", help="Start from the end.")] = False,
    before: Annotated[int | None, typer.Option(min=0, help="Only positions before this one.")] = None,
    totals: Annotated[bool, typer.Option("--totals", help="Give only the counts and the sums.")] = False,
) -> None:
    """List the facts and voidings, with their positions, batches and file rows."""
    from api.cli.screens.trail import log_screen, totals_screen
    from api.files.results import flat_rows
    from api.service.log import LogFilter
    from api.service.log_totals import LogSum
    from projections.review.events import LoggedEvent

    wanted = LogFilter(
        table=table,
        period=period,
        agent=agent,
        actor=actor,
        batch=batch,
        text=search,
        after=after,
        in_force=in_force,
        before=before,
        newest_first=newest_first,
    )
    with for_reading(ledger) as peaje:
        view = view_at(peaje, as_of)
        if totals:
            counted = view.log_totals(wanted)
            emit(form, counted, lambda: totals_screen(counted), lambda: flat_rows(LogSum, counted.sums))
            return
        page = view.log(wanted, limit or (EVENTS_ON_A_SCREEN if form is Format.TABLE else view.position + 1))
        events = list(page.events)
        emit(form, events, lambda: log_screen(events), lambda: flat_rows(LoggedEvent, events))
        if form is Format.TABLE and page.events:
            show(["", *totals_screen(view.log_totals(wanted))])
    if page.next:
        cursor = f"--before {page.next}" if newest_first else f"--after {page.next}"
        say(tr("There is more: add {cursor}.", cursor=cursor))
    elif not page.events:
        say(tr("No event matches."))
