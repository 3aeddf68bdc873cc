"""The ways that documents are saved and packed, the limits on them, and the way back from an event."""

import re
import struct
from codecs import BOM_UTF8
from hashlib import sha256
from zipfile import ZIP_BZIP2

import pytest

from api.files.intake import Upload
from api.files.reading.cfe import archive as unpacking
from api.files.reading.cfe import document_at, is_electronic, sniffing
from tests.cfe.documents import NAMESPACE, SIGNATURE, archive, document, envelope, line, saved
from tests.cfe.reading import accepted, read, refusal
from tests.reading.files import workbook

ACKNOWLEDGEMENT = f'<ACKSobre xmlns="{NAMESPACE}"><Caratula><CantCFE>3</CantCFE></Caratula></ACKSobre>'
ONE = document(1, line("1000", "Trasmisión"))
PREFIXED = re.sub("<(/?)", r"<\1ns0:", ONE.replace(SIGNATURE, "")).replace("xmlns=", "xmlns:ns0=")


@pytest.mark.parametrize(
    "content",
    [
        saved(ONE),
        saved(ONE, "utf-8"),
        saved(ONE, "utf-16"),
        BOM_UTF8 + saved(ONE, "utf-8"),
        BOM_UTF8 + saved(ONE).decode("latin-1").encode(),
        saved(ONE).decode("latin-1").encode(),
        ONE.encode("latin-1"),
        saved(ONE, "utf-8").replace(b"Calle", b"Ca\xf1ada"),
        saved(ONE, "utf-8").decode().encode("latin-1"),
        b"\r\n" + saved(PREFIXED),
        saved(re.sub(r">([^<]+)<", ">\r\n  \\1\r\n<", ONE)),
        saved(envelope(ONE, between_firms=False)),
        saved(envelope(f"{ONE}<Adenda>{document(2)}</Adenda>")),
        archive({"a/b.zip": archive({"c.zip": archive({"no suffix": ONE})})}),
    ],
    ids=lambda content: sha256(content).hexdigest()[:4] if not content.startswith(b"PK") else "zip",
)
def test_however_it_was_saved(content):
    assert is_electronic(Upload("file", content))
    assert accepted(content, values={"concept": {"trasmision": "power"}}).amounts == ["1000"]


def test_both_envelopes_are_valid():
    assert len(accepted(envelope(document(1)), envelope(document(2), between_firms=False)).facts) == 2


def test_tables_are_left_to_their_own_reader():
    book = workbook({"a": [["b"]]})
    for name, content in (
        ("a.xml", b"agent,name"),
        ("a.zip", book),
        ("a.xlsx", book[:200]),
        ("a.xls", b"<html>"),
    ):
        assert not is_electronic(Upload(name, content))


def test_litter_is_counted_and_spreadsheets_are_named():
    litter = {"a.pdf": b"%PDF", "ack.xml": ACKNOWLEDGEMENT, "__MACOSX/._1.xml": b"\0\5", "empty/": b""}
    tables = {"more.csv": b"a,b", "more.xlsx": workbook({"a": [["b"]]})}
    result = accepted(archive({"1.xml": document(), **litter, **tables}), saved(ACKNOWLEDGEMENT))
    assert result.amounts == ["1000"]
    assert "not electronic invoices: 4" in result.notices
    assert "It has 2: more.csv, more.xlsx" in result.notices
    assert "has no electronic invoice" in refusal(archive(tables))


def test_every_bad_document_is_listed():
    bad = [document(number, totals={"MntNetoIVATasaBasica": 1}) for number in (1, 2)]
    problems = read(
        archive({"cut.xml": saved(document())[:500], "two.xml": envelope(*bad), "0.xml": b""})
    ).problems
    assert [re.findall(r"\w+\.xml|A-\d", each) for each in problems] == [
        ["cut.xml"],
        ["0.xml"],
        ["two.xml", "A-1"],
        ["two.xml", "A-2"],
    ]


def understated():
    content = bytearray(archive({"1.xml": saved(document()) + b" " * 10**7}))
    struct.pack_into("<I", content, content.rindex(b"PK\1\2") + 24, 5000)
    return bytes(content)


def with_password():
    content = bytearray(archive({"1.xml": document()}))
    content[content.rindex(b"PK\1\2") + 8] |= 1
    return bytes(content)


def holding(inside):
    return saved(document().replace("<eFact>", f"<eFact>{inside}"))


REFUSED = {
    "declares a DTD": lambda: saved('<!DOCTYPE CFE [<!ENTITY a "1">]>' + document().replace(">1<", ">&a;<")),
    "a DTD or entities": lambda: saved('<!DOCTYPE CFE SYSTEM "absent.dtd">' + document()),
    "nested more than 32 deep": lambda: holding("<a>" * 100_000),
    "50000 elements": lambda: holding("<a/>" * 50_001),
    "more than 5 MB": lambda: holding(" " * 6 * 2**20),
    "archives nested more than 3": lambda: archive(
        {"2": archive({"3": archive({"4": archive({"x": ONE})})})}
    ),
    "is damaged": understated,
    "cannot be unpacked": lambda: archive({"1.xml": ONE})[:-30],
    "has a password": with_password,
    "(deflate)": lambda: archive({"1.xml": ONE}, ZIP_BZIP2),
    "more.rar: is an archive": lambda: archive({"more.rar": b"Rar!"}),
    "outside the namespace": lambda: saved(document().replace(NAMESPACE, "urn:other")),
    "not an envelope": lambda: saved(f"<Lote>{document()}</Lote>"),
    "announces '2' documents": lambda: saved(envelope(document()).replace("<CantCFE>1", "<CantCFE>2")),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_is_refused_with_its_cause(cause):
    assert cause in refusal(REFUSED[cause]())


@pytest.mark.parametrize(
    ("module", "limit", "value", "cause"),
    [
        (sniffing, "MAX_ENTRIES", 1, "entries"),
        (unpacking, "MAX_ENTRIES", 5, "entries"),
        (unpacking, "MAX_UNPACKED_BYTES", 30_000, "unpacks to more than"),
    ],
)
def test_the_limits_count_inner_archives_too(monkeypatch, module, limit, value, cause):
    inner = archive({"a.pdf": b"a" * 10_000, "b.pdf": b"b" * 10_000})
    monkeypatch.setattr(module, limit, value)
    assert cause in refusal(archive({"a.zip": inner, "b.zip": inner}))


@pytest.mark.parametrize(("count", "sources"), [(3, 4), (120, 2)])
def test_every_event_leads_back_to_its_line(count, sources):
    files = {
        f"in/{n}.xml": envelope(document(n, receipt=True), document(n, line(1, "Redondeo", tax=6), line(n)))
        for n in range(1, count + 1)
    }
    uploads = {"1.zip": archive(files), "2.xml": saved(document(999, line(999)))}
    found = accepted(*uploads.values()).found
    assert len(found) == sources
    assert sum(source.layout is not None for source, _, _ in found) == (sources if count == 3 else 1)
    for source, rows, _ in found:
        assert source.sha256 == sha256(uploads[source.file]).hexdigest()
        for row, fact in (rows[0], rows[-1]):
            excerpt = document_at(uploads[source.file], source.sheet, row)
            assert excerpt.document == f"e-Factura (111) {fact.invoice}"
            assert excerpt.path == (f"in/{fact.amount}.xml" if source.file == "1.zip" else None)
            assert excerpt.lines[excerpt.marked][-1] == str(fact.amount)
    assert document_at(uploads["2.xml"], None, 2) is None
