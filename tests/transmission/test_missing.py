"""Missing is not zero, and what rests on a month not reported is provisional."""

from decimal import Decimal

import pytest

from ledger.errors import MissingInput
from ledger.facts import PowerContracted
from projections.transmission.bills.contracts import contracted
from tests.books import ONE_PERCENT, Ledger, monthly, near, on_plan, year


@pytest.mark.parametrize(
    ("table", "row", "absent", "correction", "dependant"),
    [
        ("performance", "2011-03", {"MDDT", "CDD"}, "CORRDD", "RART"),
        ("invoices", "P2011-03", {"FACDEMR", "CORRFAC"}, "CORRDEM", "RPOTDEM"),
        ("invoices", "I2011-03", {"INYR", "CINY"}, "CORRINY", "PUI"),
        ("tariff-income", "2011-03", {"GAP_TARIFF_INCOME"}, "CORRIT", "RPEAJE"),
    ],
)
def test_a_month_with_no_row_adds_nothing_and_makes_all_after_it_provisional(
    table, row, absent, correction, dependant
):
    ledger = Ledger(
        on_plan(2011, "2007-stamp"),
        on_plan(2012, "2007-stamp"),
        figures=["IT_EXPECTED,2011,,120", "EA,2012,,1"],
        tariff_income=monthly(2011, "{},10"),
    )
    ledger.amend(invoices=monthly(2011, "P{},{},D,power,90"))
    assert ledger.status(dependant, 2012) == "computed"
    ledger.void(table, row)
    assert ledger.names("2011-04") - ledger.names("2011-03") == absent
    assert near(ledger(correction, 2011), 0)
    assert (ledger.status(correction, 2011), ledger.status(dependant, 2012)) == ("provisional", "provisional")
    (reason,) = ledger.view.explain(dependant, 2012).provisional
    assert reason.endswith(": 2011-03.")


def test_an_invoice_of_zero_reports_nil_and_another_concept_reports_nothing():
    ledger = Ledger(
        years=[year(2011)],
        figures=monthly(2011, "FACDEME,{},,100"),
        invoices=["1,2011-01,D,export,0", "2,2011-02,C,consumer-connection,50"],
    )
    assert (ledger("CORRDEM", 2011), ledger.status("CORRDEM", 2011)) == (100, "provisional")
    with pytest.raises(MissingInput, match="2011-02 has no invoice"):
        ledger("FACDEMR", "2011-02")


def test_a_blank_cell_is_as_recognised_and_a_zero_is_zero():
    ledger = Ledger(
        years=[year(2011)],
        remuneration=["2011-01,L500,120,240", "2011-01,T150,360"],
        performance=["2011-01,L500,,0"],
    )
    assert (ledger("MDDT", "2011-01"), ledger("CDD", "2011-01")) == (10 + 30, -20)


@pytest.mark.parametrize("stated", ["MDDT,2011-11,,70", "CDD,2011-11,,-30"])
def test_a_stated_figure_reports_its_month(stated):
    ledger = Ledger(on_plan(2011, rates=(ONE_PERCENT, 0)))
    ledger.void("performance", "2011-11")
    ledger.record(figures=[stated])
    assert (ledger("MDDT", "2011-11"), ledger("CDD", "2011-11")) == (70, -30)
    assert near(ledger("CORRDD", 2011, "L500"), "-30.30")
    assert ledger.status("CORRDD", 2011) == "computed"


def test_a_month_stated_before_the_first_remuneration_row_still_counts():
    ledger = Ledger(years=[year(2011)], remuneration=["2011-07,L500,1200"], figures=["MDDT,2011-01,,60"])
    assert near(ledger("CORRDD", 2011), 60)


def test_substages_left_out_of_a_stated_figure_count_as_zero():
    ledger = Ledger(
        on_plan(2011), years=[year(2012, "2015")], figures=["CORRDD,2010,T150,7", "RART,2012,L63,24"]
    )
    assert (ledger("RART", 2011), ledger("RART", 2011, "L500")) == (1207, 1200)
    assert (ledger("RART", 2012), ledger("CS", 2012, "L63"), ledger("CS", 2012, "L500")) == (24, 2, 0)


def test_a_figure_that_lacks_inputs_is_not_listed_and_names_them_all():
    ledger = Ledger(years=[year(2011)], invoices=["1,2011-01,D,power,5"])
    assert "CORRDEM" not in ledger.names(2011)
    with pytest.raises(MissingInput, match=r"(?s)remuneration table.*generators table.*state FACDEME"):
        ledger("CORRDEM", 2011)


