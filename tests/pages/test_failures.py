import pytest

from ledger.errors import Damaged, StorageError
from tests.pages.reading import Page, Reader

BROWSER = {"Accept": "text/html,*/*"}


@pytest.mark.parametrize(("address", "status"), [("/nothing", 404), ("/explain/CS", 404), ("/close", 405)])
def test_an_address_that_is_no_page_gets_a_page_with_a_way_back(auditor, address, status):
    response = auditor.get(address, headers=BROWSER)
    page = Page(response)
    assert page.status == status
    assert "There is no page at this address." in page.text
    assert "Overview" in [link.text for link in page.links]
    assert "default-src 'none'" in response.headers["content-security-policy"]


def test_an_unknown_address_shows_a_stranger_no_menu(demo):
    page = Page(Reader(demo).get("/nothing", headers=BROWSER))
    assert (page.status, "nav" in page.tags) == (404, False)


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (RuntimeError("SECRET"), 500, "The server failed"),
        (Damaged("SECRET"), 500, "The stored log is damaged"),
        (StorageError("SECRET"), 503, "The database failed"),
    ],
)
def test_a_failure_is_a_page_for_the_reader_and_a_line_in_the_servers_log(
    demo, auditor, monkeypatch, caplog, error, status, words
):
    def failing(*_):
        raise error

    monkeypatch.setattr(demo.store.database, "query", failing)
    page = auditor.page("/")
    assert (page.status, words in page.text, "SECRET" in page.text) == (status, True, False)
    assert "SECRET" in caplog.text
