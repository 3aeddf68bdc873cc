"""The synthetic example year, with a December that lacks the distributor's invoice."""

from decimal import Decimal
from pathlib import Path

from api import Peaje
from api.files.reading import Upload

EXAMPLES = Path(__file__).parents[2] / "examples"
MISSING = Decimal("7135354.16")


def december():
    lines = (EXAMPLES / "december/facturas.csv").read_bytes().splitlines(keepends=True)
    return [
        Upload("facturas.csv", b"".join(line for line in lines if b";DIST;" not in line)),
        Upload("performance.csv", (EXAMPLES / "december/performance.csv").read_bytes()),
    ]


def until_november(peaje=None):
    peaje = peaje or Peaje.in_memory("analyst")
    peaje.import_files(EXAMPLES / "year")
    peaje.import_files(EXAMPLES / "amendment", amend=True, reason="A digit was missing")
    return peaje


def lacking(peaje=None):
    peaje = until_november(peaje)
    peaje.import_uploads(december())
    return peaje


def the_error(peaje):
    [error] = peaje.view().check(2025).open_errors
    return error


def is_closed(peaje):
    return peaje.view().status().years[0].closed
