"""The command that imports tables."""

from pathlib import Path
from typing import Annotated

import typer

from api.cli.deciding import show_receipt
from api.cli.options import Actor, As, DryRun, Format, Ledger, Reason, Restate, for_writing


def import_tables(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files, workbooks or folders.")],
    dry_run: DryRun = False,
    amend: Annotated[bool, typer.Option("--amend", help="Allow other values for a key seen before.")] = False,
    restate: Restate = False,
    reason: Reason = None,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Record tables as one batch, all or nothing. Rows that are already there are skipped."""
    with for_writing(ledger, actor) as peaje:
        receipt = peaje.import_files(paths, dry_run=dry_run, amend=amend, restate=restate, reason=reason)
    show_receipt(form, receipt)
