"""Electronic invoices go into a ledger, and count once."""

from pathlib import Path

import pytest

from api import Peaje
from api.files.intake import ReadOptions, Upload
from api.service.questions import questionnaire
from ledger.errors import Conflict, Refusal
from tests.cfe.documents import BUYER, OTHER, archive, document, envelope, line, saved
from tests.cfe.reading import layout, needs_outside, schema
from tests.pages.reading import signed_in

EXAMPLES = Path(__file__).parents[2] / "examples"
FRAME = {
    "years.csv": "year,regime,currency,return_rate,correction_rate\n2025,2015,USD,0.09,0.06",
    "agents.csv": f"agent,name,rut\nACERO,Aceros del Sur,{BUYER}",
    "indices.csv": "series,month,value\nTC,2025-03,40",
}
SHEET = b"invoice,concept,month,agent,amount\nA-1,power,2025-03,ACERO,1000"


@pytest.fixture
def peaje():
    ledger = Peaje.in_memory()
    ledger.import_uploads([Upload(name, text.encode()) for name, text in FRAME.items()])
    return ledger


def send(peaje, content, name="sent.xml"):
    content = saved(content) if isinstance(content, str) else content
    options = None if name.endswith(".csv") else ReadOptions(layout=layout())
    return peaje.import_uploads([Upload(name, content)], options=options)


def invoiced(peaje):
    return peaje.view().figure("FACDEMR", "2025-03").value


def test_a_later_note_finds_its_invoice_in_the_ledger(peaje):
    send(peaje, archive({"a.xml": document(1), "b.xml": document(2, line("4000"), currency="UYU")}), "a.zip")
    send(peaje, document(1, line("200"), kind=112, period=None, refers=[(111, 1)]))
    assert invoiced(peaje) == 1000 + 100 - 200


@pytest.mark.parametrize(("stored", "kind", "tax"), [("1", 111, 3), ("A-1", 121, 10), ("0001", 121, 10)])
def test_a_note_finds_an_invoice_that_a_spreadsheet_gave_a_shorter_number(peaje, stored, kind, tax):
    send(peaje, SHEET.replace(b"A-1", stored.encode()), "a.csv")
    note = document(9, line("200", tax=tax), kind=kind + 1, period=None, refers=[(kind, 1)])
    assert "under a shorter number" in " ".join(send(peaje, note).notices)
    assert invoiced(peaje) == 800


def test_a_statement_shows_a_note_after_its_invoice_however_that_was_numbered(peaje):
    send(peaje, SHEET.replace(b"A-1", b"A 0001") + b"\n2,power,2025-03,ACERO,7", "a.csv")
    notes = [(7, [(111, 5), (111, 1)]), (8, [(111, 2)])]
    send(peaje, envelope(*(document(at, line(at), kind=112, refers=refers) for at, refers in notes)))
    numbers = [each.invoice for each in peaje.view().statement("ACERO", 2025).invoices]
    assert numbers == ["2", "NC A-8", "A 0001", "NC A-7"]


@pytest.mark.parametrize("order", [1, -1])
def test_an_invoice_in_xml_and_in_a_spreadsheet_counts_once(peaje, order):
    for arguments in [(document(1),), (SHEET, "a.csv")][::order]:
        send(peaje, *arguments)
    assert invoiced(peaje) == 1000


def test_a_file_with_no_revenue_is_counted_in_a_notice_and_records_nothing(peaje):
    position, receipt = peaje.view().position, send(peaje, document(1, receipt=True))
    assert (receipt.position, peaje.evidence.sources()[-1].file) == (position, "indices.csv")
    assert "not revenue: 1" in receipt.notices[0] and peaje.evidence.verify().ok


def test_a_credit_note_of_a_negative_amount_says_that_it_adds(peaje):
    assert "add 10.00 USD to the revenue" in send(peaje, document(1, line("-10"), kind=112)).notices[0]
    assert invoiced(peaje) == 10


def test_a_bad_document_stops_the_whole_import(peaje):
    send(peaje, document(1))
    with pytest.raises(Refusal, match=rf"sent.xml.*{OTHER}.*nota de crédito de e-Factura \(112\) A-3"):
        send(peaje, envelope(document(2), document(3, buyer=OTHER, kind=112)))
    with pytest.raises(Conflict, match=r"a.zip.*b.xml.*e-Factura \(111\) A-1: .*amend=True"):
        send(peaje, archive({"a.xml": document(2), "b.xml": document(1, line("7"))}), "a.zip")
    assert invoiced(peaje) == 1000


def test_a_line_that_a_new_layout_gives_another_concept_is_the_same_line(peaje):
    send(peaje, document(1))
    uploads = [Upload("sent.xml", saved(document(1)))]
    options = ReadOptions(layout=layout(values={"concept": {"potencia": "export"}}))
    with pytest.raises(Conflict):
        peaje.import_uploads(uploads, options)
    peaje.import_uploads(uploads, options, amend=True, reason="It is an export")
    assert invoiced(peaje) == peaje.view().figure("INVOICED_EXPORT", "2025-03", "ACERO").value == 1000


def test_a_debit_note_takes_the_month_of_a_stored_credit_note(peaje):
    send(peaje, document(1, line("200"), kind=112))
    send(peaje, document(5, line("50"), kind=113, period=None, refers=[(112, 1)]), "later.xml")
    assert invoiced(peaje) == -150


@needs_outside
def test_the_manuals_documents_are_valid():
    paths = list((EXAMPLES / "electronic-invoices").glob("*/*.xml"))
    assert len(paths) == 4
    for path in paths:
        schema("EnvioCFE_entreEmpresas" if path.stem == "envelope" else "CFE").validate(str(path))


def test_an_archive_goes_in_over_http_and_through_the_upload_page(peaje):
    user = signed_in(peaje, "transmitter")
    files = [
        [("files", ("a.zip", archive({"a.xml": document(number)}))), (field, ("a.toml", layout().text))]
        for number, field in ((1, "layout_file"), (2, "layout"))
    ]
    assert "Recorded." in user.confirm(user.submit("/upload", files[0]), "/upload").text
    headers = {"Authorization": f"Bearer {peaje.tokens.create('erp', 'transmitter')}", "Idempotency-Key": "1"}
    assert user.post("/v1/imports", files=files[1], headers=headers).json()["added"] == 1
    assert invoiced(peaje) == 2000


def test_an_unknown_buyer_is_asked_about(peaje):
    uploads, options = [Upload("a.xml", saved(document(1, buyer=OTHER)))], ReadOptions(layout=layout())
    with pytest.raises(Refusal) as refused:
        peaje.import_uploads(uploads, options)
    assert questionnaire(peaje, uploads, options, refused.value.problems).is_about_agents