def test_a_year_skipped_is_provisional_and_a_first_year_is_not():
    ledger = Ledger(on_plan(2011), on_plan(2013))
    assert (ledger.status("RATA", 2011), ledger.status("RATA", 2013)) == ("computed", "provisional")


def test_a_year_opened_only_for_another_subject_has_no_corrections_and_holds_up_no_other():
    ledger = Ledger(
        on_plan(2019),
        years=[year(2018)],
        figures=["USERS_BT,2018,,1000"],
        meters=["2018-01,C,,,,5"],
        invoices=["1,2018-01,C,low-voltage,10"],
    )
    assert not {"CORRDD", "CORRDEM", "CORRIT", "IUO"} & ledger.names(2018)
    assert ledger.view.corrections(2018) == []
    assert ledger.status("RATA", 2019) == "computed"
    for number in (2018, 2019):
        ledger.peaje.close_year(number)
    assert ledger.status("CORRDEM", 2019) == "sealed"


def test_an_empty_year_and_one_with_corrections_to_collect_are_still_the_transmitters():
    ledger = Ledger(on_plan(2017), years=[year(2015), year(2018)], figures=["USERS_BT,2018,,1000"])
    for number in (2015, 2018):
        assert (ledger("CORRDEM", number), ledger.status("CORRDEM", number)) == (0, "provisional")
        assert "CORRDEM" in ledger.names(number)


def test_one_agents_missing_reading_does_not_hide_the_others_from_a_years_total():
    ledger = Ledger(
        years=[year(2018, "2015")],
        figures=["CARGO_PMAX,2018,,1"],
        contracts=["2018-01,C,demand,500,,,100", "2018-01,D,demand,500,,,100"],
        meters=["2018-01,C,101,0,0", "2018-01,D,102,0,0", "2018-02,C,104,0,0"],
    )
    assert ledger("DUE_EXCESS_POWER", 2018) == Decimal(1 + 2 + 4)
    assert ledger.status("DUE_EXCESS_POWER", 2018) == "provisional"


def test_in_2015_only_the_mesh_waits_for_last_years_demand_correction():
    ledger = Ledger(
        years=[year(2018, "2015"), year(2019, "2015", carry_corrections="yes")],
        remuneration=["2018-01,T150,120", "2019-01,L500,120", "2019-01,T150,120"],
        performance=monthly(2018, "{},T150"),
    )
    assert (ledger.status("CS", 2019, "L500"), ledger.status("CS", 2019, "T150")) == (
        "provisional",
        "computed",
    )


def test_a_stated_deviation_leaves_each_substage_its_own_reported_part():
    ledger = Ledger(
        on_plan(2011),
        remuneration=["2011-01,L150,0,1200"],
        performance=["2011-03,L150,,600"],
        figures=["CDD,2011-03,,-70"],
    )
    # The row explains 50 of the 70. The other 20 go by the recognised instalments, which are equal.
    assert near(ledger("DEVIATION", "2011-03", "L150"), -60)
    assert near(ledger("DEVIATION", "2011-03", "L500"), -10)


def test_a_skipped_year_is_named_as_not_opened():
    explanation = Ledger(on_plan(2011), on_plan(2013)).view.explain("RATA", 2013)
    assert explanation.provisional == ("Not opened, so its corrections count as zero: 2012.",)


def test_with_no_remuneration_only_a_blank_performance_row_means_no_deviation():
    ledger = Ledger(years=[year(2011)], performance=["2011-01,L500", "2011-02,L500,,600"])
    assert ledger("CDD", "2011-01") == 0
    with pytest.raises(MissingInput):
        ledger("CDD", "2011-02")


def test_a_contract_that_lacks_a_power_names_it():
    books = Ledger(years=[year(2011)]).view.books
    contract = PowerContracted(month="2011-01", agent="D", use="demand", kv="150", peak_kw=100)
    with pytest.raises(MissingInput) as error:
        contracted(books, contract, "max_kw")
    assert error.value.problems[0].message == "D has no max_kw in the contracts table."


def test_a_fixed_charge_that_is_neither_stated_nor_indexed_says_that_it_can_be_stated():
    with pytest.raises(MissingInput) as error:
        Ledger(years=[year(2016, "2015")])("CARGO_FIJO", 2016)
    assert "CARGO_FIJO[2016] is not stated" in error.value.problems[0].message
