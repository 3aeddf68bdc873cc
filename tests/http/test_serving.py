"""peaje serve, as a real process on a loopback port of its own."""

import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import Mock

import pytest

from api import Peaje
from api.http.server import is_loopback
from api.service.demo import ensure_demo
from tests.http.clients import PATIENCE_SECONDS, agent, invoice, post_events, refusal, run_peaje, serving


def secret_in(link):
    return link.partition("/sign-in?token=")[2]


def test_the_link_can_do_everything_and_dies_with_its_server(demo_path):
    with serving(demo_path, "--workers", "2") as server:
        link = server.link()
        with server.client() as browser:
            assert browser.get(link, follow_redirects=True).status_code == 200
        with server.client(secret_in(link)) as client:
            assert post_events(client, invoice()).json()["added"] == 1
            assert client.post("/v1/years/2011/close").status_code == 200
        server.process.send_signal(signal.SIGINT)
        _, logged = server.process.communicate(timeout=PATIENCE_SECONDS)
        assert server.process.returncode == 0 and secret_in(link) not in logged and "Traceback" not in logged
    with serving(demo_path, "--no-link") as server, server.client(secret_in(link)) as client:
        assert refusal(client.get("/v1/status")) == (401, "unauthenticated")
        server.process.terminate()
        assert server.link() == ""
    assert [path.name for path in Path(demo_path).parent.iterdir()] == ["demo.db"]


@pytest.mark.parametrize(("address", "offered"), [("127.0.0.1", True), ("::1", True), ("0.0.0.0", False)])
def test_only_loopback_gets_a_link(address, offered):
    assert is_loopback(Mock(getsockname=lambda: (address, 8000))) == offered


def test_a_write_protected_ledger_is_read_and_left_as_it_was(demo_path):
    Path(demo_path).chmod(0o444)
    before = Path(demo_path).read_bytes()
    with serving(demo_path) as server, server.client(secret_in(server.link())) as client:
        assert client.get("/v1/figures?period=2011").json()
        assert post_events(client, invoice(), dry_run=True).json()["effects"]
        for key in (None, "k"):
            assert refusal(post_events(client, invoice(), key=key)) == (403, "read-only")
    assert Path(demo_path).read_bytes() == before


def test_a_port_in_use_and_a_missing_ledger_are_said_plainly(demo_path, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = run_peaje(demo_path, "serve", "--port", str(taken.getsockname()[1]))
    absent = run_peaje(tmp_path / "absent.db", "serve", "--port", "0")
    assert (busy.returncode, busy.stdout) == (absent.returncode, absent.stdout) == (1, "")
    assert busy.stderr.startswith("Cannot listen on 127.0.0.1") and "peaje init" in absent.stderr


def test_servers_on_one_postgresql_share_writes_keys_and_revocations_at_once(postgres_location):
    with Peaje.create(postgres_location) as peaje:
        ensure_demo(peaje)
        token = peaje.tokens.create("ana", "transmitter")
        # Two servers, so that each request is sure to reach a process other than the last one's.
        with (
            serving(postgres_location, "--workers", "2") as first,
            serving(postgres_location) as second,
            first.client(token) as one,
            second.client(token) as other,
        ):
            seen = [other.get("/v1/figures?period=2011").text]
            for number, (writer, reader) in enumerate([(one, other), (other, one)] * 2):
                receipt = post_events(writer, invoice(f"X-{number}")).json()
                figures = reader.get("/v1/figures?period=2011")
                assert int(figures.headers["Peaje-Position"]) == receipt["position"]
                assert figures.text not in seen
                seen.append(figures.text)

            with ThreadPoolExecutor(8) as threads:
                answers = list(threads.map(lambda to: post_events(to, agent("A"), key="k"), [one, other] * 4))
            assert {(each.json()["added"], each.json()["position"]) for each in answers} == {
                (1, receipt["position"] + 3)
            }

            peaje.tokens.revoke("ana")
            assert {each.get("/v1/status").status_code for each in (one, other)} == {401}
