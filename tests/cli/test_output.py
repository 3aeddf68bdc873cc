"""Every reading command in every format, at any point, within 100 columns, and safe with any text."""

import csv
import io
import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

from api import Peaje
from ledger.facts import AgentRegistered, TariffYearOpened, TollInvoiced

CASES = Path(__file__).parents[1] / "cases"
READING = [
    "status",
    "report 2010",
    "figures CORRDEM --period 2010",
    "figures CORRDEM --period 2010 --set correction_rate=7%",
    "explain CORRDEM 2010",
    "statement DIST 2010",
    "check 2010",
    "log --period 2010-10",
    "history CORRDEM 2010",
    "diff 2010 --from 0",
]


def parsed(form, text):
    if form == "table":
        return text.splitlines()
    if form == "json":
        return json.loads(text, parse_float=lambda number: pytest.fail(f"{number} is a float"))
    rows = list(csv.reader(io.StringIO(text), delimiter=";" if form == "csv-es" else ","))
    assert {len(row) for row in rows} == {len(rows[0])}
    return rows[1:]


@pytest.mark.parametrize("form", ["table", "json", "csv"])
@pytest.mark.parametrize("command", READING)
def test_a_reading_command_gives_the_past_exactly_as_it_was(demo, command, form):
    position = json.loads(demo("status --format json").out)["position"]
    then = demo(command, "--format", form)
    assert then.code == 0
    assert parsed(form, then.out)
    Path("late.csv").write_text("invoice,month,agent,concept,amount\nLATE,2010-10,DIST,power,5")
    assert demo("import late.csv --restate --reason late").code == 0
    assert demo(command, "--format", form, "--as-of", position) == then


def test_figures_in_json_are_at_full_precision_and_a_spanish_csv_has_the_same(demo):
    (row,) = parsed("json", demo("figures p2 --period 2011 --format json").out)
    value = row.pop("value")
    assert row == {"figure": "p2", "period": "2011", "key": None, "unit": "1", "status": "computed"}
    assert abs(Decimal(value) ** -12 - Decimal("1.0917")) < Decimal("1e-25")
    ((*_, spanish, _, _),) = parsed("csv-es", demo("figures p2 --period 2011 --format csv-es").out)
    assert spanish == value.replace(".", ",")


def too_wide(peaje, commands):
    runs = [peaje(command) for command in commands]
    assert [run.err for run in runs if run.code] == []
    return [line for run in runs for line in run.out.splitlines() if len(line) > 100]


def screens(year, agent):
    what_if = "--set return_rate=8%"
    return [
        f"report {year} {what_if}",
        f"figures --period {year}",
        f"figures --period {year} {what_if}",
        f"check {year}",
        f"explain CORRDEM {year}",
        f"statement {agent} {year}",
    ]


def test_the_demo_fits_in_100_columns(demo):
    assert too_wide(demo, [*READING, *screens(2012, "HIDRO-N")]) == []


@pytest.mark.parametrize(("case", "year"), [("tolls-2015", 2019), ("bills-2013", 2013)])
def test_thousands_of_millions_of_pesos_fit_in_100_columns(peaje, case, year):
    peaje("init")
    peaje("import", CASES / case / "input")
    Path("more.csv").write_text(
        f"invoice,month,agent,concept,amount\nS,{year}-01,GC-63,subtransmission-excess,1234567"
    )
    peaje("import more.csv")
    assert too_wide(peaje, screens(year, "GC-63")) == []


def test_a_report_shows_only_the_columns_and_the_warnings_that_apply(demo):
    stamp, tolls, in_progress = (demo("report", year).out for year in (2010, 2011, 2012))
    assert re.search(r"Generator +Connection\n", stamp)
    assert re.search(r"Generator +Gross toll +IUO refund +IAGC refund +Net toll +Connection\n", tolls)
    assert ("The year was sealed at" in stamp, "sealed" in tolls) == (True, False)
    assert ("not reported" in in_progress, "not reported" in tolls) == (True, False)
    assert "closed year's restatement" in demo("report 2010 --set correction_rate=6%").out


@pytest.fixture
def hostile(peaje):
    """A ledger whose texts would run in a terminal or in a spreadsheet."""
    text = "=1+1\x1b[2J\x9b\u202e\nforged"
    with Peaje.create("peaje.db", "@actor") as ledger:
        facts = [
            TariffYearOpened(year=2011, regime="2007", currency="USD", return_rate=0, correction_rate=0),
            AgentRegistered(agent="=A1", name=text),
            TollInvoiced(invoice="+1", concept="power", month="2011-01", agent="=A1", amount=-5),
        ]
        ledger.record(facts, reason=text)
    return peaje


WITH_TEXT = [
    "log",
    "history FACDEMR 2011-01",
    "statement =A1 2011",
    "diff 2011 --from 0",
    "explain FACDEMR 2011-01",
]


@pytest.mark.parametrize("form", ["table", "json"])
@pytest.mark.parametrize("command", [*WITH_TEXT, "statement \x1b[2J 2011"])
def test_control_characters_never_reach_the_terminal(hostile, command, form):
    run = hostile(command, "--format", form)
    assert run.out or run.err
    assert not re.search("[\x1b\x9b\u202e]|^forged", run.out + run.err, re.MULTILINE)


@pytest.mark.parametrize("command", WITH_TEXT)
def test_no_text_in_a_csv_starts_a_formula_and_numbers_stay_numbers(hostile, command):
    cells = {cell for row in parsed("csv", hostile(command, "--format", "csv").out) for cell in row}
    assert {cell for cell in cells if cell.startswith(("=", "+", "-", "@"))} == (
        set() if command == "log" else {"-5"}
    )


@pytest.mark.parametrize(
    ("command", "first_column"),
    [
        ("figures --period 1999", "figure"),
        ("log --search nowhere", "position"),
        ("history CORRINY 2011", "position"),
        ("diff 2011 --from 2199-01-01", "figure"),
        ("statement IDLE 2011", "agent"),
    ],
)
def test_an_empty_listing_in_csv_still_has_its_header(demo, command, first_column):
    Path("idle.csv").write_text("agent,name\nIDLE,Never billed")
    demo("import idle.csv")
    [header] = demo(f"{command} --format csv").out.splitlines()
    assert header.split(",")[0] == first_column


def test_a_what_if_takes_a_decimal_comma_unless_it_could_group_thousands(demo):
    asked = "figures CORRDEM --period 2011 --format json --set"
    assert demo(asked, "correction_rate=7,5%") == demo(asked, "correction_rate=0.075")
    assert demo(asked, "FACDEME=1,500").code == demo(asked, "FACDEME=1.500").code == 2
    assert demo(asked, "FACDEME=1.5000").code == demo(asked, "FPP150=1.006").code == 0
