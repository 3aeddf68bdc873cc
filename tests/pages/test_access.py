import pytest
from fastapi.testclient import TestClient

from api.http import create_app
from api.pages import ROUTERS
from tests.pages.reading import LATE_INVOICE, Page, Reader, signed_in

READERS = {"transmitter", "regulator", "auditor"}
SIGNED_IN = {*READERS, "agent"}
OPEN = {("GET", "/static/{name}"), ("GET", "/sign-in"), ("POST", "/sign-in"), ("GET", "/reference")}
ROW = "/tables/{table}/row"
ALLOWED = {
    ("GET", "/"): SIGNED_IN,
    ("GET", "/statement"): SIGNED_IN,
    ("POST", "/sign-out"): SIGNED_IN,
    ("GET", "/upload"): {"transmitter"},
    ("POST", "/upload"): {"transmitter"},
    ("POST", "/layouts"): {"transmitter"},
    ("POST", "/void"): {"transmitter"},
    ("POST", "/close"): {"regulator"},
    ("POST", "/carry"): {"regulator"},
    ("POST", "/carry-uncollected"): {"regulator"},
    ("POST", "/approve"): {"regulator"},
    ("POST", "/findings"): {"regulator", "auditor"},
    ("GET", "/queries"): SIGNED_IN,
    ("POST", "/queries"): {"regulator", "auditor", "agent"},
    ("POST", "/published"): {"transmitter"},
    **{(method, at): {"transmitter"} for method in ("GET", "POST") for at in ("/new-year", "/inputs", ROW)},
    **dict.fromkeys([("GET", "/tokens"), ("POST", "/tokens"), ("POST", "/tokens/revoke")], frozenset()),
}
"""Any other route is for the three roles that read, so a new one is tested without being listed."""

ROUTES = [(method, route.path) for router in ROUTERS for route in router.routes for method in route.methods]
GUARDED = sorted(set(ROUTES) - OPEN, key=lambda route: (route[1] == "/sign-out", route))
GOOD = {"year": "2011", "agent": "GC-150", "position": "430", "reason": "Wrong"}
FORMS = {
    "/carry": {"year": "2010", "into": "2011"},
    "/carry-uncollected": {"year": "2010", "into": "2011"},
    "/approve": {"year": "2012", "from": "12"},
    "/layouts": {"name": "erp", "layout": 'table = "invoices"'},
    "/findings": {"review": "query", "skip": "0"},
    "/new-year": {"year": "2012"},
    "/published": {"name": "transitional-tolls-2002"},
    "/inputs": {"edit": "yes"},
    ROW: {"edit": "yes"},
}


def ask(reader, method, path, csrf, headers=None):
    address = path.format(name="CORRDEM", period="2011", position=430, table="invoices", month="2011-05")
    if method == "GET":
        return reader.get(address, params=GOOD)
    form = GOOD | {"csrf": csrf} | FORMS.get(path, {})
    if path == "/findings":
        form["finding"] = reader.app.state.peaje.view().check(2011).findings[0].id
    if path == "/verification/dossier":
        return reader.post(address, data=form, files={"dossier": ("late.zip", b"PK")}, headers=headers)
    return reader.post(address, data=form, files={"files": ("late.csv", LATE_INVOICE)}, headers=headers)


@pytest.mark.parametrize("role", sorted(SIGNED_IN))
def test_every_page_answers_the_roles_that_may_see_it_and_no_other(demo, role):
    reader = signed_in(demo, role, "GC-150" if role == "agent" else None)
    csrf = reader.csrf
    answers = {route: ask(reader, *route, csrf).status_code for route in GUARDED}
    assert answers == {route: 200 if role in ALLOWED.get(route, READERS) else 403 for route in GUARDED}


def test_without_a_token_every_page_is_the_sign_in_form(demo):
    reader = Reader(demo)
    for route in GUARDED:
        page = Page(ask(reader, *route, ""))
        assert (page.status, [form.action for form in page.forms]) == (401, ["/sign-in"]), route


def test_an_agent_sees_its_own_statement_and_no_trace_of_another(demo):
    agent = signed_in(demo, "agent", "GC-150")
    own = agent.page("/?year=2011")
    assert "140,524.52" in own.text
    assert not own.numbers
    assert {agent.get(link.href).status_code for link in own.links} == {200}
    other, unknown = (agent.page(f"/statement?agent={code}") for code in ("GC-500", "GC-501"))
    assert (other.status, other.text) == (403, unknown.text)


