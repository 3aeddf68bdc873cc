"""Contracts side by side, their ends, dates in mid-month, and those that the first release stored."""

from pathlib import Path

import pytest

from api import Peaje
from api.files.reading import Upload
from api.service.evidence import restore_into
from ledger.errors import ClosedYear, MissingInput, Refusal
from tests.books import Ledger, year
from tests.revenue import years

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-contracts"


def priced(**tables):
    charges = ["CARGO_PMAX,2025,,2", "CARGO_PP,2025,,3", "CARGO_DIF,2025,,1"]
    return Ledger(years=[year(2025, "2015")], figures=charges, **tables)


def load(peaje, name, text, **how):
    return peaje.import_uploads([Upload(f"{name}.csv", text.encode())], **how)


def owing(peaje, name, month):
    return {each.key: each.value for each in peaje.view().figures(month) if each.figure == name}


def found(peaje, code):
    return [each.amount for each in peaje.view().check(2025).findings if each.code == code]


def test_a_demand_and_an_export_run_side_by_side_each_with_its_own_reading():
    ledger = priced(
        contracts=["2025-01,C,demand,500,,,500", "2025-01,C,export,500,,,100"], meters=["2025-02,C,510,0,0"]
    )
    assert (ledger("DUE_POWER", "2025-02", "C"), ledger("DUE_EXPORT", "2025-02", "C")) == (1000, 200)
    with pytest.raises(MissingInput):
        ledger("DUE_EXCESS_POWER", "2025-02", "C")
    ledger.record(meters=["2025-02,C,103,0,0,,,,export"])
    assert ledger("DUE_EXCESS_POWER", "2025-02", "C") == 2 * (10 + 3)
    assert ledger.at_stake(2025, "contract-changed-early") == []


def test_a_contract_ends_with_its_last_month_and_brings_no_earlier_one_back():
    ledger = priced(contracts=["2025-01,C,demand,500,,,500", "2025-03,C,demand,500,,,300,,2025-06"])
    assert ledger("DUE_POWER", 2025, "C") == 2 * 1000 + 4 * 600
    with pytest.raises(Refusal):
        ledger.record(contracts=["2025-09,C,demand,500,,,300,,2025-08"])


@pytest.mark.parametrize(
    ("start", "heading", "end", "months", "notice"),
    [
        ("15/03/2025", "Hasta", "", 10, "mid-month (2025-03-15)"),
        ("2025-03", "Hasta", "15/06/2025", 4, "mid-month (2025-06-15)"),
        ("2025-03-01", "Hasta", "30/06/2025", 4, None),
        ("2025-03", "Hasta", "indefinido", 10, None),
        ("2025-03", "Hasta", "31/12/9999", 10, None),
        ("2025-03", "Vencimiento", "30/06/2025", 10, "Vencimiento was not read"),
    ],
)
def test_a_month_is_billed_whole_and_no_date_is_dropped_in_silence(start, heading, end, months, notice):
    ledger = priced()
    text = f"Mes;Agente;Uso;kV;max_kw;{heading}\n{start};C;demanda;500;50;{end}\n"
    notices = " ".join(load(ledger.peaje, "contratos", text).notices)
    assert ledger("DUE_POWER", 2025, "C") == months * 100
    assert notice in notices if notice else "mid-month" not in notices


@pytest.mark.parametrize(
    ("rows", "billed"),
    [
        (["2011-03-10,G1,no"], 3),
        (["2011-03-01,G1,no"], 2),
        (["2011-03-10,G1,no", "2011-03-20,G1,yes"], 12),
        (["2011-03-10,G1,no", "2011-05-20,G1,yes"], 11),
        (["2011-01,G1,no", "2011-03-05,G1,yes", "2011-03-20,G1,no"], 1),
    ],
)
def test_any_part_of_a_month_with_the_network_counts_as_all_of_it(rows, billed):
    ledger = Ledger(years=[year(2011)], remuneration=["2011-01,CG,0,1200"], generators=["2011,G1,,,1"])
    for row in rows:
        ledger.record(availability=[row])
    assert ledger("CCGM", 2011, "G1") == billed * 100


def test_a_station_may_be_billed_as_a_demand_and_check_prices_that():
    ledger = priced(contracts=["2025-01,D,station,150,100,,120"], meters=["2025-01,D,100,124,0"])
    assert (ledger("DUE_POWER", "2025-01", "D"), ledger("DUE_EXCESS_POWER", "2025-01", "D")) == (300, 0)
    assert ledger.at_stake(2025, "reading-matters") == [12 * 20 + 4]
    ledger.amend(years=[year(2025, "2015", station_billing="as-demand")])
    assert (ledger("DUE_POWER", "2025-01", "D"), ledger("DUE_EXCESS_POWER", "2025-01", "D")) == (320, 4)


