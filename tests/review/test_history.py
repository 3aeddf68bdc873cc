"""What a figure was, who changed it, and what it would be."""

from datetime import date, timedelta

import pytest

from ledger.errors import BadUsage, MissingInput, NotFound
from tests.books import ONE_PERCENT, Ledger, near, on_plan, year


@pytest.fixture
def ledger():
    """CORRDEM of 2011 is −10, is amended to −30, is sealed, and is restated to −35."""
    ledger = Ledger(on_plan(2011), on_plan(2012), invoices=["X,2011-11,D,export,10"])
    ledger.amend(invoices=["X,2011-11,D,export,30"], actor="ana", reason="a typo")
    ledger.record(agents=["NEW,Nuevo"])
    ledger.peaje.close_year(2011, actor="regulator")
    ledger.restate(invoices=["X,2011-11,D,export,35"], reason="a late reading")
    return ledger


def batches(ledger):
    return ledger.view.books.snapshot.batches


def test_the_past_is_seen_in_whole_batches_by_position_or_by_time(ledger):
    first, second, *_ = batches(ledger)

    def corrdem(as_of):
        return round(ledger.peaje.view(as_of).figure("CORRDEM", 2011).value)

    assert [corrdem(at) for at in (first.last, second.last - 1, str(second.last))] == [-10, -10, -30]
    at = second.opening.recorded_at
    assert [corrdem(at - timedelta(microseconds=1)), corrdem(at.isoformat()), corrdem("2199-01-01")] == [
        -10,
        -30,
        -30,
    ]
    with pytest.raises(MissingInput, match="not opened"):
        corrdem(date(2000, 1, 1))


@pytest.mark.parametrize(
    ("as_of", "error"), [("yesterday", BadUsage), ("2025-02-30", BadUsage), (9999, NotFound)]
)
def test_a_point_that_is_not_in_the_ledger_is_an_error(as_of, error):
    with pytest.raises(error):
        Ledger().peaje.view(as_of)


def test_history_has_each_batch_that_moved_a_figure_and_no_other(ledger):
    moves = ledger.view.history("CORRDEM", 2011).moves
    assert [(at.actor, at.reason, round(at.new.value), at.new.status, at.new.restated) for at in moves] == [
        ("analyst", None, -10, "computed", None),
        ("ana", "a typo", -30, "computed", None),
        ("regulator", None, -30, "sealed", None),
        ("analyst", "a late reading", -30, "sealed", -35),
    ]
    assert [move.old for move in moves] == [None, *(move.new for move in moves[:-1])]


def test_a_difference_names_the_events_behind_each_figure_and_no_others():
    ledger = Ledger(on_plan(2011), on_plan(2012))
    before = ledger.view
    ledger.amend(performance=["2011-04,L500,,1320"], agents=["NEW,Nuevo"])
    ledger.void("invoices", "P2011-09")
    amended, voided = ledger.position_of("performance", "2011-04"), ledger.view.position - 1
    changes = {(at.figure, str(at.period), at.key): at for at in ledger.view.diff(2011, before).changes}
    assert {place: change.events for place, change in changes.items()} == {
        ("MDDT", "2011-04", None): (amended,),
        ("CDD", "2011-04", None): (amended,),
        ("CORRDD", "2011", None): (amended,),
        ("CORRDD", "2011", "L500"): (amended,),
        ("FACDEMR", "2011-09", None): (voided,),
        ("CORRFAC", "2011-09", None): (voided,),
        ("CORRDEM", "2011", None): (voided,),
        ("GAP_STATED", "2011-09", None): (voided,),
        ("REVENUE_DUE", "2011-04", None): (amended,),
        ("REVENUE_REAL", "2011-09", None): (voided,),
        ("REVENUE_UNREPORTED", "2011-09", None): (voided,),
    }
    assert changes["FACDEMR", "2011-09", None].new is None
    (rata,) = [at for at in ledger.view.diff(2012, before).changes if at.figure == "RATA"]
    assert (round(rata.new.value - rata.old.value), rata.events) == (10, (amended, voided))


def test_a_restatement_changes_its_own_year_and_not_the_next(ledger):
    sealed = ledger.peaje.view(batches(ledger)[-2].last)
    assert [change.figure for change in ledger.view.diff(2011, sealed).changes] == [
        "FACDEMR",
        "CORRFAC",
        "CORRDEM",
        "REVENUE_REAL",
    ]
    assert ledger.view.diff(2012, sealed).changes == ()


def test_a_difference_runs_forwards_over_a_year_that_exists(ledger):
    with pytest.raises(BadUsage, match="earlier point"):
        ledger.peaje.view(0).diff(2011, ledger.view)
    with pytest.raises(NotFound, match="2021 is not opened"):
        ledger.view.diff(2021, ledger.peaje.view(0))


@pytest.mark.parametrize(
    ("setting", "recorded"),
    [
        ("correction_rate[2011]=7%", {"years": [year(2011, rates=(0, "0.07"))]}),
        ("tariff_income_sign[2011]=reversed", {"years": [year(2011, tariff_income_sign="reversed")]}),
        ("rart[l500]=2400", {"figures": ["RART,2012,L500,2400"]}),
        ("FACDEME[2011-03]=7", {"figures": ["FACDEME,2011-03,,7"]}),
    ],
)
def test_a_what_if_gives_what_recording_it_would_and_writes_nothing(setting, recorded):
    ledger = Ledger(
        on_plan(2011), on_plan(2012), invoices=["X,2011-01,D,export,10"], tariff_income=["2011-01,3"]
    )
    before = ledger.view.status()
    (compared,) = ledger.view.compare([setting], 2012, ["RPOTDEM"])
    assert ledger.view.status() == before
    assert compared.baseline == ledger("RPOTDEM", 2012) != compared.value
    ledger.amend(**recorded)
    assert compared.value == ledger("RPOTDEM", 2012)
    assert near(compared.difference, compared.value - compared.baseline)


def test_a_what_if_goes_through_a_seal_and_says_how_much_is_the_restatement(ledger):
    (compared,) = ledger.view.compare([f"correction_rate[2011]={ONE_PERCENT}"], 2012, ["RATA"])
    assert compared.baseline == 1200 - 30
    assert near(compared.value, "1164.65")
    assert near(compared.restatement, -5)
    (compared,) = ledger.view.compare(["correction_rate=7%"], 2012, ["RATA"])
    assert (compared.value, compared.restatement) == (1200 - 30, None)


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ("correction_rate", "expected NAME=VALUE"),
        ("corection_rate=7%", "did you mean correction_rate"),
        ("correction_rate=7", "did you mean 7%"),
        ("corriny_rate=other", "one of correction, return"),
        ("RART=5", "for each substage"),
        ("CORRDEM=NaN", "expected a number"),
        ("EA=5", "does not use it"),
    ],
)
def test_a_what_if_that_could_not_be_recorded_is_refused(setting, said):
    with pytest.raises(BadUsage, match=said):
        Ledger(on_plan(2011)).view.compare([setting], 2011)
