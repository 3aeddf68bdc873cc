"""Tokens, through the service and the command line."""

import json
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from api import Peaje
from api.http import create_app
from ledger.errors import BadUsage, Conflict, NotFound, Unauthenticated
from ledger.storage.access import ANSWERS, REVOCATIONS, TOKENS
from tests.http.clients import agent, bearer, post_events, refusal, run_peaje


def test_a_token_is_printed_once_and_never_stored(demo_path):
    created = run_peaje(demo_path, "token", "create", "acería", "--role", "agent", "--agent", "GC-150")
    [secret] = created.stdout.splitlines()
    assert created.stderr == ""
    with Peaje.open(demo_path) as peaje:
        assert peaje.tokens.authenticate(secret).agent == "GC-150"
    assert run_peaje(demo_path, "token", "revoke", "ACERÍA").returncode == 0
    listed = run_peaje(demo_path, "token", "list", "--format", "json").stdout
    [token] = json.loads(listed)
    assert (token["name"], token["role"]) == ("acería", "agent") and token["revoked_at"]
    assert secret[-32:] not in listed and secret[-32:].encode() not in Path(demo_path).read_bytes()


def test_a_token_for_an_unknown_agent_comes_with_a_notice(demo_path):
    created = run_peaje(demo_path, "token", "create", "x", "--role", "agent", "--agent", "GC-15")
    assert created.returncode == 0 and "GC-15 is not in the agents table" in created.stderr


def test_a_revoked_token_stops_at_once_and_frees_its_name(empty_api):
    tokens = empty_api.peaje.tokens
    with pytest.raises(Conflict):
        tokens.create("Auditor", "transmitter")
    tokens.revoke("auditor")
    successor = empty_api.client(tokens.create("auditor", "auditor"))
    assert refusal(empty_api.auditor.get("/v1/status")) == (401, "unauthenticated")
    assert successor.get("/v1/me").json() == {"name": "auditor", "role": "auditor", "agent": None}
    assert [bool(each.revoked_at) for each in tokens.list() if each.name == "auditor"] == [True, False]
    with pytest.raises(NotFound, match="did you mean auditor"):
        tokens.revoke("audtor")


@pytest.mark.parametrize(
    "arguments",
    [
        ("a", "operator"),
        ("a", "king"),
        ("a", "agent"),
        ("a", "auditor", "GC"),
        (" ", "auditor"),
        ("a\nb", "auditor"),
    ],
)
def test_a_token_that_makes_no_sense_is_refused(arguments):
    with Peaje.in_memory() as peaje:
        with pytest.raises(BadUsage):
            peaje.tokens.create(*arguments)
        assert peaje.tokens.list() == []


def test_tokens_leave_the_log_as_it_was(empty_api):
    assert empty_api.position == 0
    assert empty_api.peaje.evidence.verify().ok


def test_a_ledger_without_the_tables_gets_them_with_its_first_token(location):
    with Peaje.create(location) as peaje:
        for table in (TOKENS, REVOCATIONS, ANSWERS):
            peaje.store.database.execute(f"DROP TABLE {table}")
    with Peaje.open(location, read_only=True) as server, Peaje.open(location) as owner:
        assert server.tokens.list() == []
        with pytest.raises(Unauthenticated):
            server.tokens.authenticate("peaje_unknown")
        assert server.tokens.authenticate(owner.tokens.create("ana", "auditor")).name == "ana"


def test_the_manuals_roles_serve_with_no_more_than_their_grants(team):
    with Peaje.open(team["analyst"]) as analyst, Peaje.open(team["auditor"]) as auditor:
        headers = bearer(analyst.tokens.create("ana", "transmitter"))
        writer, reader = (TestClient(create_app(peaje), headers=headers) for peaje in (analyst, auditor))
        receipt = post_events(writer, agent("NEW"), key="k").json()
        assert reader.get("/v1/checkpoint").json()["size"] == receipt["position"]
        assert refusal(post_events(reader, agent("OTHER"), key="j")) == (403, "read-only")
        analyst.tokens.revoke("ana")
        assert refusal(reader.get("/v1/checkpoint")) == (401, "unauthenticated")