def test_an_agent_that_is_not_registered_is_suggested_no_other(demo):
    page = signed_in(demo, "agent", "GC-501").page("/")
    assert page.status == 404
    assert "GC-500" not in page.text


def test_the_link_signs_in_and_leaves_the_address_bar(demo):
    reader, token = Reader(demo), demo.tokens.create("ana", "auditor")
    response = reader.get(f"/sign-in?token={token}")
    assert (response.status_code, response.url.raw_path) == (200, b"/")
    assert token not in response.text
    assert "httponly; path=/; samesite=lax" in response.history[0].headers["set-cookie"].lower()


def test_the_cookie_is_secure_under_tls(demo):
    client = TestClient(create_app(demo), base_url="https://testserver", follow_redirects=False)
    response = client.post("/sign-in", data={"token": demo.tokens.create("ana", "auditor")})
    assert "; Secure" in response.headers["set-cookie"]


def test_a_wrong_token_is_refused_and_not_repeated(demo):
    response = Reader(demo).get("/sign-in?token=mistyped")
    assert response.status_code == 401
    assert "unknown or revoked" in response.text
    assert "mistyped" not in response.text


def test_signing_in_returns_to_the_page_asked_for_but_never_to_another_site(demo):
    reader, token = Reader(demo), demo.tokens.create("ana", "auditor")
    [asked] = reader.page("/explain/CORRDD/2011?key=L500").form("/sign-in")["then"]
    places = [
        reader.post("/sign-in", data={"token": token, "then": then}, follow_redirects=False).headers[
            "location"
        ]
        for then in (asked, "//example.org", "/\\example.org", "https://example.org")
    ]
    assert places == ["/explain/CORRDD/2011?key=L500", "/", "/", "/"]


def test_revoking_a_token_ends_its_session(demo):
    reader = Reader(demo, demo.tokens.create("ana", "auditor"))
    assert reader.page("/log").status == 200
    demo.tokens.revoke("ana")
    assert reader.page("/log").status == 401


def test_signing_out_ends_the_session(auditor):
    auditor.submit("/sign-out")
    assert auditor.page("/log").status == 401


def test_the_cookie_does_not_open_the_api(auditor):
    assert auditor.get("/v1/figures?period=2011").status_code == 401


@pytest.mark.parametrize("role", ["transmitter", "regulator"])
def test_forged_posts_are_refused(demo, role):
    reader, other = signed_in(demo, role), signed_in(demo, role)
    forgeries = [
        ("", None),
        ("ñ", None),
        (other.csrf, None),
        (reader.csrf, {"Origin": "http://testserver:81"}),
        (reader.csrf, {"Origin": "null"}),
        (reader.csrf, {"Sec-Fetch-Site": "same-site"}),
    ]
    for route in (each for each in GUARDED if each[0] == "POST" and role in ALLOWED.get(each, READERS)):
        for forgery in forgeries:
            page = Page(ask(reader, *route, *forgery))
            assert page.status == 403
            assert "did not come from one of your pages" in page.text


def test_another_site_cannot_sign_a_reader_in(demo):
    reader, token = Reader(demo), demo.tokens.create("ana", "auditor")
    reader.get(f"/sign-in?token={token}", headers={"Sec-Fetch-Site": "cross-site"})
    reader.post("/sign-in", data={"token": token}, headers={"Sec-Fetch-Site": "cross-site"})
    assert not reader.cookies


@pytest.mark.parametrize("address", ["/", "/sign-in", "/explain/NOTHING/2011", "/downloads/checkpoint.txt"])
def test_no_page_may_run_a_script_be_framed_or_be_cached(auditor, address):
    headers = auditor.get(address).headers
    assert headers["content-security-policy"].startswith("default-src 'none'; style-src 'self';")
    assert "frame-ancestors 'none'" in headers["content-security-policy"]
    assert headers["cache-control"] == "no-store"


def test_pages_stay_out_of_the_openapi_document(demo):
    assert not {path for _, path in ROUTES} & set(create_app(demo).openapi()["paths"])
