"""The books of an example, with some facts added, replaced or left out."""

from decimal import Decimal
from pathlib import Path

import pytest

from api.files.reading import gather, read
from ledger.batches import Entry
from ledger.facts import FigureStated
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.store import Store
from projections.kernel import Books
from projections.kernel.listing import listed_refs, values_of
from projections.kernel.naming import ref_named
from projections.kernel.rules import faults
from projections.review.findings import findings

EXAMPLES = Path(__file__).parents[2] / "examples"


def stated(figure, period, value, key=None):
    return FigureStated(figure=figure, period=period, key=key, value=value, source="synthetic")


def close_to(expected, within="1e-6"):
    return pytest.approx(Decimal(expected), abs=Decimal(within))


class Example:
    def __init__(self, folder, *added, without=lambda fact: False):
        intake = read(gather([EXAMPLES / folder] if folder else []))
        assert not intake.problems
        facts = [*(draft.fact for draft in intake.drafts if not without(draft.fact)), *added]
        self.facts = list({(type(fact), fact.identity): fact for fact in facts}.values())
        self._database = SqliteDatabase(None, create=True)
        pending = [Entry(position, fact) for position, fact in enumerate(self.facts, 1)]
        self.books = Books(Store.create(self._database).snapshot().plus(pending))

    def outcome(self, name, period, key=None):
        return self.books.outcome(ref_named(self.books, name, period, key))

    def __call__(self, name, period, key=None):
        return self.outcome(name, period, key).or_raise().value

    def lacks(self, name, period, key=None):
        return " ".join(need.message for need in self.outcome(name, period, key).needs)

    def listed(self, year):
        return {value.figure for value in values_of(self.books, listed_refs(self.books, year))}

    def found(self, year, code):
        return [each for each in findings(self.books, year).findings if each.code == code]

    def faults(self):
        kinds = dict.fromkeys(map(type, self.facts))
        tables = ([fact for fact in self.facts if type(fact) is kind] for kind in kinds)
        return [fault for table in tables for _, fault in faults(self.books, table)]

    def refused_columns(self):
        return {fault.column for fault in self.faults() if not fault.notice}