def test_a_2015_generator_may_be_invoiced_for_its_connection():
    ledger = priced(invoices=["1,2025-01,G1,generator-connection,5", "2,2025-01,G1,location,7"])
    assert ledger.at_stake(2025, "invoice-not-due") == [7]


@pytest.fixture
def released(tmp_path):
    restore_into(str(tmp_path / "ledger.db"), RELEASED / "ledger.jsonl")
    with Peaje.open(tmp_path / "ledger.db") as peaje:
        yield peaje


def test_stored_contracts_go_on_superseding_each_other_and_that_is_a_finding(released):
    assert owing(released, "DUE_POWER", "2025-07") == {"B": 600}
    assert owing(released, "DUE_EXCESS_POWER", "2025-07") == {"A": 2}
    assert found(released, "contract-superseded") == [6 * 1000]
    load(released, "again", "month,agent,use,kv,max_kw\n2025-07,A,demand,500,500\n")
    assert owing(released, "DUE_POWER", "2025-07") == {"A": 1000, "B": 600}
    assert owing(released, "DUE_EXPORT", "2025-07") == {"A": 100}
    assert found(released, "contract-superseded") == []
    assert released.evidence.verify().ok


def test_the_same_files_add_nothing_and_say_what_they_would_change(released):
    before = released.store.snapshot().position
    notices = " ".join(released.import_files(sorted(RELEASED.glob("*.csv"))).notices)
    assert released.store.snapshot().position == before
    assert "2025-01 B is stored with no last month" in notices and "from day 15" in notices


def test_a_stored_contract_is_amended_under_its_own_key(released):
    rows = "month,agent,use,kv,max_kw,until\n2025-01,A,demand,500,400,2025-06\n"
    assert load(released, "amended", rows, amend=True, reason="It ended").amended == 1
    assert released.view().figure("DUE_POWER", 2025, "A").value == 6 * 800
    assert found(released, "contract-superseded") == []
    assert released.evidence.verify().ok


def test_the_known_excess_is_shown_while_the_other_contract_has_no_reading():
    contracts = ["2025-01,C,demand,500,,,100", "2025-01,C,export,500,,,50"]
    ledger = priced(contracts=contracts, meters=["2025-03,C,120,0,0"])
    assert ledger.at_stake(2025, "excess-awaits-reading") == [20 * 4 * 2]
    ledger.record(meters=["2025-03,C,50,0,0,,,,export"])
    assert ledger.at_stake(2025, "excess-awaits-reading") == []


@pytest.mark.parametrize(("until", "count"), [("2025-04", 0), ("", 1)])
def test_an_occasional_export_is_a_change_only_if_it_cuts_a_contract_short(until, count):
    ledger = priced(contracts=[f"2025-01,C,export,500,,,50,,{until}", "2025-06,C,occasional-export,150"])
    assert len(ledger.at_stake(2025, "contract-changed-early")) == count


def test_a_contract_of_a_closed_year_may_end_in_an_open_one():
    ledger = Ledger(years.priced(2010), years.billed(2010, [100] * 12), years=[year(2011)])
    ledger.peaje.close_year(2010)
    for until in ("2011-06", "2010-12"):
        assert ledger.amend(contracts=[f"2010-01,C,demand,500,,,100,,{until}"]).restates == ()
    for row in ("100,,2010-11", "200,,2011-06"):
        with pytest.raises(ClosedYear):
            ledger.amend(contracts=[f"2010-01,C,demand,500,,,{row}"])


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (["2011-03,C,demand,500,,,30,,2011-06"], "nothing is billed after 2011-06"),
        (["2011-03,C,demand,500,,,30,,2011-06", "2011-07,C,demand,500,,,100"], None),
        (["2011-03,C,export,500,,,30,,2011-06"], None),
        (["2011-03,C,export,500,,,30", "2011-05,C,occasional-export,500"], "not billed from 2011-05"),
        (["2011-03,C,export,500,,,30,,2011-04", "2011-05,C,occasional-export,500"], None),
    ],
)
def test_a_contract_that_cuts_a_standing_one_short_says_so(rows, said):
    ledger = Ledger(years=["2011,2015,USD,0,0"], contracts=["2011-01,C,demand,500,,,100"])
    assert [said in each for each in ledger.record(contracts=rows).notices] == ([True] if said else [])
