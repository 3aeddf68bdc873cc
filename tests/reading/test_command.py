import io
import json
from datetime import date

import pytest
from typer.testing import CliRunner

from api.cli.app import app
from api.cli.progress import import_progress
from ledger.errors import BadUsage, Refusal
from tests.reading.files import INVOICES, workbook


@pytest.fixture
def run(tmp_path):
    """Imports one file into a ledger that has a year in dollars and an agent, and gives the receipt."""

    def peaje(*arguments):
        location = ["--ledger", str(tmp_path / "peaje.db")]
        return CliRunner().invoke(app, [*location, *arguments], catch_exceptions=False)

    def run(content, *options):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return json.loads(peaje("import", str(tmp_path / "file"), "--format", "json", *options).stdout)

    peaje("init")
    run("year,regime,currency,return_rate,correction_rate\n2025,2007,USD,0.0917,0.06")
    run("agent,name\nDIST,Distribuidora")
    return run


def test_a_file_saved_again_by_a_spreadsheet_adds_nothing(run):
    assert run(INVOICES + "0012,2025-03,DIST,power,1.50")["added"] == 1
    again = [
        workbook({"Hoja1": [INVOICES.strip().split(","), [12, date(2025, 3, 1), "DIST", "power", 1.5]]}),
        "factura;mes;agente;concepto;importe\n12;mar-25;Dist;potencia;US$ 1,5".encode("utf-16"),
    ]
    assert [(receipt["added"], receipt["skipped"]) for receipt in map(run, again)] == [(0, 1), (0, 1)]
    with pytest.raises(Refusal, match="column currency"):
        run(INVOICES + "0012,2025-03,DIST,power,$U 1.50")


def test_a_table_with_no_rows_records_nothing_and_says_so(run):
    receipt, before = run(INVOICES), run("agent,name\nDIST,Distribuidora")
    assert (receipt["added"], receipt["position"]) == (0, before["position"])
    assert "no rows" in receipt["notices"][0]


def test_the_options_settle_numbers_and_dates(run):
    doubtful = INVOICES + "A,3/4/2025,DIST,power,3.000"
    with pytest.raises(Refusal, match=r"(?s)dates=.*decimal="):
        run(doubtful)
    run(doubtful, "--decimal", "comma", "--dates", "dmy")
    assert run(INVOICES + "A,2025-04,DIST,power,3000")["skipped"] == 1


def test_the_options_describe_a_meter_file(run):
    curve = "time,value\n2025-03-01 00:15,250\n2025-03-01 00:30,250\n"
    run(curve, "--stamp", "end", "--unit", "kwh", "--flow", "injected", "--agent", "DIST")
    # March has 31 × 96 = 2976 quarters of an hour.
    assert run("month,agent,injected_mwh,missing_intervals\n2025-03,DIST,0.5,2974")["skipped"] == 1


def test_the_options_choose_a_series(run):
    book = workbook(
        {name: [["", "Tin", "Zinc"], ["2006M12", 5, value]] for name, value in (("A", 1), ("B", 2))}
    )
    run(book, "--series", "zn", "--column", "zinc", "--sheet", "B")
    assert run("series,month,value\nZN,2006-12,2")["skipped"] == 1
    with pytest.raises(BadUsage, match="needs series="):
        run(book, "--column", "zinc")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("rows", "drawn"), [(50, False), (50_000, True)])
def test_only_a_long_import_draws_a_bar(monkeypatch, rows, drawn):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    with import_progress() as progress:
        progress("Reading [red]a.csv", rows // 2, rows)
    assert ("Reading [red]a.csv" in terminal.getvalue()) is drawn
