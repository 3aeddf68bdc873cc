"""Imports, typed events, voiding, closing and carrying."""

from dataclasses import fields

import pytest

from api.files.reading import ReadOptions
from api.http.bodies import ImportRequest
from ledger.facts import TABLES
from tests.http.clients import ROOT, agent, invoice, post_events, refusal, upload

HEADER = "invoice;concept;month;agent;amount\n"


def last_event(api):
    return api.auditor.get(f"/v1/events/{api.position - 1}").json()


def post_amount(api, literal):
    body = '{"events": [{"type": "IndexPublished", "series": "X", "month": "2030-01", "value": %s}]}'
    headers = {"Content-Type": "application/json"}
    return api.transmitter.post("/v1/events", content=body.replace("%s", literal), headers=headers)


def test_files_become_one_batch_by_the_tokens_name(empty_api):
    folder = ROOT / "tests" / "cases" / "corrections" / "input"
    files = {path.name: path.read_text("utf-8") for path in folder.iterdir()}
    preview = upload(empty_api.transmitter, files, dry_run="true", reason="").json()
    assert preview["effects"] and empty_api.position == 0
    assert upload(empty_api.transmitter, files).json()["added"] == preview["added"] == empty_api.position - 2
    status = empty_api.auditor.get("/v1/status").json()
    assert (status["batches"], status["last_actor"]) == (1, "transmitter")
    assert upload(empty_api.transmitter, files).json()["skipped"] == preview["added"]


def test_a_refusal_lists_each_bad_row_and_writes_nothing(api):
    before = api.position
    rows = "A;power;2011-06;GC-150;1\nB;power;2011-06;GC-15;1\nC;power;2011-13;GC-150;1"
    response = upload(api.transmitter, {"a.csv": HEADER + rows})
    assert refusal(response) == (422, "refused")
    found = [(at["file"], at["row"], at["column"]) for at in response.json()["problems"]]
    assert found == [("a.csv", 3, "agent"), ("a.csv", 4, "month")]
    assert api.position == before


def test_an_import_takes_every_reading_option(api):
    assert {field.name for field in fields(ReadOptions)} <= ImportRequest.model_fields.keys()
    files = {"a.csv": HEADER + "A;power;2011-06;GC-150;3.000"}
    assert refusal(upload(api.transmitter, files)) == (422, "refused")
    upload(api.transmitter, files, decimal="comma")
    assert last_event(api)["fields"]["amount"] == "3000"


def test_a_change_needs_amend_and_a_closed_year_restate(api):
    post_events(api.transmitter, invoice())
    assert refusal(post_events(api.transmitter, invoice(amount="2"))) == (409, "conflict")
    assert refusal(post_events(api.transmitter, invoice(amount="2"), amend=True)) == (400, "bad-usage")
    assert post_events(api.transmitter, invoice(amount="2"), amend=True, reason="Typo").json()["amended"] == 1
    late = invoice("X-2", month="2010-06")
    assert refusal(post_events(api.transmitter, late)) == (409, "closed-year")
    assert post_events(api.transmitter, late, restate=True, reason="Late").json()["restates"] == [2010]


def test_every_fact_of_the_log_can_be_posted_as_it_is_listed(api, empty_api):
    first_batch = api.auditor.get("/v1/events?batch=1&limit=1000").json()
    rest = api.auditor.get(f"/v1/events?batch=1&after={first_batch['next']}").json()
    events = [{"type": each["type"], **each["fields"]} for each in first_batch["events"] + rest["events"]]
    position = post_events(empty_api.transmitter, *events).json()["position"]
    original = api.auditor.get(f"/v1/figures?period=2011&as_of={position}").json()
    assert empty_api.auditor.get("/v1/figures?period=2011").json() == original != []


def test_each_importable_table_has_an_event_and_no_decision_has(api):
    schemas = api.anonymous.get("/openapi.json").json()["components"]["schemas"]
    types = schemas["EventsRequest"]["properties"]["events"]["items"]["discriminator"]["mapping"]
    assert types.keys() == {table.kind.__name__ for table in TABLES.values() if table.importable}
    closing = {"type": "YearClosed", "year": 2011, "seals": []}
    assert refusal(post_events(api.transmitter, closing)) == (422, "invalid-request")


@pytest.mark.parametrize(
    ("literal", "stored"),
    [
        ("0.1", "0.1"),
        ("12345678901234567.123456789012345678", "12345678901234567.123456789012345678"),
        ("9007199254740993", "9007199254740993"),
        ("1.50e3", "1500"),
        ('"7.10"', "7.1"),
    ],
)
def test_a_json_number_is_taken_exactly(api, literal, stored):
    post_amount(api, literal).raise_for_status()
    assert last_event(api)["fields"]["value"] == stored


def test_a_json_number_that_cannot_be_taken_exactly_is_refused(api):
    before = api.position
    for literal in ("1e999999999999", "1e-41", "1" * 19, "true", "null", '"1,5"', '"NaN"'):
        assert refusal(post_amount(api, literal)) == (422, "invalid-request")
    for literal in ("NaN", "-Infinity", '1, "value": 2', "1" * 5000, "[" * 100_000):
        assert refusal(post_amount(api, literal)) == (400, "bad-usage")
    assert api.position == before


def test_invalid_events_are_named_by_row_and_column(api):
    response = post_events(api.transmitter, agent("A"), invoice(month="June"), invoice(amuont="1"))
    assert [(at["row"], at["column"]) for at in response.json()["problems"]] == [(2, "month"), (3, "amuont")]


def test_the_actor_cannot_be_chosen(api):
    assert refusal(post_events(api.transmitter, agent("A"), actor="regulator")) == (422, "invalid-request")


def test_a_voided_fact_no_longer_counts(api):
    before = api.auditor.get("/v1/figures?period=2011").json()
    path = f"/v1/events/{post_events(api.transmitter, invoice()).json()['position'] - 1}/void"
    assert refusal(api.transmitter.post(path, json={})) == (422, "invalid-request")
    assert api.transmitter.post(path, json={"reason": "Sent twice"}).json()["voided"] == 1
    assert api.auditor.get("/v1/figures?period=2011").json() == before


def test_the_regulator_carries_and_closes_once(api):
    carry = {"into": 2011, "reason": "Resolved"}
    assert api.regulator.post("/v1/years/2010/carry", json=carry).json()["effects"]
    assert api.regulator.post("/v1/years/2011/close").status_code == 200
    assert (last_event(api)["type"], last_event(api)["actor"]) == ("YearClosed", "regulator")
    assert refusal(api.regulator.post("/v1/years/2011/close"))[0] == 409
