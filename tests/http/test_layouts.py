"""Layouts, the expected position and the names of options over HTTP."""

import json

from api.http.problems import problem
from ledger.errors import Problem
from tests.http.clients import invoice

FILE = ("files", ("f.csv", b"invoice,concept,month,agent,amount\nX-1,power,2011-12,GC-150,100.00\n"))
LAYOUT = 'table = "invoices"\n'


def test_a_layout_is_a_file_a_text_or_a_kept_name_and_never_a_path(api, tmp_path):
    def post(*files, **data):
        return api.transmitter.post(
            "/v1/imports", files=[FILE, *files], data=data, headers={"Idempotency-Key": repr(data)}
        )

    assert post(("layout", ("erp.toml", LAYOUT.encode("utf-16"))), keep_layout="erp").json()["added"] == 2
    assert [each["text"] for each in api.auditor.get("/v1/layouts").json()] == [LAYOUT]
    assert [post(layout=given).json()["skipped"] for given in ("erp", LAYOUT)] == [1, 1]
    (tmp_path / "erp.toml").write_text(LAYOUT)
    assert post(layout=str(tmp_path / "erp.toml")).status_code == 404
    assert api.transmitter.post("/v1/layouts/erp/withdraw", json={"reason": "unused"}).json()["voided"] == 1
    assert api.auditor.get("/v1/layouts").json() == []


def test_a_write_expects_a_position_and_a_refusal_names_fields(api):
    def post(amount, **body):
        return api.transmitter.post("/v1/events", json={"events": [invoice(amount=amount)], **body})

    position = api.position
    assert post("5", expected_position=position).json()["sums"][0]["amount"] == "5"
    assert post("5", expected_position=position).status_code == 409
    assert post("6").json()["problems"][0]["message"].endswith("use amend=true with the field reason")


def test_a_problems_layouts_are_a_field_of_their_own():
    body = json.loads(problem("refused", "No.", [Problem("one", layout=LAYOUT)], layouts=(LAYOUT,)).body)
    assert body["layouts"] == [LAYOUT]
    assert list(body["problems"][0]) == ["message", "file", "sheet", "row", "column", "value", "suggestion"]
