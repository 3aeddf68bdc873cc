"""The command that runs the network study."""

from contextlib import ExitStack
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from api.cli.opening import for_reading
from api.cli.options import As, AsOf, Format, Ledger
from api.cli.output import emit, say
from api.language.current import tr
from ledger.errors import BadUsage
from ledger.phrases import phrase


class Mark(StrEnum):
    POINT = "point"
    COMMA = "comma"


def _amount(text: str, option: str | None) -> Decimal:
    """An amount as a file would hold it, so that 48.000 is never taken for 48 unasked."""
    from api.files.reading.values.numbers import DecimalMark
    from ledger.values import to_decimal

    mark = DecimalMark(option)
    mark.observe(text)
    try:
        return to_decimal(mark.read(text, mark.settle()))
    except ValueError as error:
        raise BadUsage(phrase("--rpeaje {text!r}: {cause}.", text=text, cause=error.args[0])) from None


def study(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="A grid and an energy simulation.")],
    rpeaje: Annotated[
        str | None,
        typer.Option(metavar="AMOUNT", help="By default the folder's, or else the ledger's."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write tables for peaje import there.")
    ] = None,
    decimal: Annotated[
        Mark | None, typer.Option(help="The decimal mark, where a file leaves it in doubt.")
    ] = None,
    ledger: Ledger = "",
    form: As = Format.TABLE,
    as_of: AsOf = None,
) -> None:
    """Estimate the location tolls and CUO by load flows. It needs the network extra."""
    from api.cli.screens.study import study_screen
    from api.files.reading import ReadOptions
    from api.files.study.tables import generator_rows
    from api.service import study as service

    options = ReadOptions(decimal=decimal.value if decimal else None)
    with ExitStack() as opened:
        result = service.study(
            folder,
            rpeaje=None if rpeaje is None else _amount(rpeaje, options.decimal),
            view=lambda: opened.enter_context(for_reading(ledger)).view(as_of),
            options=options,
        )
    written = service.write_tables(result, out) if out else []
    emit(form, result, lambda: study_screen(result), lambda: generator_rows(result, result.source))
    say(*result.notices, *(() if form is Format.TABLE else result.warnings))
    say(*(tr("Wrote {path}.", path=path) for path in written))
