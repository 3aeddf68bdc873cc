"""`peaje open`, with the browser and the server's loop replaced."""

import socket
import webbrowser
from queue import Queue

import pytest
from fastapi.testclient import TestClient

from api import Peaje
from api.cli.browsing import open_in_browser
from api.http import server


@pytest.fixture
def opened(monkeypatch, capsys):
    """Runs the command, and gives its link and the page that the link leads to."""

    def run(ledger, port=0):
        links, pages = Queue(), []

        def serve(worker, listener, _):
            link = links.get(timeout=60)
            assert link.startswith(f"http://127.0.0.1:{listener.getsockname()[1]}/sign-in?token=")
            with TestClient(worker()) as client:
                pages.append((link, client.get(link)))

        monkeypatch.setattr(webbrowser, "open", links.put)
        monkeypatch.setattr(server, "run", serve)
        open_in_browser(port, str(ledger))
        assert capsys.readouterr().out.strip() == pages[0][0]
        return pages[0]

    return run


def test_it_creates_the_ledger_and_opens_its_first_steps_signed_in(opened, tmp_path):
    _, page = opened(tmp_path / "peaje.db")
    assert (page.status_code, "Abrir el primer año" in page.text) == (200, True)
    with Peaje.open(tmp_path / "peaje.db") as peaje:
        assert peaje.view().position == 0


def test_it_opens_a_ledger_that_is_there_on_another_port_if_its_own_is_taken(opened, demo, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        link, page = opened(tmp_path / "demo.db", port := taken.getsockname()[1])
    assert f":{port}/" not in link
    assert f"Año tarifario {demo.view().years[-1]}" in page.text
