"""An explanation prints the formula that its year really uses."""

import pytest

from tests.books import ONE_PERCENT, TWO_PERCENT, Ledger, near, on_plan


@pytest.mark.parametrize(("rate", "factor", "value"), [("correction", "p3", -101), ("return", "p1", -102)])
def test_corrinys_formula_follows_its_rate(rate, factor, value):
    terms = on_plan(2011, "2007-stamp", rates=(TWO_PERCENT, ONE_PERCENT), corriny_rate=rate)
    tree = Ledger(terms, invoices=["X,2011-11,G1,injection,100"]).view.explain("CORRINY", 2011).tree
    assert tree.formula == f"Σ CINY · {factor}^(12−m), over the months reported"
    assert near(tree.value, value)
