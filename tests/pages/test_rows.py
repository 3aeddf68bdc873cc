"""The forms that add and amend a row, and the copy that opens a year."""

from decimal import Decimal
from pathlib import Path

import pytest

from api import Peaje
from api.files.intake import Upload
from api.language.language import Language
from api.language.spanish import Spanish
from api.pages.fields import as_typed
from api.service.log import LogFilter
from api.service.rows import table_named, typed_row
from ledger.facts import TABLES
from tests.pages.reading import Page, signed_in

EXAMPLES = Path(__file__).parents[2] / "examples"
INVOICES = "/tables/invoices/row"
INVOICE = {"invoice": "F-1", "concept": "power", "month": "mar 2025", "agent": "DIST", "amount": "1.234"}


@pytest.fixture
def peaje():
    made = Peaje.in_memory()
    made.import_files(EXAMPLES / "year")
    return made


@pytest.fixture
def analyst(peaje):
    reader = signed_in(peaje, "transmitter")
    reader.get("/log?lang=es")
    return reader


def send(reader, action, cells, **fields):
    return reader.submit(action, **{f"row.{name}": text for name, text in cells.items()}, **fields)


def invoice(peaje, number):
    return list(peaje.view().events(LogFilter(table="invoices", text=number, in_force=True)))


def test_a_row_is_read_in_spanish_previewed_and_then_recorded(peaje, analyst):
    preview = send(analyst, INVOICES, INVOICE, then="/months/2025-03")
    assert "1.234,00" in preview.text and not invoice(peaje, "F-1")
    done = analyst.confirm(preview, INVOICES)
    [row] = invoice(peaje, "F-1")
    assert (row.event.amount, row.event.month, row.actor) == (Decimal(1234), "2025-03", "transmitter-0")
    assert (done.url.path, "Registrado." in done.text) == ("/months/2025-03", True)


def test_the_same_digits_are_read_the_english_way_on_an_english_page(peaje):
    reader = signed_in(peaje, "transmitter")
    reader.confirm(send(reader, INVOICES, INVOICE | {"amount": "1.230"}), INVOICES)
    assert invoice(peaje, "F-1")[0].event.amount == Decimal("1.23")


@pytest.mark.parametrize(
    ("column", "text"),
    [("amount", "mucho"), ("amount", ""), ("month", "2031-01"), ("month", "13/13"), ("agent", "DISTT")],
)
def test_a_slip_is_said_beside_its_field_and_the_form_keeps_what_was_typed(analyst, column, text):
    page = send(analyst, INVOICES, INVOICE | {column: text})
    assert page.status == 422
    assert [name for name, each in page.inputs.items() if "aria-invalid" in each] == [f"row.{column}"]
    assert (page.inputs[f"row.{column}"]["value"], page.inputs["row.invoice"]["value"]) == (text, "F-1")


def test_a_new_row_never_replaces_one_with_its_key_and_leads_to_amending_it(peaje, analyst):
    page = send(analyst, INVOICES, INVOICE | {"invoice": "A-0001"}, reason="x")
    assert (page.status, "Permitir" in page.text) == (409, False)
    [address] = (each.href for each in page.links if each.text == "Corregir la fila registrada")
    assert analyst.page(address).inputs["row.amount"]["value"] == "7.135.354,16"


def test_a_number_with_the_other_marks_is_read_if_it_can_be_only_one(analyst):
    assert "DIST 5.600.000,00" in send(analyst, INVOICES, INVOICE | {"amount": "5,600,000.00"}).text
    assert (
        "se esperaba un número como 1.234,56" in send(analyst, INVOICES, INVOICE | {"amount": "5,6,0"}).text
    )


def test_a_figure_can_be_stated_by_the_title_that_the_pages_show(analyst):
    cells = {"figure": "ingreso tarifario estimado del año", "period": "2025", "value": "12", "source": "x"}
    assert "IT_EXPECTED 2025 12" in send(analyst, "/tables/figures/row", cells).text


def test_a_table_is_narrowed_to_an_agent_and_a_month_and_gives_their_sum(analyst):
    text = analyst.page("/tables/invoices?agent=CEMENTO&month=mayo").text
    assert "Filas: 1 · Suma: 18.092,00 USD" in text


def test_an_amendment_keeps_its_key_and_needs_the_row_that_is_in_force(peaje, analyst):
    [old] = invoice(peaje, "A-0001")
    assert analyst.page(f"{INVOICES}?position={old.position}").inputs["row.amount"]["value"] == "7.135.354,16"
    how = {"position": old.position, "reason": "Mal digitada"}
    analyst.confirm(send(analyst, INVOICES, INVOICE | {"month": "2025-01"}, **how), INVOICES)
    [new] = invoice(peaje, "A-0001")
    assert (new.replaces, new.event.amount, invoice(peaje, "F-1")) == (old.position, Decimal(1234), [])
    assert send(analyst, INVOICES, INVOICE, **how).status == 409
    assert analyst.page(f"/tables/agents/row?position={new.position}").status == 404


