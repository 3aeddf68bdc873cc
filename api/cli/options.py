"""The arguments and options that several commands share."""

import re
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, TypeAlias

import typer

from ledger.errors import BadUsage
from ledger.phrases import phrase


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    CSV_ES = "csv-es"


def _or_the_global_one(context: typer.Context, location: str) -> str:
    return location or str(context.find_root().params["ledger"])


Ledger: TypeAlias = Annotated[
    str,
    typer.Option(
        "--ledger",
        callback=_or_the_global_one,
        show_default=False,
        help="A file's path or a postgresql:// URL. By default PEAJE_LEDGER, or else peaje.db.",
    ),
]
As: TypeAlias = Annotated[Format, typer.Option("--format", help="csv-es is CSV for a Spanish Excel.")]
AsOf: TypeAlias = Annotated[
    str | None, typer.Option("--as-of", metavar="POSITION|DATE", help="Read the ledger as it was then.")
]
WhatIf: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="A what-if over a rate, a reading or a figure, such as correction_rate=7%. Nothing is written.",
    ),
]
Actor: TypeAlias = Annotated[
    str | None, typer.Option(help="Who is recording. By default PEAJE_ACTOR, or else your user name.")
]
Reason: TypeAlias = Annotated[str | None, typer.Option(help="Why. It is kept with the batch.")]
Restate: TypeAlias = Annotated[
    bool, typer.Option("--restate", help="Allow a change to a closed year. Its seals do not move.")
]
DryRun: TypeAlias = Annotated[
    bool, typer.Option("--dry-run", help="Show what would happen, and write nothing.")
]
Year: TypeAlias = Annotated[int, typer.Argument(metavar="YEAR", min=1900, max=2199, help="The tariff year.")]
Name: TypeAlias = Annotated[str, typer.Argument(metavar="NAME", help="A figure, such as CORRDEM.")]
Period: TypeAlias = Annotated[
    str, typer.Argument(metavar="PERIOD", help="A year, or a month such as 2025-03.")
]
Key: TypeAlias = Annotated[
    str | None, typer.Argument(metavar="KEY", help="A substage, an agent or another key.")
]


def refuse_stray_url(arguments: list[str]) -> None:
    """A database's URL in any other place would be quoted in an error, with its password."""
    for before, argument in pairwise(["", *arguments]):
        given = re.match(r"(?:(--[\w-]+)=)?postgres[\w+]*://", argument, re.IGNORECASE)
        if given and (given[1] or before) != "--ledger":
            raise BadUsage(phrase("A PostgreSQL URL goes after --ledger, or in PEAJE_LEDGER."))
