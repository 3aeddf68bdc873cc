import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from typer.testing import CliRunner

from api import Peaje
from api.cli.app import app
from api.files.workbook.audit import writing
from api.files.workbook.audit.sheets import inputs
from api.service.demo import ensure_demo
from ledger.errors import BadUsage, NotFound, Refusal
from ledger.facts import AgentRegistered
from tests.workbook.ledgers import invoice, minimal, stated
from tests.workbook.office import opened, row_of, values


@pytest.fixture(scope="module")
def location(tmp_path_factory):
    with Peaje.create(path := tmp_path_factory.mktemp("demo") / "demo.db") as peaje:
        ensure_demo(peaje)
    return path


@pytest.fixture(scope="module")
def view(location):
    with Peaje.open(location) as peaje:
        yield peaje.view()


@pytest.fixture(scope="module")
def content(view):
    return view.audit_workbook(2011)


@pytest.fixture
def export(location):
    def run(*arguments):
        command = ["export", *map(str, arguments), "--ledger", str(location)]
        return CliRunner().invoke(app, command, catch_exceptions=False)

    return run


def test_it_names_its_ledger_and_has_the_findings_and_a_chart(view, content):
    sheets = values(content)
    assert row_of(sheets["Summary"], "Ledger root")[1] == view.root.hex()
    assert row_of(sheets["Summary"], "Ledger position")[1].startswith(f"{view.position},")
    assert [row[2] for row in sheets["Findings"][3:]] == [each.message for each in view.check(2011).findings]
    assert ZipFile(BytesIO(content)).read("xl/charts/chart1.xml").count(b"<c:ser>") == 3


def test_each_invoice_leads_to_its_event_and_its_file(view, content):
    sheets = values(content)
    position, file, row, number, *_, amount, _ = sheets["Invoices"][-1]
    event = view.event(int(position))
    assert (event.row, event.fields["invoice"], float(event.fields["amount"])) == (row, number, amount)
    assert event.file.endswith(file)
    assert [event.file, event.sha256] in [line[-2:] for line in sheets["Sources"]]
    assert len(sheets["Invoices"]) - 2 == sum(
        group.lines for group in view.books.snapshot.invoice_totals(2011)
    )


def test_every_step_is_a_formula_of_common_functions(content):
    book = opened(content)
    for name in ("Monthly", "Remuneration", "Shares"):
        assert not [cell for row in book[name].values for cell in row if isinstance(cell, (int, float))]
    texts = " ".join(
        str(cell) for sheet in book for row in sheet.values for cell in row if str(cell).startswith("=")
    )
    common = {"ABS", "DATE", "IF", "INT", "ISBLANK", "LEN", "ROUND", "SIGN", "SUM", "SUMIFS", "SUMPRODUCT"}
    assert set(re.findall(r"([\w.]+)\(", texts)) == common


def test_a_restated_year_shows_its_seal_beside_todays_facts(view):
    sheets = values(view.audit_workbook(2010))
    standing = next(each for each in view.corrections(2010) if each.figure == "CORRDEM")
    _, sealed, today, *_, status = row_of(sheets["Summary"], "CORRDEM")
    assert (sealed, round(today, 2), status) == (
        float(standing.amount.value),
        float(standing.restated),
        "sealed",
    )
    assert standing.restated != standing.amount.value
    assert float(standing.restated) in [row[-1] for row in sheets["Changes"]]


def test_a_month_that_is_not_reported_is_not_zero(view):
    sheets = values(view.audit_workbook(2012))
    assert sheets["Monthly"][-2][2:4] == ["not reported", "not reported"]
    assert row_of(sheets["Summary"], "CORRDEM")[-1] == "provisional"


def test_a_what_if_never_passes_for_the_ledger():
    view = minimal().view()
    supposed = view.supposing(["correction_rate=20%"], 2011)
    assert values(supposed.audit_workbook(2011)) == values(view.audit_workbook(2011))


def test_text_stays_text():
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", "{=1+1}", "<r><t>&</r>", "https://example.org", "_x0041_"]
    agents = [AgentRegistered(agent=text, name=text) for text in texts]
    content = (
        minimal(*agents, *(invoice(text, "2011-01", 1, text) for text in texts)).view().audit_workbook(2011)
    )
    for name in ("Inputs", "Invoices"):
        assert set(texts) <= {cell for row in values(content)[name] for cell in row}
        cells = [cell for row in opened(content)[name].iter_rows() for cell in row]
        assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
        assert all(cell.quotePrefix for cell in cells if cell.value in texts[:4])


def test_too_many_invoices_are_summed_and_it_says_so(monkeypatch):
    monkeypatch.setattr(inputs, "MAX_INVOICE_LINES", 12)
    content = minimal(invoice("second", "2011-01", 9)).view().audit_workbook(2011)
    _, notice, _, january, *others = values(content)["Invoices"]
    assert "has 13 lines" in notice[0]
    assert (january[3:5], len(others)) == ([2, 1000], 11)
    assert opened(content).defined_names["invoices_amount"].value == "Invoices!$E$4:$E$15"


def test_any_other_sheet_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(writing, "MAX_ROWS", 100)
    agents = (AgentRegistered(agent=f"A{number}", name="Agent") for number in range(100))
    with pytest.raises(Refusal, match="The sheet Inputs would pass"):
        minimal(*agents).view().audit_workbook(2011)


def test_a_stated_correction_shows_its_source():
    sheets = values(minimal(stated("CORRDEM", 2011, 5)).view().audit_workbook(2011))
    assert row_of(sheets["Corrections"], "CORRDEM")[1:] == [5, "stated", "Source: synthetic"]


def test_the_command_writes_a_year_as_it_was(export, view, tmp_path):
    first = view.history("CORRDEM", 2010).moves[0]
    export(tmp_path / "2010.xlsx", "--year", 2010, "--as-of", first.position)
    _, amount, *_, status = row_of(values((tmp_path / "2010.xlsx").read_bytes())["Summary"], "CORRDEM")
    assert (amount, status) == (pytest.approx(float(first.new.value), abs=1e-6), "computed")


@pytest.mark.parametrize(
    ("arguments", "error"),
    [(["a.xlsx"], BadUsage), (["a.jsonl", "--year", 2011], BadUsage), (["a.xlsx", "--year", 1999], NotFound)],
)
def test_a_refused_export_leaves_no_file(export, tmp_path, arguments, error):
    with pytest.raises(error):
        export(tmp_path / arguments[0], *arguments[1:])
    assert not list(tmp_path.iterdir())


def test_the_bridge_is_live_formulas(view):
    rows = {row[0].value: row for row in opened(view.audit_workbook(2011))["Revenue"].iter_rows()}
    names = ("REVENUE_DUE", "REVENUE_REAL", "REVENUE_UNREPORTED", "GAP_LOCATION", "GAP_TIMING", "GAP_STATED")
    months = [row for first, row in rows.items() if hasattr(first, "month")]
    assert len(months) == 12
    for cell in (*(rows[name][3] for name in names), *(row[1] for row in months)):
        assert cell.value.startswith("=")
