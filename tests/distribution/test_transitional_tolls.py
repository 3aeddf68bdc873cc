"""The Anexo of Decreto 277/002, with its published values and synthetic users."""

from decimal import Decimal

import pytest

from ledger.errors import MissingInput, Refusal
from tests.distribution.ledgers import EXAMPLES, PUBLISHED, Ledger, stating

EXAMPLE = EXAMPLES / "transitional-tolls"
POINTS = (
    "year,point,agent,role,station,connected_at,installed_kw,expected_mwh,subtransmission_kw,within,since\n"
)
POWERS = "month,point,mesh_hours_kw,zone_hours_kw\n"


def tolled(**tables):
    return Ledger(PUBLISHED, EXAMPLE, **tables)


@pytest.fixture(scope="module")
def ledger():
    return tolled()


def stages(ledger, month, point):
    tolls = (
        value for value in ledger.listing(month) if value.key == point and value.figure.startswith("PEAJE_")
    )
    return {value.figure.removeprefix("PEAJE_") for value in tolls} - {"POINT", "UTE", "CTM"}


def test_the_published_unit_tolls_are_the_decrees(ledger):
    printed = {
        "minimum": "0.030",
        "transformation-500": "0.747",
        "zonal": "1.918",
        "transformation-150": "1.206",
        "subtransmission": "2.585",
    }
    assert {stage: ledger("PEAJE_UNIT", 2003, stage) for stage in printed} == {
        stage: Decimal(toll) for stage, toll in printed.items()
    }


def test_the_500_kv_toll_is_the_sum_of_its_parts_unless_the_printed_total_is_stated(ledger):
    assert "add up to 0.868, not to the printed 0.867" in ledger.notices
    assert ledger("PEAJE_GRID_500", "2003-01", "DAM") == 250_000 * Decimal("0.868")
    printed = tolled(figures=stating("PEAJE_UNIT,2003,grid-500,0.867"))
    assert printed("PEAJE_GRID_500", "2003-01", "DAM") == 250_000 * Decimal("0.867")


def test_the_matrix_frees_five_stations_from_the_500_kv_grid():
    rows = [line.split(",") for line in (PUBLISHED / "use-matrix.csv").read_text("utf-8").splitlines()]
    demands = [row for row in rows if row[1] == "demand"]
    assert len(demands) == 48
    assert {row[0] for row in demands if row[3] == "no"} == {
        "ARAPEY",
        "TOMAS GOMENSORO",
        "ARTIGAS",
        "SALTO CUATRO BOCAS",
        "FRAY BENTOS",
    }
    assert {row[0] for row in rows if row[1] == "generation" and row[3] == "yes"} == {
        "PALMAR",
        "SALTO GRANDE",
    }


def test_a_generator_pays_by_its_energy_at_the_systems_load_factor(ledger):
    # 1,314,000 MWh is a mean of 150 MW, which at a load factor of 60% peaks at 250.
    assert ledger("POTRES_MESH", "2003-01", "DAM") == 250_000
    assert ledger("PEAJE_UTE", "2003-01", "DAM") == 250 * (30 + 838 + 668)
    assert ledger("PEAJE_CTM", "2003-01", "DAM") == 250 * (30 + 79)
    assert ledger("PEAJE", 2003, "HYDRO") == 12 * 250 * (30 + 868 + 747)


def test_a_generator_pays_for_no_more_than_its_capacity():
    assert tolled(figures=stating("SYSTEM_LOAD_FACTOR,2002,,40%"))("POTRES_MESH", "2003-01", "DAM") == 333_000


def test_a_demand_pays_by_the_peak_of_twelve_moving_months(ledger):
    months = ("2003-04", "2003-05", "2003-06")
    assert [ledger("POTRES_MESH", month, "TOWN") + 1_800 for month in months] == [12_000, 12_000, 12_500]
    assert [ledger("POTRES_ZONE", month, "PLANT") for month in ("2003-11", "2003-12")] == [2_000, 2_600]


def test_a_peak_outside_the_representative_months_does_not_count():
    assert tolled(powers=POWERS + "2003-03,PLANT,9000,9000")("POTRES_ZONE", "2003-04", "PLANT") == 2_000


def test_a_distributor_does_not_pay_for_the_agents_within_its_meter(ledger):
    mesh, zone = 12_000 - 1_800, 15_000 - 2_000
    expected = mesh * Decimal("0.777") + zone * (Decimal("1.918") + Decimal("1.206"))
    toll = ledger.figure("PEAJE", "2003-01", "DISCO")
    assert (toll.value, toll.unit, toll.status) == (expected, "USD", "computed")


