"""The routes that read give what the service and the command line give."""

import io
import json
import sqlite3
from contextlib import closing

import openpyxl
import pytest

from api.files.results import to_json
from api.service.evidence import verify_export
from tests.http.clients import agent, invoice, post_events, refusal, run_peaje, upload


def figures_now(api, period):
    return json.loads(to_json(api.peaje.view().figures(period)))


def test_figures_are_the_command_lines_array(api, demo_path):
    printed = run_peaje(demo_path, "figures", "--period", "2011", "--format", "json").stdout
    assert api.auditor.get("/v1/figures?period=2011").json() == json.loads(printed) != []


def test_figures_can_be_chosen_by_name_and_key(api):
    [figure] = api.auditor.get("/v1/figures?period=2009&name=corrdd&key=L500").json()
    assert (figure["figure"], figure["key"], figure["status"]) == ("CORRDD", "L500", "sealed")
    assert refusal(api.auditor.get("/v1/figures?period=2030&name=CORRDEM")) == (422, "missing-input")


@pytest.mark.parametrize(
    ("change", "moves"),
    [
        (invoice("X-2", month="2011-12"), True),
        (invoice("X-2", month="2010-12"), False),
        (invoice("X-2", month="2012-01"), False),
        (invoice("X-1", month="2012-01"), True),
        ({"type": "TariffIncomeRecorded", "month": "2011-03", "tariff_income": "5"}, True),
    ],
)
def test_a_kept_listing_is_always_what_computing_it_again_gives(api, change, moves):
    post_events(api.transmitter, invoice("X-1"))
    before = api.auditor.get("/v1/figures?period=2011").json()
    post_events(api.transmitter, change, amend=True, restate=True, reason="A test").raise_for_status()
    after = api.auditor.get("/v1/figures?period=2011")
    assert after.json() == figures_now(api, 2011)
    assert after.headers["Peaje-Position"] == str(api.position)
    assert (after.json() != before) == moves


def test_a_listing_is_not_kept_across_a_restored_backup(api, demo_path, tmp_path):
    with closing(sqlite3.connect(demo_path)) as live, closing(sqlite3.connect(":memory:")) as backup:
        live.backup(backup)
        post_events(api.transmitter, invoice(amount="1"))
        lost = api.auditor.get("/v1/figures?period=2011")
        backup.backup(live)
    post_events(api.transmitter, invoice(amount="2"))
    again = api.auditor.get("/v1/figures?period=2011")
    assert again.headers["Peaje-Position"] == lost.headers["Peaje-Position"]
    assert again.json() == figures_now(api, 2011) != lost.json()


def test_the_past_stays_as_it_was_and_the_change_is_traced_to_its_row(api):
    before, old = api.position, api.auditor.get("/v1/figures?period=2011").json()
    upload(api.transmitter, {"late.csv": "invoice,concept,month,agent,amount\nX-1,power,2011-06,GC-150,1000"})
    assert api.auditor.get(f"/v1/figures?period=2011&as_of={before}").json() == old
    changes = api.auditor.get(f"/v1/years/2011/diff?from={before}").json()["changes"]
    [position] = next(each for each in changes if each["figure"] == "CORRDEM")["events"]
    event = api.auditor.get(f"/v1/events/{position}").json()
    assert (event["file"], event["row"], event["actor"]) == ("late.csv", 2, "transmitter")
    assert (
        api.auditor.get("/v1/figures/CORRDEM/history?period=2011").json()["moves"][-1]["actor"]
        == "transmitter"
    )
    assert "late.csv" in api.auditor.get("/v1/figures/CORRDEM/explanation?period=2011").text


def test_a_what_if_is_the_same_by_every_route_and_writes_nothing(api):
    before, what_if = api.position, {"set": "correction_rate=9%"}
    [moved] = api.auditor.get("/v1/what-if", params={"period": 2011, "name": "CORRDEM", **what_if}).json()
    tree = api.auditor.get("/v1/figures/CORRDEM/explanation", params={"period": 2011, **what_if}).json()[
        "tree"
    ]
    assert tree["value"] == moved["value"] != moved["baseline"]
    assert moved in api.auditor.get("/v1/years/2011/report", params=what_if).json()["what_if"]
    assert api.position == before


def test_the_cursor_walks_the_filtered_log_once(api):
    wanted, found, after = {"table": "invoices", "period": "2011", "agent": "GC-150"}, [], 0
    while after is not None:
        page = api.auditor.get("/v1/events", params={**wanted, "after": after, "limit": 5}).json()
        found, after = found + page["events"], page["next"]
    assert len(found) > 5
    assert found == api.auditor.get("/v1/events", params=wanted).json()["events"]
    assert {(each["fields"]["agent"], each["fields"]["month"][:4]) for each in found} == {("GC-150", "2011")}


def test_an_agents_code_may_hold_a_slash(api):
    post_events(api.transmitter, agent("A/Ñ 1"))
    assert api.auditor.get("/v1/years/2011/statements/A%2F%C3%91%201").json()["agent"] == "A/Ñ 1"


def test_the_export_the_proofs_and_the_verification_agree_with_a_checkpoint(api, tmp_path):
    old = api.auditor.get("/v1/checkpoint").json()
    post_events(api.transmitter, invoice())
    root = api.auditor.get("/v1/status").json()["root"]
    proof = api.auditor.get(f"/v1/proofs/consistency/{old['size']}").json()
    assert (proof["old_root"], proof["root"]) == (old["root"], root)
    assert api.auditor.get("/v1/proofs/inclusion/2").json()["root"] == root
    verified = api.auditor.get("/v1/verification", params={"checkpoint": old["text"]}).json()
    assert (verified["ok"], verified["checkpoint"]) == (True, old["size"])
    (tmp_path / "log.jsonl").write_bytes(api.auditor.get("/v1/exports/log").content)
    exported = verify_export(tmp_path / "log.jsonl", old["text"])
    assert (exported.ok, exported.root) == (True, root)


def test_the_template_comes_in_either_language(api):
    response = api.auditor.get("/v1/exports/template?language=es&with=assets")
    assert {"facturas", "activos"} <= set(openpyxl.load_workbook(io.BytesIO(response.content)).sheetnames)


def test_the_audit_workbook_carries_the_root_that_it_was_made_at(api):
    workbook = openpyxl.load_workbook(io.BytesIO(api.auditor.get("/v1/exports/workbook/2011").content))
    cells = {cell for row in workbook.worksheets[0].values for cell in row}
    assert api.peaje.view().root.hex() in cells


def test_the_status_that_is_kept_follows_a_write(empty_api):
    assert empty_api.auditor.get("/v1/status").json()["position"] == 0
    post_events(empty_api.transmitter, agent("A")).raise_for_status()
    assert empty_api.auditor.get("/v1/status").json()["position"] == 3
