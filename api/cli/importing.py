"""The command that imports tables."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from api.cli.deciding import show_receipt
from api.cli.opening import for_writing
from api.cli.options import Actor, As, DryRun, Format, Ledger, Reason, Restate
from ledger.phrases import phrase

_DOUBT, _INDEX, _METER = (
    phrase("What a file leaves in doubt"),
    phrase("A publisher's index file"),
    phrase("An interval meter file"),
)


def _option(panel: str, text: str, metavar: str | None = None) -> object:
    return typer.Option(help=text, metavar=metavar, rich_help_panel=panel, case_sensitive=False)


def import_tables(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH", help="Files, workbooks or folders.")],
    dry_run: DryRun = False,
    amend: Annotated[bool, typer.Option("--amend", help="Allow other values for a key seen before.")] = False,
    keep_files: Annotated[
        bool, typer.Option(help="Keep the files beside the log, and not only their hashes.")
    ] = True,
    void_missing: Annotated[
        bool,
        typer.Option(
            "--void-missing", help="Void the rows that have gone from a file since its last import."
        ),
    ] = False,
    restate: Restate = False,
    reason: Reason = None,
    layout: Annotated[
        str | None,
        _option(_DOUBT, "How the files become a table: a TOML file, or a kept layout.", "FILE|NAME"),
    ] = None,
    keep_layout: Annotated[
        str | None,
        _option(_DOUBT, "Keep the layout in the ledger, for later files with this header.", "NAME"),
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None,
        _option(_DOUBT, "The decimal mark: is 3.000 three, or three thousand?"),
    ] = None,
    dates: Annotated[
        Literal["dmy", "mdy"] | None, _option(_DOUBT, "Whether the day or the month is first.")
    ] = None,
    sheet: Annotated[str | None, _option(_DOUBT, "Read only this sheet of a workbook.", "NAME")] = None,
    series: Annotated[
        str | None, _option(_INDEX, "Record the file as this series, such as IPC.", "NAME")
    ] = None,
    column: Annotated[
        str | None, _option(_INDEX, "Its column: words of the heading, or a letter.", "NAME")
    ] = None,
    stamp: Annotated[
        Literal["start", "end"] | None, _option(_METER, "Which end of its interval a time is.")
    ] = None,
    unit: Annotated[
        Literal["kW", "kWh", "MW", "MWh"] | None, _option(_METER, "Mean power, or energy.")
    ] = None,
    flow: Annotated[
        Literal["withdrawn", "injected"] | None, _option(_METER, "Which way the energy went.")
    ] = None,
    agent: Annotated[
        str | None, _option(_METER, "Whose meter it is, if the file does not say.", "CODE")
    ] = None,
    cumulative: Annotated[
        bool | None,
        typer.Option(
            "--cumulative/--no-cumulative",
            help="Whether the readings are a register's running total, to be differenced.",
            rich_help_panel=_METER,
            show_default=False,
        ),
    ] = None,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Record tables as one batch, all or nothing. Rows that are already there are skipped."""
    from api.cli.progress import import_progress
    from api.files.reading import ReadOptions

    options = ReadOptions(
        decimal=decimal,
        dates=dates,
        sheet=sheet,
        series=series,
        column=column,
        stamp=stamp,
        unit=unit,
        flow=flow,
        agent=agent,
        cumulative=cumulative,
    )
    with for_writing(ledger, actor) as peaje, import_progress() as progress:
        receipt = peaje.import_files(
            paths,
            options,
            progress,
            layout=layout,
            keep_layout=keep_layout,
            dry_run=dry_run,
            amend=amend,
            void_missing=void_missing,
            keep_files=keep_files,
            restate=restate,
            reason=reason,
        )
    show_receipt(form, receipt)
