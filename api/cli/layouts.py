"""The commands for the layouts that a ledger keeps."""

from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from api.cli.deciding import show_receipt
from api.cli.opening import for_reading, for_writing
from api.cli.options import Actor, As, DryRun, Format, Ledger, Reason
from api.cli.output import emit
from api.language.current import tr

layout = typer.Typer(no_args_is_help=True, help="List, show, keep and withdraw the layouts that read files.")

Name: TypeAlias = Annotated[str, typer.Argument(metavar="NAME", help="The name that it is kept under.")]


@layout.command("list")
def list_layouts(ledger: Ledger = "", form: As = Format.TABLE) -> None:
    """List the kept layouts."""
    from api.cli.screens.text import table
    from api.files.results import flat_rows
    from api.service.layouts import LayoutInfo

    with for_reading(ledger) as peaje:
        kept = peaje.layouts()
    rows = [(each.name, str(each.position), tr("yes") if each.headers else tr("no")) for each in kept]
    screen = table((tr("Name"), tr("Position"), tr("Used unasked")), rows, "<><", indent="")
    emit(
        form,
        kept,
        lambda: screen if kept else [tr("The ledger keeps no layout.")],
        lambda: flat_rows(LayoutInfo, kept),
    )


@layout.command()
def show(name: Name, ledger: Ledger = "", form: As = Format.TABLE) -> None:
    """Print a kept layout as TOML."""
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        kept = peaje.layout(name)
    emit(form, kept, kept.text.splitlines, lambda: [flat(kept)])


@layout.command()
def keep(
    name: Name,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The layout, as TOML.")],
    amend: Annotated[bool, typer.Option("--amend", help="Replace the layout of that name.")] = False,
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Keep a layout under a name, or replace one."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.keep_layout(name, file, amend=amend, reason=reason, dry_run=dry_run))


@layout.command()
def withdraw(
    name: Name,
    reason: Reason = None,
    dry_run: DryRun = False,
    actor: Actor = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
) -> None:
    """Stop using a kept layout, with a reason. It stays in the log."""
    with for_writing(ledger, actor) as peaje:
        show_receipt(form, peaje.withdraw_layout(name, reason=reason, dry_run=dry_run))
