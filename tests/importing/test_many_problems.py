"""A refusal lists no more than the stated number of problems, and says how many it leaves out."""

import pytest

from api.files.reading import limits
from ledger.errors import ClosedYear, Conflict, Refusal
from projections.admission import decision
from tests.books import Ledger, monthly, on_plan


def test_rules_and_reading_state_one_limit():
    assert decision.MAX_PROBLEMS == limits.MAX_PROBLEMS == 10_000


@pytest.mark.parametrize(
    ("row", "kind"),
    [("X{},{},NOBODY,export,1", Refusal), ("P{},{},D,power,7", Conflict), ("X{},{},D,export,1", ClosedYear)],
)
def test_each_kind_of_refusal_keeps_to_the_limit(monkeypatch, row, kind):
    ledger = Ledger(on_plan(2011))
    ledger.peaje.close_year(2011)
    monkeypatch.setattr(decision, "MAX_PROBLEMS", 5)
    with pytest.raises(kind) as refused:
        ledger.record(invoices=monthly(2011, row))
    *listed, last = refused.value.problems
    assert [problem.row for problem in listed] == [2, 3, 4, 5]
    assert last.message == "Problems that are not listed: 8."
