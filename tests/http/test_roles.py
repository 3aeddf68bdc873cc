"""Every route with every role. The routes come from the application, so a new one cannot be forgotten."""

import pytest

from api import Peaje
from tests.http.clients import OWN_AGENT, ROLES, ROUTES, Api, agent, bearer, post_events, refusal

READERS = {"transmitter", "regulator", "auditor"}
REVIEWERS = {"regulator", "auditor"}
YEAR = {"params": {"period": "2011"}}
DRY_RUN = {"dry_run": True, "reason": "A test"}
CALLS = {
    "get_caller": (set(ROLES), {}),
    "get_statement": (set(ROLES), {}),
    "import_files": ({"transmitter"}, {"files": {"files": ("a.csv", b"agent,name\nA,B")}, "data": DRY_RUN}),
    "record_events": ({"transmitter"}, {"json": {"events": [agent("A")], **DRY_RUN}}),
    "void_event": ({"transmitter"}, {"json": {"restate": True, **DRY_RUN}}),
    "close_year": ({"regulator"}, {"json": DRY_RUN}),
    "carry_restatement": ({"regulator"}, {"json": {"into": 2011, **DRY_RUN}}),
    "approve_charges": ({"regulator"}, {"json": DRY_RUN}),
    "keep_layout": ({"transmitter"}, {"json": {"name": "other", "layout": 'table = "agents"', **DRY_RUN}}),
    "withdraw_layout": ({"transmitter"}, {"json": DRY_RUN}),
    "accept_finding": (REVIEWERS, {"json": DRY_RUN}),
    "query_finding": (REVIEWERS, {"json": DRY_RUN}),
    "answer_finding": ({"transmitter"}, {"json": DRY_RUN}),
    "get_statement_queries": (set(ROLES), {}),
    "query_statement": (REVIEWERS | {"agent"}, {"json": DRY_RUN}),
    "check_dossier": (READERS, {"files": {"file": ("a.zip", b"PK")}}),
    "list_figures": (READERS, YEAR),
    "compare_figures": (READERS, {"params": {"period": "2011", "set": "correction_rate=7%"}}),
    "explain_figure": (READERS, YEAR),
    "get_history": (READERS, YEAR),
    "get_diff": (READERS, {"params": {"from": "1031"}}),
}
"""Who may call an operation, and a request that succeeds. Any other is a plain read, for the readers."""
GUARDED = sorted(ROUTES.keys() - {"get_health"})
TIMELESS = {"get_caller", "export_template", "list_layouts", "get_layout"}


def call(api, client, operation, **more):
    method, path = ROUTES[operation]
    year = 2010 if operation == "carry_restatement" else 2011
    position = api.auditor.get("/v1/events?table=invoices&limit=1").json()["events"][0]["position"]
    name = "erp" if "layout" in operation else "CORRDEM"
    finding = api.peaje.view().check(year).findings[0].id if "{finding}" in path else None
    url = path.format(year=year, agent=OWN_AGENT, name=name, position=position, finding=finding)
    request = CALLS.get(operation, (READERS, {}))[1]
    return client.request(method, url, **{**request, "params": request.get("params", {}) | more})


@pytest.mark.parametrize("operation", GUARDED)
def test_a_route_answers_its_roles_and_no_other(still_api, operation):
    allowed = CALLS.get(operation, (READERS, {}))[0]
    for role in ROLES:
        response = call(still_api, getattr(still_api, role), operation)
        if role in allowed:
            assert response.status_code == 200, response.text
        else:
            assert refusal(response) == (403, "forbidden")
    for stranger in (still_api.anonymous, still_api.client("peaje_unknown")):
        response = call(still_api, stranger, operation)
        assert refusal(response) == (401, "unauthenticated")
        assert response.headers["WWW-Authenticate"] == "Bearer"


def test_every_read_takes_as_of_and_says_the_position_that_it_saw(api):
    before = api.position
    post_events(api.transmitter, agent("LATER"))
    for operation in (name for name in GUARDED if ROUTES[name][0] == "GET" and name not in TIMELESS):
        assert call(api, api.auditor, operation).headers["Peaje-Position"] == str(before + 3)
        assert call(api, api.auditor, operation, as_of=before + 2).headers["Peaje-Position"] == str(before)


def test_only_health_and_the_description_are_open(api):
    assert api.anonymous.get("/v1/health").json() == {"status": "ok"}
    paths = api.anonymous.get("/openapi.json").json()["paths"]
    described = {each["operationId"]: each for path in paths.values() for each in path.values()}
    assert described.keys() == ROUTES.keys()
    assert {name: set(each["x-roles"]) for name, each in described.items() if "security" in each} == {
        name: CALLS.get(name, (READERS,))[0] for name in GUARDED
    }
    assert {api.anonymous.get(page).status_code for page in ("/docs", "/redoc")} == {404}


def test_the_token_is_checked_before_the_body_is_read(api):
    broken = {"content": b"{", "headers": {"Content-Type": "application/json"}}
    assert refusal(api.anonymous.post("/v1/events", **broken)) == (401, "unauthenticated")
    assert refusal(api.auditor.post("/v1/events", **broken)) == (403, "forbidden")


def test_the_pages_cookie_opens_no_route(api):
    token = api.peaje.tokens.create("browser", "auditor")
    api.anonymous.get("/sign-in", params={"token": token})
    assert api.anonymous.cookies
    assert refusal(api.anonymous.get("/v1/status")) == (401, "unauthenticated")
    assert api.anonymous.get("/v1/status", headers=bearer(token)).status_code == 200


@pytest.mark.parametrize("other", ["EOL-1", "NOBODY", "GC-15", "GC-150/x"])
def test_an_agent_cannot_tell_whether_another_exists(still_api, other):
    response = still_api.agent.get(f"/v1/years/2011/statements/{other}")
    assert refusal(response) == (403, "forbidden")
    assert response.json()["detail"] == "An agent may read only its own statement."


def test_an_agents_statement_is_the_auditors_and_names_no_other(api):
    own = api.agent.get("/v1/years/2011/statements/gc-150")
    assert own.json() == api.auditor.get(f"/v1/years/2011/statements/{OWN_AGENT}").json()
    others = {each.agent for each in api.peaje.view().agents} - {OWN_AGENT}
    assert others and not [code for code in others if code in own.text]


def test_no_suggestion_shows_an_agent_its_neighbours_code(api):
    path, misspelt = "/v1/years/2011/statements/EOL-11", api.peaje.tokens.create("eol", "agent", "EOL-11")
    assert "EOL-1" in api.auditor.get(path).json()["problems"][0]["suggestion"]
    response = api.client(misspelt).get(path)
    assert refusal(response) == (404, "not-found")
    assert "EOL" not in response.text


def test_an_agent_is_not_told_which_inputs_are_missing():
    with Peaje.in_memory() as peaje:
        api = Api(peaje)
        terms = {"regime": "2007", "currency": "USD", "return_rate": "0.09", "correction_rate": "0.06"}
        powers = {"use": "demand", "kv": 150, "peak_kw": 10, "shoulder_kw": 10, "max_kw": 10}
        year = {"type": "TariffYearOpened", "year": 2011, **terms}
        contract = {"type": "PowerContracted", "month": "2011-01", "agent": OWN_AGENT, **powers}
        assert post_events(api.transmitter, year, agent(OWN_AGENT), contract).status_code == 200
        told, hidden = (
            client.get(f"/v1/years/2011/statements/{OWN_AGENT}").json()["accounts"][0]["lacking"]
            for client in (api.auditor, api.agent)
        )
    assert hidden == ["An input is not recorded yet."]
    assert told and told != hidden
