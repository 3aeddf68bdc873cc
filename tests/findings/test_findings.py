"""Each finding, with the money at stake worked out beside it."""

from decimal import Decimal
from pathlib import Path

import pytest

from ledger.facts import MeterRead
from projections.kernel import standard
from tests.assets.example import Example
from tests.books import ONE_PERCENT, Ledger, cents, monthly, on_plan, year

PLAN, STAMP, OF_2015 = on_plan(2011), on_plan(2011, "2007-stamp"), on_plan(2011, "2015")
BARE = {"years": [year(2011)]}
CONTRACT = {"figures": ["CARGO_PMAX,2011,,10"], "contracts": ["2011-01,D,demand,500,,,10"]}
TOLL = {"years": [year(2011)], "remuneration": ["2011-01,L500,0,1200"], "generators": ["2011,G1,120"]}
CONNECTION = {
    "remuneration": ["2011-01,CG,0,240"],
    "generators": ["2011,G1,,,1"],
    "availability": ["2011-10,G1,no"],
}
DIVISORS = {
    "figures": [f"POT{name},2011,,{kw}" for name, kw in {1: 5, 2: 5, 3: 5, 4: 1, "4P": 1, 5: 4}.items()]
}
ANNUITY = {"years": [year(2011, rates=(ONE_PERCENT, 0))], "remuneration": ["2011-01,L500,1200"]}


def rows(table, *listed):
    return {table: list(listed)}


# A code, the ledger, and the amounts that checking 2011 must give for that code.
SCENES = [
    ("invoice-differs", [PLAN, CONTRACT, rows("invoices", "X,2011-03,D,power,-7")], [7]),
    ("invoice-missing", [PLAN, CONTRACT, rows("contracts", "2011-11,C,demand,500,,,3")], [2 * 30]),
    ("invoice-not-due", [PLAN, CONTRACT, rows("invoices", "X,2011-03,C,power,7")], [7]),
    ("invoice-not-due", [STAMP, rows("invoices", "X,2011-03,G1,location,7")], [7]),
    ("invoice-not-due", [PLAN, CONTRACT, rows("invoices", "X,2011-03,D,excess-power,7")], []),
    (
        "consumer-connections-differ",
        [
            PLAN,
            rows("remuneration", "2011-01,CC,0,120"),
            rows("invoices", "X,2011-03,C,consumer-connection,7"),
        ],
        [120 - 7],
    ),
    ("contract-changed-early", [PLAN, CONTRACT, rows("contracts", "2011-12,D,demand,500,,,11")], [None]),
    (
        "contract-changed-early",
        [PLAN, CONTRACT, rows("years", year(2010)), rows("contracts", "2010-01,D,demand,500,,,9")],
        [],
    ),
    ("month-not-reported", [{**PLAN, "invoices": PLAN["invoices"][:9]}], [3 * 100]),
    ("rests-on-provisional", [PLAN, {**on_plan(2010), "performance": []}], [None]),
    ("missing-input", [PLAN, rows("invoices", "X,2011-03,D,export,7,UYU")], [None]),
    ("meter-missing", [OF_2015, CONTRACT], [None]),
    ("meter-gaps", [PLAN, rows("meters", "2011-01,C,1,1,1,1,,4")], [None]),
    (
        "charges-not-renewed",
        [OF_2015, rows("years", year(2010, "2015")), rows("figures", "CARGO_PP,2010,,1")],
        [None],
    ),
    ("stated-differs", [PLAN, rows("figures", "CORRDEM,2011,,-7")], [7]),
    ("stated-differs", [PLAN, rows("figures", "RATA,2011,,1200.004", "IT_EXPECTED,2011,,5")], []),
    # CS is 1,200 / 12. Three more, for twelve months:
    ("stated-differs", [OF_2015, rows("figures", "CS,2011,L500,103")], [36]),
    # The charge is 100 / (5 + 5) = 10. One more, on 5 kW, for twelve months:
    ("stated-differs", [OF_2015, DIVISORS, rows("figures", "CARGO_PMAX,2011,,11")], [60]),
    ("charges-do-not-recover", [OF_2015, DIVISORS, rows("figures", "CARGO_PMAX,2011,,11")], [60]),
    ("charges-do-not-recover", [OF_2015, DIVISORS], []),
    ("correction-uncollected", [STAMP, on_plan(2012), rows("invoices", "X,2011-03,G1,injection,7")], [7]),
    ("correction-uncollected", [PLAN, on_plan(2012, "2015"), rows("invoices", "X,2011-03,D,export,7")], [7]),
    ("correction-uncollected", [OF_2015, on_plan(2012), rows("performance", "2011-03,L63,,84")], [7]),
    ("correction-uncollected", [PLAN, rows("figures", "CORRINY,2010,,7", "CORRDD,2010,L63,3")], [7, 3]),
    ("correction-uncollected", [OF_2015, rows("figures", "CORRDEM,2010,,7")], [7]),
    ("correction-uncollected", [PLAN, on_plan(2012), rows("figures", "CORRDEM,2010,,7")], []),
    ("reading-matters", [PLAN, rows("tariff_income", "2011-01,7")], [2 * 7]),
    ("reading-matters", [STAMP, rows("figures", "CORRINY,2010,,7")], [7]),
    (
        "reading-matters",
        [on_plan(2011, "2007-stamp", rates=(ONE_PERCENT, 0)), rows("invoices", "X,2011-11,G1,injection,700")],
        [7],
    ),
    ("reading-matters", [OF_2015, rows("figures", "CORRDEM,2010,,7")], [7]),
    # 10% over: 1 kW at three times the charge, or half of it at one. C has no reading at all.
    (
        "reading-matters",
        [
            OF_2015,
            CONTRACT,
            rows("contracts", "2011-01,C,demand,500,,,1"),
            rows("meters", "2011-01,D,11,0,0"),
        ],
        [30 - 20],
    ),
    (
        "no-charge-for-substage",
        [OF_2015, rows("remuneration", "2011-01,T150,9", "2011-01,CG,8", "2011-01,CC,7")],
        [9, 8, 7],
    ),
    (
        "corrdem-on-connections",
        [PLAN, rows("remuneration", "2011-01,CC,0,300"), rows("figures", "CORRDEM,2010,,35")],
        [7],
    ),
    (
        "corrit-earns-no-interest",
        [on_plan(2011, rates=("0.07", 0)), rows("tariff_income", "2011-01,100")],
        [7],
    ),
    # Twelve payments of 100 grow to 100 × (1.01^12 − 1) / 0.01, against the 1,200 taken off an annuity.
    (
        "tariff-income-timing",
        [ANNUITY, rows("figures", "IT_EXPECTED,2011,,1200")],
        [cents(10_000 * ONE_PERCENT - 1200)],
    ),
    ("connection-not-billed", [PLAN, CONNECTION], [3 * 20]),
    (
        "connection-lost-twice",
        [PLAN, CONNECTION, rows("performance", "2011-09,CG,,0", "2011-10,CG,,60")],
        [15],
    ),
    ("toll-negative", [TOLL, rows("occasional", "U,2011-03,C,IUO,17")], [17 - 10]),
    ("toll-unallocated", [TOLL, rows("availability", "2011-11,G1,no")], [10, 10]),
    ("toll-unallocated", [BARE, rows("occasional", "U,2011-03,C,IAGC,7")], [7]),
]


