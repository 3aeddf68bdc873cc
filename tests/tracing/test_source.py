"""From an import to the row and the file behind an event, by every way in."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from api import Peaje
from api.files import excerpt
from api.files.downloads import as_attachment
from api.files.intake import ReadOptions, Upload
from api.service.evidence import restore_into
from api.service.log import LogFilter
from api.service.source_rows import source_rows
from ledger.errors import NotFound, Refusal
from tests.cfe.documents import archive, document, line, saved
from tests.cfe.reading import layout
from tests.cfe.test_importing import FRAME
from tests.http.clients import Api, refusal
from tests.pages.reading import signed_in

RELEASED = Path(__file__).parents[1] / "fixtures" / "release-imports"
HEADER = ("factura", "concepto", "mes", "agente", "importe", "observaciones")
ROWS = [(f"A-{n}", "potencia", "mar-25", "ACERO", f"{n}.000,50", f"<b>ñ{n}</b>") for n in range(1, 11)]
SHEET = "\r\n".join(["Peajes", "", *map(";".join, [HEADER, *ROWS])]).encode("cp1252")


def framed(ledger):
    ledger.import_uploads([Upload(name, text.encode()) for name, text in FRAME.items()])
    return ledger


@pytest.fixture
def ledger():
    return framed(Peaje.in_memory())


def position_of(ledger, text=None, table="invoices"):
    return next(ledger.view().events(LogFilter(table=table, text=text))).position


def test_an_imported_file_comes_back_by_every_way_in(location, peaje, tmp_path):
    with framed(Peaje.create(location)) as ledger:
        ledger.import_uploads([Upload("facturas año.csv", SHEET)])
        at, api, reader = position_of(ledger, "A-6"), Api(ledger), signed_in(ledger, "auditor")
        near = api.auditor.get(f"/v1/events/{at}/source/rows?around=1").json()
        assert near["headings"] == list(HEADER)
        assert [(row["row"], tuple(row["cells"]), row["marked"]) for row in near["rows"]] == [
            (8, ROWS[4], False),
            (9, ROWS[5], True),
            (10, ROWS[6], False),
        ]
        page = reader.page(f"/events/{at}")
        assert "9 A-6 potencia mar-25 ACERO 6.000,50 <b>ñ6</b>" in page.text
        link = next(link.href for link in page.links if link.text == "Download the file")
        for answer in (reader.get(link), api.auditor.get(f"/v1/events/{at}/source")):
            assert answer.content == SHEET
            assert answer.headers["content-type"] == "application/octet-stream"
            assert answer.headers["x-content-type-options"] == "nosniff"
            assert answer.headers["content-disposition"].endswith("UTF-8''facturas%20a%C3%B1o.csv")
        assert signed_in(ledger, "agent", "ACERO").get(link).status_code == 403
        for path in ("source", "source/rows"):
            assert refusal(api.agent.get(f"/v1/events/{at}/{path}")) == (403, "forbidden")
    assert "9  A-6" in peaje(f"source {at} --ledger", location).out
    assert peaje(f"source {at} --to back.csv --ledger", location).code == 0
    assert (tmp_path / "back.csv").read_bytes() == SHEET


def test_a_dry_run_and_a_refusal_keep_nothing(location):
    with framed(Peaje.create(location)) as ledger:
        before = ledger.store.files.sizes()
        assert ledger.import_uploads([Upload("a.csv", SHEET)], dry_run=True).added == 10
        with pytest.raises(Refusal):
            ledger.import_uploads([Upload("a.csv", SHEET.replace(b"ACERO", b"NADIE"))])
        assert ledger.store.files.sizes() == before


def test_a_file_left_out_is_asked_for_and_added_by_importing_it_again(location, peaje, tmp_path):
    (tmp_path / "a.csv").write_bytes(SHEET)
    with framed(Peaje.create(location)) as ledger:
        assert peaje("import a.csv --no-keep-files --ledger", location).code == 0
        at, end = position_of(ledger), ledger.view().position
        text = signed_in(ledger, "auditor").page(f"/events/{at}").text
        assert "Import that same file again" in text
        assert "Download the file" not in text
        assert "Import that same file again" in Api(ledger).auditor.get(f"/v1/events/{at}/source").text
        assert peaje("import a.csv --ledger", location).code == 0
        assert (ledger.evidence.source(at).content, ledger.view().position) == (SHEET, end)


def test_a_ledger_of_the_release_gains_its_file(location):
    restore_into(location, RELEASED / "ledger.jsonl")
    with Peaje.open(location) as ledger:
        at, root = position_of(ledger, "series.csv"), ledger.view().root
        with pytest.raises(NotFound, match="Import that same file again"):
            ledger.evidence.source(at)
        ledger.import_files(RELEASED / "series.csv")
        assert ledger.evidence.source(at).content == (RELEASED / "series.csv").read_bytes()
        assert (ledger.view().root, ledger.evidence.verify().ok) == (root, True)


def test_a_workbook_shows_the_events_own_sheet(ledger):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, rows in {"Primeras": ROWS[:5], "Últimas": ROWS[5:]}.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate([HEADER, *rows]):
                sheet.write_row(number, 0, row)
    ledger.import_uploads([Upload("libro.xlsx", content.getvalue())])
    near = source_rows(ledger, position_of(ledger, "A-6"), around=2)
    assert (near.sheet, near.headings, [row.cells for row in near.rows]) == ("Últimas", HEADER, ROWS[5:8])


def test_a_month_of_readings_shows_its_first_row(ledger):
    days = [(month, day) for month, last in ((3, 31), (4, 30)) for day in range(1, last + 1)]
    hours = [f"ACERO,2025-{month:02}-{day:02} {hour:02}:00,5" for month, day in days for hour in range(24)]
    ledger.import_uploads([Upload("medidor.csv", "\n".join(["agent,start,withdrawn_kwh", *hours]).encode())])
    near = source_rows(ledger, position_of(ledger, "2025-04", "meters"))
    assert [row.cells[1] for row in near.rows if row.marked] == ["2025-04-01 00:00"]


def test_an_electronic_invoice_shows_its_document_and_its_layout(ledger):
    files = {"1.xml": saved(document(1)), "2.xml": saved(document(2, line("2500.00")))}
    ledger.import_uploads([Upload("marzo.zip", archive(files))], ReadOptions(layout=layout()))
    text = signed_in(ledger, "auditor").page(f"/events/{position_of(ledger, 'A-2')}").text
    assert "Peaje por potencia" in text.partition("As it was in the file")[2]
    assert "Nro 2" in text
    assert 'table = "invoices"' in text


def test_a_large_file_is_offered_without_being_opened(ledger, monkeypatch):
    ledger.import_uploads([Upload("a.csv", SHEET)])
    monkeypatch.setattr(excerpt, "MAX_MEGABYTES", 0)
    near = source_rows(ledger, position_of(ledger))
    assert (near.kept, near.rows, "rows are not shown" in near.notice) == (True, (), True)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("a.csv", 'filename="a.csv"'),
        ("..\\..\\b/c.html", 'filename="c.html"'),
        ('a"\r\n;.csv', "filename=\"a__.csv\"; filename*=UTF-8''a%22%3B.csv"),
        ("a\u202evsc.exe", 'filename="avsc.exe"'),
        ("..", 'filename="file"'),
        ("表", "filename=\"file\"; filename*=UTF-8''%E8%A1%A8"),
    ],
)
def test_any_name_makes_a_safe_header(name, header):
    assert as_attachment(name)["Content-Disposition"] == f"attachment; {header}"
