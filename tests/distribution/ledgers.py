"""Ledgers made from the examples and from tables written in a test."""

from decimal import Decimal
from pathlib import Path

import projections.catalogue  # noqa: F401
from api.files.reading import ReadOptions, Upload, gather, read
from ledger.batches import Entry
from ledger.errors import Refusal
from ledger.snapshot import Snapshot
from projections.kernel import Books
from projections.kernel.listing import listed_refs, shown, values_of
from projections.kernel.naming import period_named, ref_named
from projections.rules import faults

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "distribution"
PUBLISHED = ROOT / "api" / "data" / "published" / "transitional-tolls-2002"


class _Empty:
    def __getattr__(self, name):
        return lambda *arguments: []


class Ledger:
    """Some folders, and then tables given as CSV text, whose rows amend those of the folders."""

    def __init__(self, *folders, **tables):
        uploads = [Upload(f"{name}.csv", text.encode()) for name, text in tables.items()]
        intake = read([*gather(folders), *uploads], ReadOptions(decimal="point"))
        if intake.problems:
            raise Refusal("Unreadable.", intake.problems)
        facts = [draft.fact for draft in intake.drafts]
        self.books = Books(Snapshot(_Empty(), 0, [Entry(at, fact) for at, fact in enumerate(facts, 1)]))
        kinds = {type(fact): [each for each in facts if type(each) is type(fact)] for fact in facts}
        found = [fault for rows in kinds.values() for _, fault in faults(self.books, rows)]
        if refused := [fault for fault in found if not fault.notice]:
            raise Refusal(" ".join(f"{each.column} {each.message} {each.suggestion}" for each in refused))
        self.notices = " ".join(fault.message for fault in found)

    def figure(self, name, period, key=None):
        return shown(self.books, self.books.outcome(ref_named(self.books, name, period, key)).or_raise())

    def __call__(self, name, period, key=None):
        return self.figure(name, period, key).value

    def listing(self, period):
        return values_of(self.books, listed_refs(self.books, period_named(period)))


def stating(*rows):
    """A figures table, from rows of figure, period, key and value."""
    return "figure,period,key,value,source\n" + "".join(f"{row},synthetic\n" for row in rows)


def near(value, expected):
    return abs(value - Decimal(expected)) < Decimal("1e-15")


def said(error):
    """All that a caught error says."""
    problems = error.value.problems
    return " ".join([str(error.value), *(f"{p.column} {p.message} {p.suggestion}" for p in problems)])
