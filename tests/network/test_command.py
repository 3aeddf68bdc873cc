"""`peaje study` on the example folder, as a user runs it."""

import json
import shutil
import subprocess
import sys
from decimal import Decimal
from hashlib import sha256

import pytest

from api import Peaje
from api.cli import main
from tests.network.cases import EXAMPLE

pytestmark = pytest.mark.usefixtures("run")

YEAR = "year,regime,currency,return_rate,correction_rate\n2011,2007,USD,0,0\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PEAJE_LEDGER", raising=False)
    return shutil.copytree(EXAMPLE, tmp_path / "study")


@pytest.fixture
def study(folder, monkeypatch, capsys):
    def command(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["peaje", "study", str(folder), *arguments])
        with pytest.raises(SystemExit) as exited:
            main()
        printed = capsys.readouterr()
        assert exited.value.code == status, printed.err
        return printed.err if status else printed.out

    return command


def ledger_with(tmp_path, **tables):
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text)
    peaje = Peaje.create("peaje.db")
    peaje.import_files([f"{name}.csv" for name in tables])
    return peaje


def test_the_example_needs_no_ledger_and_its_report_states_the_assumption(study, tmp_path):
    report = study()
    for expected in ("under an assumption", "48,000,000.00", "IMPORT", "medium", "North Dam 500", "trafo 3"):
        assert expected in report
    assert max(map(len, report.splitlines())) <= 100
    assert [path.name for path in tmp_path.iterdir()] == ["study"]


def test_json_has_money_that_adds_up_and_a_hash_that_anyone_can_repeat(study, folder):
    result = json.loads(study("--format", "json", "--rpeaje", "1.000.000,00"))
    tolls = [Decimal(row["annual_toll"]) for row in result["generators"]]
    assert result["rpeaje"] == "1000000"
    assert 0 < sum(tolls) == Decimal(result["cpeajeloct"]) < 1_000_000
    assert "assumption" in result["assumption"]
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.csv"))
    listing = "".join(f"{sha256((folder / name).read_bytes()).hexdigest()}  {name}\n" for name in names)
    assert result["input_hash"] == sha256(listing.encode()).hexdigest()


def test_the_tables_import_and_give_the_monthly_tolls(study, tmp_path):
    result = json.loads(study("--format", "json", "--out", "estimate"))
    remuneration = "month,substage,avnr,caoym,canon,other,reliability\n" + "".join(
        f"2011-{month:02},L500,3000000,1000000,0,0,0\n" for month in range(1, 13)
    )
    with ledger_with(tmp_path, years=YEAR, remuneration=remuneration) as peaje:
        peaje.import_files("estimate")
        view = peaje.view()
        # At a rate of zero, a month brings in a twelfth, shared by toll per week.
        weekly = {
            row["agent"]: Decimal(row["annual_toll"]) / Decimal(row["weeks"]) for row in result["generators"]
        }
        for agent, own in weekly.items():
            expected = Decimal(result["cpeajeloct"]) / 12 * own / sum(weekly.values())
            assert abs(view.figure("PLM", "2011-03", agent).value - expected) < Decimal("0.015")
        halves = [Decimal(row["cuo"]) / 2 for row in result["nodes"][:2]]
        assert view.figure("CUO", 2011, "Argentina").value == sum(halves) > 0
        sources = {each.fields["source"] for each in view.events() if each.type == "FigureStated"}
    assert [result["input_hash"] in source and "assumption" in source for source in sources] == [True]


def test_a_blank_rpeaje_comes_from_the_ledger(study, folder, tmp_path):
    (folder / "study.csv").write_text("year,slack,salto_grande,san_javier\n2011,4,1,2\n")
    assert "needs RPEAJE for 2011" in study(status=1)
    figures = "figure,period,key,value,source\nRPEAJE,2011,,1234567.8912,synthetic\n"
    with ledger_with(tmp_path, years=YEAR, figures=figures) as peaje:
        position = peaje.view().position
    result = json.loads(study("--format", "json"))
    assert result["rpeaje"] == "1234567.8912"
    assert result["rpeaje_source"] == f"USD, stated, from the ledger at position {position}"


def test_a_spanish_folder_in_another_order_gives_the_same_tolls(study, folder):
    def tolls():
        return [line.split(",")[:4] for line in study("--format", "csv").splitlines()]

    before = tolls()
    spanish = {"plants": "Centrales", "chronicles": "crónicas", "elements": "elementos", "study": "estudio"}
    headings = {"agent": "Agente", "bus": "Barra", "energy_mwh": "Energía", "year": "Año"}
    for path in list(folder.rglob("*.csv")):
        header, *rows = path.read_text().replace(",", ";").replace(".", ",").splitlines()
        if path.stem in spanish:
            header = ";".join(headings.get(cell, cell) for cell in header.split(";"))
        path.unlink()
        text = "\r\n".join([header, *reversed(rows)]).replace("yes", "sí")
        path.with_stem(spanish.get(path.stem, path.stem)).write_bytes(text.encode("cp1252"))
    assert tolls() == before


def test_an_amount_in_doubt_is_not_guessed(study):
    assert "give --decimal" in study("--rpeaje", "48.000", status=2)


def test_someone_elses_table_is_never_replaced(study, tmp_path):
    (tmp_path / "figures.csv").write_text("mine")
    assert "figures.csv: it already exists" in study("--out", ".", status=1)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["figures.csv", "study"]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("plants.csv", None, "there is no plants.csv"),
        ("grid.m", "", "grid is given more than once"),
        ("exchange.csv", "", "did you mean exchanges"),
        ("study.csv", "year,slack\n2011,4\n2012,4\n", "study.csv: expected one row"),
        ("elements.csv", "element,vnr\nline 1,-5\n", "row 2, column vnr: '-5': expected zero or more"),
        ("plants.csv", "agent,bus,capacity_mw,hydro,weeks\nA,1,9,yes,53\n", "at most 52"),
        ("plants.csv", "agent,bus,capacity_mw,hydro\n@A,1,9,yes\n", "formula"),
    ],
)
def test_a_faulty_folder_is_refused_and_nothing_is_written(study, folder, tmp_path, name, text, cause):
    if text is None:
        (folder / name).unlink()
    else:
        (folder / name).write_text(text)
    assert cause in study("--out", "estimate", status=1)
    assert not (tmp_path / "estimate").exists()


def test_what_is_not_read_is_pointed_out(study, folder):
    (folder / "imports.csv").write_text("")
    (folder / "study.csv").write_text("year,slack,rpeaje,salto_grande,san_javier,author\n2011,4,1,1,2,x\n")
    notices = json.loads(study("--format", "json"))["notices"]
    assert ["imports.csv" in notices[0], "author" in notices[1]] == [True, True]


def test_without_the_extra_the_command_says_how_to_install_it():
    absent = "sys.modules.update(dict.fromkeys(['numpy', 'scipy', 'pandas', 'pandapower']))"
    program = f"import sys; {absent}; from api.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, "study", EXAMPLE],
        cwd=EXAMPLE.parents[1],
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (1, "")
    assert "pip install '.[network]'" in done.stderr
    assert "Traceback" not in done.stderr
