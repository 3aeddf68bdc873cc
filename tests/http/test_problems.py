"""Every error is an RFC 9457 problem, and the manual lists its code."""

import re

import pytest
from fastapi.testclient import TestClient

from api import Peaje
from api.http.problems import CODES
from ledger.errors import PeajeError, StorageError
from tests.http.clients import ROOT, Api, agent, invoice, post_events, refusal, upload


def family(kind):
    return [member for child in kind.__subclasses__() for member in (child, *family(child))]


def test_every_error_has_a_status_and_a_line_in_the_manual():
    assert {kind.code for kind in family(PeajeError)} <= CODES.keys()
    listed = re.findall(
        r"^\| (\d{3}) \| `([a-z-]+)` \|", (ROOT / "docs/engineer/api.md").read_text("utf-8"), re.M
    )
    assert listed == [(str(status), code) for code, (status, _) in CODES.items()]


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("/v1/nothing", (404, "not-found")),
        ("/v1/figures", (422, "invalid-request")),
        ("/v1/figures?period=June", (400, "bad-usage")),
        ("/v1/figures?period=2011&period=2012", (400, "bad-usage")),
        ("/v1/figures?period=2011&as_of=yesterday", (400, "bad-usage")),
        ("/v1/figures?period=2011&as_of=", (422, "invalid-request")),
        ("/v1/figures?period=2011&as_of=99999", (404, "not-found")),
        ("/v1/figures?period=2011&name=NOTHING", (404, "not-found")),
        ("/v1/years/2030/report", (404, "not-found")),
        ("/v1/years/99999/report", (422, "invalid-request")),
        ("/v1/events?limit=1001", (422, "invalid-request")),
    ],
)
def test_a_bad_read_is_refused(still_api, path, expected):
    assert refusal(still_api.auditor.get(path)) == expected


def test_a_wrong_method_is_told_the_right_ones(api):
    response = api.transmitter.delete("/v1/events")
    assert (refusal(response), response.headers["Allow"]) == ((405, "method-not-allowed"), "GET, POST")


def test_a_parameter_is_never_passed_over(api):
    [problem] = api.auditor.get("/v1/figures?period=2011&asof=1031").json()["problems"]
    assert (problem["column"], problem["suggestion"]) == ("asof", "as_of")
    before = api.position
    assert refusal(api.regulator.post("/v1/years/2011/close?dry_run=true")) == (400, "bad-usage")
    as_a_form = api.regulator.post("/v1/years/2011/close", data={"dry_run": "true"})
    assert "application/json" in as_a_form.json()["problems"][0]["message"]
    assert refusal(upload(api.transmitter, {"a.csv": "agent,name\nA,B"}, dryrun="1")) == (
        422,
        "invalid-request",
    )
    assert api.position == before


def test_text_that_is_not_unicode_is_refused(api):
    body = b'{"events": [{"type": "AgentRegistered", "agent": "A", "name": "\\ud800"}]}'
    response = api.transmitter.post("/v1/events", content=body, headers={"Content-Type": "application/json"})
    assert refusal(response) == (422, "invalid-request")


def test_a_body_past_the_limit_is_refused_whether_or_not_it_says_its_size():
    with Peaje.in_memory() as peaje:
        api = Api(peaje, max_upload_bytes=1000)
        assert refusal(upload(api.transmitter, {"a.csv": "x" * 1000})) == (413, "too-large")
        assert refusal(post_events(api.transmitter, *[invoice()] * 20)) == (413, "too-large")
        assert refusal(api.transmitter.post("/v1/events", content=iter([b" " * 600] * 2))) == (
            413,
            "too-large",
        )
        assert post_events(api.transmitter, agent("A")).status_code == 200


@pytest.mark.parametrize(
    ("error", "expected"),
    [(StorageError("SECRET is gone."), (503, "storage")), (RuntimeError("SECRET"), (500, "internal"))],
)
def test_a_failure_tells_the_caller_nothing_of_the_server(api, monkeypatch, error, expected):
    def failing(*_):
        raise error

    monkeypatch.setattr(api.peaje.store.database, "query", failing)
    response = TestClient(api.app, raise_server_exceptions=False).get("/v1/status")
    assert refusal(response) == expected
    assert "SECRET" not in response.text


def test_an_option_given_twice_writes_nothing(api):
    before = api.position
    response = upload(api.transmitter, {"a.csv": "agent,name\nA,B"}, dry_run=["true", "false"])
    assert (refusal(response), api.position) == ((400, "bad-usage"), before)


def test_a_broken_form_is_refused(still_api):
    headers = {"Content-Type": "multipart/form-data; boundary=x"}
    response = still_api.transmitter.post("/v1/imports", content=b"no parts", headers=headers)
    assert refusal(response) == (400, "bad-usage")


@pytest.mark.parametrize(
    ("body", "column", "suggestion"),
    [
        ({"events": [invoice()], "dry-run": True}, "dry-run", "dry_run"),
        ({"events": [invoice(curency="USD")]}, "curency", "currency"),
        ({"events": [invoice(type="TollInvoice")]}, "type", "TollInvoiced"),
        ({"events": [invoice(type="invoices")]}, "type", "TollInvoiced"),
    ],
)
def test_a_misnamed_field_or_event_is_told_the_nearest_name(still_api, body, column, suggestion):
    [problem] = still_api.transmitter.post("/v1/events", json=body).json()["problems"]
    assert (problem["column"], problem["suggestion"]) == (column, suggestion)


def test_under_v1_even_a_browser_gets_a_problem(still_api):
    response = still_api.auditor.get("/v1/nothing", headers={"Accept": "text/html"})
    assert refusal(response) == (404, "not-found")


def test_a_path_sent_in_place_of_a_file_is_told_how_to_send_one(still_api):
    response = still_api.transmitter.post("/v1/imports", files={"files": (None, "invoices.csv")})
    assert "files=@" in response.json()["problems"][0]["message"]
