import io
import sqlite3
from collections import deque
from contextlib import closing
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from python_calamine import CalamineWorkbook

from api.service.evidence import verify_export
from api.service.peaje import Peaje
from tests.pages.reading import Page, signed_in

EXAMPLES = Path(__file__).parents[2] / "examples"


def kind_of(address):
    """A section for each year, an explanation for each figure, and one of any other page."""
    parts = urlsplit(address)
    section, name, *_ = [*parts.path.split("/")[1:], ""]
    query = parse_qs(parts.query)
    if section in ("explain", "downloads"):
        return section, name
    return (section, *sorted(query)) if name else (section, *query.get("year", ()), "batch" in query)


def crawl(reader, start):
    """Follow a link of each kind: the demo has thousands that differ only in a month or a key."""
    waiting, kinds = deque([start]), set()
    while waiting:
        response = reader.get(address := waiting.popleft())
        assert response.status_code == 200, address
        if "html" in response.headers["content-type"]:
            yield (page := Page(response))
            for href in (
                link.href for link in page.links if link.href[0] == "/" and "lang=" not in link.href
            ):
                if kind_of(href) not in kinds:
                    kinds.add(kind_of(href))
                    waiting.append(href)


def test_no_link_of_the_demo_leads_to_an_error(auditor):
    pages = list(crawl(auditor, "/?lang=es"))
    sections = {page.url.path.split("/")[1] for page in pages}
    assert sections >= {"explain", "history", "events", "statement", "figures", "changes", "log"}
    assert all(page.form(page.url.path) is not None for page in pages), "each page has its as-of form"


@pytest.mark.parametrize(
    "address", ["/?year=2011", "/generators?year=2010", "/statement?agent=EOL-1&year=2011"]
)
def test_a_number_leads_to_the_explanation_of_that_number(auditor, address):
    page = auditor.page(address)
    # A finding's amount is the money at stake, and leads to the figure to start from.
    at_stake = page.text.partition("Findings")[2].partition("The year's revenue")[0]
    links = {
        (urlsplit(link.href).path.rstrip("0123456789-"), "set=" in link.href): link for link in page.numbers
    }
    for link in (each for each in links.values() if each.text not in at_stake):
        assert link.text in auditor.page(link.href).text, link


def test_as_of_shows_the_past_and_carries_through_every_link(auditor):
    now, then = auditor.page("/?year=2010"), auditor.page("/?year=2010&as_of=1037")
    assert "restated -1,151,000.51" in now.text
    assert "restated -1,151,000.51" not in then.text
    leaving = {link.text for link in then.links if "as_of=1037" not in link.href}
    assert leaving == {"Skip to the content", "Back to the present"}


def test_a_what_if_carries_into_explanations_and_keeps_its_year(auditor):
    page = auditor.page("/?year=2012&set=correction_rate=9%25")
    supposed = next(link for link in page.numbers if link.text == "-3,363,273.47")
    explanation = auditor.page(supposed.href)
    assert "What-if" in explanation.text
    assert "-3,363,273.47" in explanation.text
    assert all(link.href.endswith("set_year=2012") for link in explanation.numbers)


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("/explain/CORDEM/2011", 404, "Did you mean CORRDEM?"),
        ("/explain/FACDEMR/2012-12", 422, "Dec 2012 has no invoice"),
        ("/?year=2011&as_of=yesterday", 400, "not a point in the ledger"),
        ("/?year=2011&as_of=2000-01-01", 404, "2011 is not opened"),
        ("/?year=soon", 400, "year : not valid"),
        ("/?set=rate", 400, "That is not a what-if."),
        ("/changes?since=1040&as_of=1037", 400, "from an earlier point"),
        ("/events/99999", 404, "There is no position 99999"),
        (f"/downloads/proof.json?position={10**30}", 404, "There is no event"),
        ("/log?table=invoice&text=%00", 400, "Did you mean invoices?"),
    ],
)
def test_a_bad_address_gets_a_page_that_names_the_cause(auditor, address, status, words):
    page = auditor.page(address)
    assert page.status == status
    assert words in page.text


def test_the_log_is_searched_and_paged(auditor):
    assert "invoices.csv, row 2" in auditor.page("/log?text=swapped").text
    first = auditor.page("/log?table=invoices&after=0")
    second = auditor.page(next(link.href for link in first.links if link.text == "Newer"))
    assert "A-000100" in first.text
    assert "A-000101" in second.text
    assert "A-000100" not in second.text


def test_a_closing_and_the_ends_of_its_batch_have_pages(auditor):
    assert "sellos CORRDD L500" in auditor.page("/events/1033?lang=es").text
    assert [auditor.page(f"/events/{position}").status for position in (1032, 1034)] == [200, 200]


def test_an_empty_ledger_has_every_section():
    pages = list(crawl(signed_in(Peaje.in_memory(), "transmitter"), "/"))
    assert "No year is opened" in pages[0].text
    assert len(pages) >= 10


@pytest.mark.parametrize(
    ("example", "subject"),
    [
        ("assets", "Activos"),
        ("low-voltage/study", "Baja tensión"),
        ("distribution/deviation", "Distribución"),
        ("distribution/customers", "Distribución"),
    ],
)
def test_other_subjects_are_reached_through_the_same_pages(example, subject):
    peaje = Peaje.in_memory()
    peaje.import_files(EXAMPLES / example)
    pages = list(crawl(signed_in(peaje, "auditor"), "/figures?lang=es"))
    assert any(subject in page.text for page in pages if page.url.path == "/figures")
    assert {"explain", "history", "events"} <= {page.url.path.split("/")[1] for page in pages}


def test_a_transmitter_sees_nothing_of_the_subjects_that_it_does_not_use(auditor):
    text = auditor.page("/figures?year=2011").text + auditor.page("/log").text
    assert not [name for name in ("Distribution", "Low voltage", "Assets", "guarantees") if name in text]


def test_the_downloads_are_what_they_claim(auditor, tmp_path):
    checkpoint = auditor.get("/downloads/checkpoint.txt?as_of=1037").text
    (export := tmp_path / "log.jsonl").write_bytes(auditor.get("/downloads/log.jsonl").content)
    assert verify_export(export, checkpoint).checkpoint == 1037
    assert "first 1037 events are those" in auditor.submit("/verification", checkpoint=checkpoint).text
    assert "CORRDEM,2011,,-984855.46" in auditor.get("/downloads/figures.csv?year=2011").text
    assert "CORRDEM;2011;;-984855,46" in auditor.get("/downloads/figures.csv?year=2011&lang=es").text
    template = io.BytesIO(auditor.get("/downloads/template.xlsx").content)
    assert "facturas" in CalamineWorkbook.from_filelike(template).sheet_names


def test_verification_tells_of_a_ledger_that_was_tampered_with(auditor, tmp_path):
    assert "Verified." in auditor.page("/verification").text
    with closing(sqlite3.connect(tmp_path / "demo.db")) as database:
        [trigger] = database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchone()
        database.execute(f"DROP TRIGGER {trigger}")
    assert f"Verification failed. The trigger {trigger} is gone" in auditor.page("/verification").text
