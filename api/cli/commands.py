"""Every command, in the order that the help shows them."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from api.cli.choosing import InEitherLanguage

COMMANDS: dict[str, dict[str, str]] = {
    "Start": {
        "open": "browsing.open_in_browser",
        "demo": "starting.demo",
        "init": "starting.init",
        "template": "starting.template",
        "published": "starting.published",
    },
    "Record": {
        "import": "importing.import_tables",
        "void": "deciding.void",
        "approve": "cycle.approve",
        "close": "deciding.close",
        "carry": "deciding.carry",
    },
    "Read": {
        "status": "reading.status",
        "report": "reading.report",
        "outlook": "cycle.outlook",
        "corrections": "cycle.corrections",
        "schedule": "cycle.schedule",
        "figures": "reading.figures",
        "statement": "reading.statement",
        "check": "reading.check",
        "checklist": "reviewing.checklist",
    },
    "Review": {
        "accept": "reviewing.accept",
        "query": "reviewing.query",
        "answer": "reviewing.answer",
    },
    "Audit": {
        "explain": "tracing.explain",
        "history": "tracing.history",
        "diff": "tracing.diff",
        "log": "tracing.log",
        "source": "tracing.source",
        "study": "study.study",
    },
    "Prove and back up": {
        "verify": "evidence.verify",
        "keygen": "evidence.keygen",
        "checkpoint": "evidence.checkpoint",
        "proof": "evidence.proof",
        "export": "evidence.export",
        "restore": "evidence.restore",
        "rebuild": "evidence.rebuild",
    },
    "Share": {"serve": "serving.serve"},
}
"""Under each heading, the commands, with the module of this package and the function that each is."""


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"peaje {version('peaje')}")
        raise typer.Exit


def peaje(
    ledger: Annotated[
        str, typer.Option(envvar="PEAJE_LEDGER", help="A file's path or a postgresql:// URL.")
    ] = "peaje.db",
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
    lang: Annotated[
        str | None,
        typer.Option(
            metavar="es|en",
            help="Before or after any command. By default PEAJE_LANG, or else a terminal's own language.",
        ),
    ] = None,
) -> None:
    """The ledger of Uruguay's electricity transmission revenue. Start with: peaje demo"""


def app_for(arguments: Sequence[str]) -> typer.Typer:
    """The command line. If the arguments begin with a command it has that one alone, which starts sooner."""
    first = next(iter(arguments), None)
    is_named = any(first in commands for commands in COMMANDS.values())
    made = typer.Typer(
        cls=InEitherLanguage,
        callback=peaje,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    for panel, commands in COMMANDS.items():
        for name, command in commands.items():
            if name == first or not is_named:
                made.command(name, rich_help_panel=panel)(_load(command))
    if not is_named:
        made.add_typer(_load("layouts.layout"), name="layout", rich_help_panel="Record")
        made.add_typer(_load("serving.token"), name="token", rich_help_panel="Share")
    return made


def _load(place: str) -> Any:
    module, name = place.split(".")
    return getattr(import_module(f"api.cli.{module}"), name)