def test_subtransmission_has_a_floor_of_four_fifths_of_the_contract(ledger):
    assert ledger("PEAJE_SUBTRANSMISSION", "2003-11", "PLANT") == 2_400 * Decimal("2.585")
    assert ledger("PEAJE_SUBTRANSMISSION", "2003-12", "PLANT") == 2_600 * Decimal("2.585")


def test_each_point_pays_the_stages_between_it_and_the_mesh(ledger):
    assert stages(ledger, "2003-01", "DAM") == {"MINIMUM", "GRID_500", "TRANSFORMATION_500"}
    assert stages(ledger, "2003-01", "TOWN") == {
        "MINIMUM",
        "TRANSFORMATION_500",
        "ZONAL",
        "TRANSFORMATION_150",
    }
    terra = tolled(points=POINTS + "2003,T,HYDRO,generator,TERRA,150,100,500,,,")
    assert stages(terra, "2003-01", "T") == {"MINIMUM"}


def test_an_occasional_trade_pays_nothing(ledger):
    assert ledger("PEAJE", 2003, "TRADER") == 0


def test_a_firm_export_pays_by_what_is_contracted_ahead_and_from_its_first_month():
    contracted = {"2002-08": 900, "2003-05": 100, "2003-06": 100, "2003-07": 300, "2003-08": 100}
    ledger = tolled(
        points=POINTS + "2003,X,TRADER,export,RIVERA,500,,,,,2003-03",
        powers=POWERS + "".join(f"{month},X,{kw},\n" for month, kw in contracted.items()),
    )
    assert ledger("PEAJE", "2003-02", "TRADER") == 0
    assert ledger("PEAJE", "2003-03", "TRADER") == 300 * Decimal("1.645")
    ahead = ledger.figure("POTRES_MESH", "2003-08", "X")
    assert (ahead.value, ahead.status) == (100, "provisional")


def test_a_demand_with_no_measurement_has_no_toll():
    with pytest.raises(MissingInput) as error:
        tolled(points=POINTS + "2003,NEW,MILL,demand,MELO,150,,,,,")("PEAJE", "2003-01", "MILL")
    assert "NEW has no mesh_hours_kw in 2002-05, 2002-06, 2002-07, 2002-08" in str(error.value)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("demand,PAISANDU,150,,,,,", "PAYSANDU"),
        ("generator,PALMAR,500,100,,,,", "tolls need it"),
        ("demand,MELO,subtransmission,,,,,", "tolls need it"),
        ("demand,MELO,150,,,900,,", "leave it blank"),
        ("demand,MELO,busbar,,,,TOWN,", "at the same station"),
        ("demand,ARTIGAS,busbar,,,,X,", "not itself within another"),
        ("demand,MELO,150,,,,,2004-01", "a month of 2003"),
    ],
)
def test_a_point_that_cannot_be_billed_as_given_is_refused(row, message):
    with pytest.raises(Refusal) as error:
        tolled(points=POINTS + f"2003,X,MILL,{row}")
    assert message in str(error.value)


def test_a_generators_measured_power_is_refused_rather_than_ignored():
    with pytest.raises(Refusal, match="use no such power"):
        tolled(powers=POWERS + "2002-07,DAM,300000,")


@pytest.mark.parametrize("years", ["", "2003,2007,UYU,0.1,0.06"])
def test_a_statement_has_the_tolls_in_dollars_whether_or_not_the_year_is_opened(years):
    header = "year,regime,currency,return_rate,correction_rate\n"
    ledger = tolled(years=header + years) if years else tolled()
    (account,) = ledger.peaje.view().statement("HYDRO", 2003).accounts
    # 250,000 kW at the minimum toll, the 500 kV grid and its transformation.
    month = 250_000 * (Decimal("0.030") + Decimal("0.868") + Decimal("0.747"))
    assert (account.concept, account.currency, account.total.invoiced) == ("transitional-tolls", "USD", None)
    assert (account.months[0].due.value, account.total.due.value) == (month, 12 * month)


def test_once_invoiced_the_tolls_are_reconciled_and_shown_once():
    years = "year,regime,currency,return_rate,correction_rate\n2003,2007,USD,0.1,0.06"
    invoices = "invoice,concept,month,agent,amount\nT-1,transitional-toll,2003-01,HYDRO,400000"
    view = tolled(years=years, invoices=invoices).peaje.view()
    (account,) = view.statement("HYDRO", 2003).accounts
    # 250,000 kW × (0.030 + 0.868 + 0.747) = 411,250.
    assert (account.months[0].due.value, account.months[0].difference.value) == (411_250, 11_250)
    assert [each.amount for each in view.check(2003).findings if each.code == "invoice-differs"] == [11_250]