def test_amending_one_line_of_an_invoice_leaves_the_others(peaje, analyst):
    lines = (
        "invoice,concept,line,month,agent,amount\nL-1,power,1,2025-03,DIST,10\nL-1,power,2,2025-03,DIST,20\n"
    )
    peaje.import_uploads([Upload("lines.csv", lines.encode())])
    second = invoice(peaje, "L-1")[1].position
    analyst.confirm(send(analyst, INVOICES, INVOICE, position=second, reason="x"), INVOICES)
    assert [each.event.amount for each in invoice(peaje, "L-1")] == [10, 1234]


def test_a_preview_that_is_overtaken_is_shown_again(peaje, analyst):
    preview = send(analyst, INVOICES, INVOICE)
    peaje.import_files(EXAMPLES / "december")
    assert (analyst.confirm(preview, INVOICES).status, invoice(peaje, "F-1")) == (409, [])


def test_a_closed_year_asks_before_it_is_restated(demo, transmitter):
    late = INVOICE | {"month": "2010-03", "amount": "5"}
    refused = send(transmitter, INVOICES, late)
    assert (refused.status, "restate" in refused.inputs) == (409, True)
    assert "This restates 2010." in send(transmitter, INVOICES, late, restate="on", reason="Late").text


def test_every_table_has_a_listing_and_a_form_with_each_of_its_columns(analyst):
    for name, table in TABLES.items():
        form, listing = analyst.page(f"/tables/{name}/row"), analyst.page(f"/tables/{name}")
        assert (form.status, listing.status) == ((200, 200) if table.importable else (404, 404)), name
        names = {*form.inputs, *(each.name for each in form.selects)}
        assert not table.importable or names >= {f"row.{column}" for column in table.columns}, name


@pytest.mark.parametrize(
    "example",
    ["year", "assets", "indexation", "low-voltage/study", "distribution/customers", "distribution/deviation"],
)
@pytest.mark.parametrize(("language", "mark"), [(Spanish(), "comma"), (Language(), "point")])
def test_a_form_sent_back_untouched_is_the_same_row(example, language, mark):
    peaje = Peaje.in_memory()
    peaje.import_files(EXAMPLES / example)
    for event in list(peaje.view().events())[::3]:
        shape = table_named(event.table)
        cells = {each.name: as_typed(each, event.fields.get(each.name), language) for each in shape.fields}
        assert typed_row(shape, cells, mark).drafts[0].fact == event.event


def test_a_table_is_sorted_across_its_pages_and_its_download_uploads_again(peaje, analyst):
    page = analyst.page("/tables/invoices?order=amount")
    assert page.text.index("18.092,00") < page.text.index("180.919,95") < page.text.index("7.135.354,16")
    for name in ("invoices", "years", "contracts", "figures"):
        file = Upload(f"{name}.csv", analyst.get(f"/tables/{name}?download=1").content)
        receipt = peaje.import_uploads([file], dry_run=True)
        assert (receipt.added, receipt.skipped > 0) == (0, True), name


def test_a_new_year_copies_what_was_set_and_not_what_happened(peaje, analyst):
    stated = b"figure,period,value,source\nCORRDEM,2025,5,synthetic\n"
    later = b"month,substage,avnr,caoym\n2025-07,L500,100,200\n"
    peaje.import_uploads([Upload("figures.csv", stated), Upload("remuneration.csv", later)])
    offered = analyst.get("/new-year").text
    assert 'value="POT2" checked' in offered and 'value="CORRDEM" >' in offered
    preview = analyst.submit("/new-year", year="2025", copy=["remuneration", "generators", "POT2"])
    analyst.confirm(preview, "/new-year")
    rows = list(peaje.view().events(LogFilter(period=2026)))
    assert {each.table for each in rows} == {"years", "remuneration", "generators", "figures"}
    assert [each.fields["figure"] for each in rows if each.table == "figures"] == ["POT2"]
    [l500] = (each.event for each in rows if each.fields.get("substage") == "L500")
    assert (l500.month, l500.avnr) == ("2026-01", 100)
    assert analyst.submit("/new-year", year="2025").status == 409


def test_a_month_says_what_it_has_and_lacks(peaje):
    reader = signed_in(peaje, "transmitter")
    may, december = reader.page("/months/2025-05").text, reader.page("/months/2025-12").text
    assert "power 2 2 7,153,446.16 USD" in may and "Open errors: 1" in may
    assert "demand invoices Needed for CORRDEM" in december and "performance Needed for CORRDD" in december
    peaje.import_files(EXAMPLES / "december")
    assert "No correction is waiting" in reader.page("/months/2025-12").text


def test_a_months_upload_says_when_its_rows_are_of_another_month(peaje):
    reader, file = (
        signed_in(peaje, "transmitter"),
        (EXAMPLES / "december/facturas.csv").read_text("utf-8-sig"),
    )
    assert "also record rows of Dec 2025" in reader.upload(file, month="2025-11").text
    assert "also record" not in reader.upload(file, month="2025-12").text


def test_a_form_leads_on_to_no_other_site(analyst):
    preview = send(analyst, INVOICES, INVOICE, then="//example.org")
    assert Page(analyst.post(INVOICES, data=preview.form(INVOICES))).url.path == "/changes"
