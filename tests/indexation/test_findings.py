"""What `check` says of a hole in a series."""

from ledger.facts import IndexPublished
from tests.assets.example import Example


def test_a_month_missing_inside_a_window_is_named():
    def is_the_hole(fact):
        return isinstance(fact, IndexPublished) and (fact.series, fact.month) == ("IPPN", "2013-05")

    assert not Example("indexation").found(2014, "index-month-missing")
    (finding,) = Example("indexation", without=is_the_hole).found(2014, "index-month-missing")
    assert (finding.message, finding.key) == (
        "IPPN has no value for 2013-05, so earlier months are used.",
        "CARGO_FIJO/IPPN",
    )


def test_a_year_that_a_formula_adjusts_is_checked_though_it_has_no_row():
    books = Example(
        "indexation",
        without=lambda fact: fact.table.name == "years" or getattr(fact, "month", None) == "2013-05",
    )
    assert books.found(2014, "index-month-missing")