@pytest.mark.parametrize(("code", "parts", "amounts"), SCENES, ids=[scene[0] for scene in SCENES])
def test_a_finding_has_the_money_at_stake(code, parts, amounts):
    assert Ledger(*parts).at_stake(2011, code) == amounts


def test_an_unresolved_restatement_is_a_finding():
    ledger = Ledger(PLAN)
    ledger.peaje.close_year(2011)
    ledger.restate(invoices=["X,2011-03,D,export,7.25"])
    assert ledger.at_stake(2011, "restatement-unresolved") == [Decimal("7.25")]


def test_every_code_has_its_test():
    of_other_subjects = "".join(
        (Path(__file__).parents[1] / subject / "test_findings.py").read_text("utf-8")
        for subject in ("assets", "indexation", "distribution")
    )
    elsewhere = {code for code in standard().checks if f'"{code}"' in of_other_subjects}
    apart = {"restatement-unresolved", "invoice-duplicated", "meter-estimated"}
    apart |= {"contract-superseded", "connection-unassigned", "guarantee-past-five-years"}
    apart |= {"invoice-missing-by-pattern", "statement-queried", "approval-left-uncollected"}
    apart |= {"correction-in-no-charge", "correction-settled-twice"}
    apart |= {"closed-bills-recomputed", "excess-awaits-reading"}
    assert {scene[0] for scene in SCENES} | apart | elsewhere == set(standard().checks)


@pytest.mark.parametrize("parts", [[PLAN, CONTRACT], [STAMP], [OF_2015]])
def test_a_year_on_plan_has_no_finding(parts):
    assert Ledger(*parts).view.check(2011).findings == ()


def test_findings_are_ranked_by_money_with_the_unpriced_last_and_each_can_be_explained():
    ledger = Ledger(
        PLAN,
        CONTRACT,
        invoices=["X,2011-03,D,power,-7", "Y,2011-04,D,power,9"],
        tariff_income=monthly(2011, "{},1"),
        meters=["2011-01,C,1,1,1,1,,4"],
    )
    findings = ledger.view.check(2011).findings
    assert [each.amount for each in findings] == [24, 9, 7, None]
    explained = [ledger.view.explain(each.figure, each.period, each.key).tree.value for each in findings[:3]]
    assert explained == [12, -9, 7]


def test_two_invoices_of_one_agent_month_and_amount_are_found():
    ledger = Ledger(on_plan(2011), invoices=["X1,2011-03,D,export,700"])
    assert ledger.at_stake(2011, "invoice-duplicated") == []
    ledger.record(invoices=["X2,2011-03,D,export,700"])
    assert ledger.at_stake(2011, "invoice-duplicated") == [700]


def test_an_invoice_that_two_imports_give_different_concepts_is_found():
    ledger = Ledger(on_plan(2011), invoices=["A-7,2011-03,C,power,350", "A-7,2011-03,C,excess-power,350"])
    ledger.record(invoices=["A-7,2011-03,C,consumer-connection,20", "A-7,2011-04,C,location,700"])
    assert ledger.at_stake(2011, "invoice-duplicated") == []
    receipt = ledger.record(invoices=["A 007,2011-03,C,export,700"])
    assert [each.amount for each in receipt.open_errors if "another file" in each.message] == [700]


def test_a_reading_with_estimated_intervals_is_found():
    readings = (MeterRead(month=f"2011-0{n + 1}", agent="D", estimated_intervals=n) for n in (0, 4))
    (found,) = Example("assets", *readings).found(2011, "meter-estimated")
    assert found.message == "The reading of D for 2011-05 includes 4 estimated intervals."
