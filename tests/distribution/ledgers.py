"""Ledgers made from the examples and from tables written in a test."""

from decimal import Decimal
from pathlib import Path

from api import Peaje
from api.files.reading import ReadOptions, Upload

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "distribution"
PUBLISHED = ROOT / "api" / "data" / "published" / "transitional-tolls-2002"


class Ledger:
    """Some folders, and then tables given as CSV text, whose rows amend those of the folders."""

    def __init__(self, *folders, **tables):
        self.peaje = Peaje.in_memory()
        self.notices = " ".join(self.peaje.import_files(folders).notices) if folders else ""
        if tables:
            self.amend(**tables)

    def amend(self, restate=False, **tables):
        uploads = [Upload(f"{name}.csv", text.encode()) for name, text in tables.items()]
        receipt = self.peaje.import_uploads(
            uploads, ReadOptions(decimal="point"), amend=True, restate=restate, reason="a test"
        )
        self.notices = " ".join(receipt.notices)

    def figure(self, name, period, key=None):
        return self.peaje.view().figure(name, period, key)

    def __call__(self, name, period, key=None):
        return self.figure(name, period, key).value

    def listing(self, period):
        return self.peaje.view().figures(period)


def stating(*rows):
    """A figures table, from rows of figure, period, key and value."""
    return "figure,period,key,value,source\n" + "".join(f"{row},synthetic\n" for row in rows)


def near(value, expected):
    return abs(value - Decimal(expected)) < Decimal("1e-15")
