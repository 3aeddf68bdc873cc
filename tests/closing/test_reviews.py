"""Accepting, querying and answering."""

import pytest

from ledger.errors import BadUsage, NotFound, OpenErrors, Refusal
from tests.books import Ledger, on_plan
from tests.closing.december import EXAMPLES, MISSING, is_closed, lacking, the_error
from tests.http.clients import Api, refusal
from tests.pages.reading import signed_in

CONTRACT = {"figures": ["CARGO_PMAX,2011,,10"], "contracts": ["2011-01,D,demand,500,,,10"]}


def test_a_finding_goes_from_query_to_answer_to_acceptance_to_the_seal():
    api = Api(lacking())
    finding, before = the_error(api.peaje).id, api.peaje.view().figures(2025)
    turns = [
        ("auditor", "query", "queried"),
        ("transmitter", "answer", "answered"),
        ("regulator", "accept", "accepted"),
    ]
    for role, action, status in turns:
        assert refusal(api.regulator.post("/v1/years/2025/close", json={"strict": True})) == (409, "conflict")
        getattr(api, role).post(f"/v1/findings/{finding}/{action}", json={"reason": f"My {action}"})
        [found] = api.auditor.get("/v1/years/2025/findings").json()["findings"]
        assert (found["id"], found["status"]) == (finding, status)
    assert [(each["actor"], each["reason"]) for each in found["reviews"]] == [
        (role, f"My {action}") for role, action, _ in turns
    ]
    assert api.peaje.view().figures(2025) == before
    assert api.regulator.post("/v1/years/2025/close", json={"strict": True}).json()["open_errors"] == []
    assert api.peaje.checklist(2025).closing.left_open == ()

    later = api.peaje.query(finding, reason="One more thing")
    assert (later.restates, later.effects, is_closed(api.peaje)) == ((), (), True)
    assert api.peaje.evidence.verify().ok


def test_an_acceptance_holds_until_the_amount_changes():
    ledger = Ledger(on_plan(2011), CONTRACT, invoices=["X,2011-03,D,power,7"])
    [found] = ledger.view.check(2011).open_errors
    ledger.peaje.accept(found.id.upper(), reason="A late fee")
    ledger.peaje.answer(found.id, reason="Thank you")
    ledger.record(agents=["NEW,Nuevo"])
    assert ledger.view.check(2011).open_errors == ()
    ledger.amend(invoices=["X,2011-03,D,power,8"])
    [again] = ledger.view.check(2011).open_errors
    assert (again.id, again.status, again.amount, again.reviews[0].amount) == (found.id, "reopened", 8, 7)
    with pytest.raises(OpenErrors):
        ledger.peaje.close_year(2011, strict=True)


def test_a_mended_finding_keeps_its_thread_and_can_be_answered():
    peaje = lacking()
    finding = the_error(peaje).id
    peaje.query(finding, reason="Where is it?")
    peaje.import_files(EXAMPLES / "december")
    peaje.answer(finding, reason="It is imported now")
    [resolved] = peaje.view().check(2025).resolved
    assert (resolved.status, resolved.amount, len(resolved.reviews)) == ("resolved", MISSING, 2)


def test_a_review_needs_a_finding_and_words_and_cannot_be_voided():
    peaje = lacking()
    finding = the_error(peaje).id
    for wrong in ("", "1999-00000000", "0000-00000000", finding[:-1]):
        with pytest.raises(NotFound):
            peaje.accept(wrong, reason="Seen")
    with pytest.raises(BadUsage, match="reason="):
        peaje.accept(finding)
    with pytest.raises(Refusal):
        peaje.void(peaje.accept(finding, reason="Seen").position - 1, reason="Undo")


def test_an_agent_queries_its_own_statement_and_learns_nothing_of_another():
    api = Api(lacking())
    agent, words = (
        api.client(api.peaje.tokens.create("cement", "agent", "CEMENTO")),
        {"reason": "Why so much?"},
    )
    api.peaje.query(the_error(api.peaje).id, reason="What of DIST?")
    for other in ("DIST", "NOBODY"):
        assert refusal(agent.post(f"/v1/years/2025/queries/{other}", json=words)) == (403, "forbidden")
        assert refusal(agent.get(f"/v1/years/2025/queries/{other}")) == (403, "forbidden")
    receipt = agent.post("/v1/years/2025/queries/cemento", json=words)
    [queried] = (each for each in api.peaje.view().check(2025).open_errors if each.agent == "CEMENTO")
    assert (queried.code, queried.status) == ("statement-queried", "queried")
    api.peaje.answer(queried.id, reason="It is the contract's power")
    thread = agent.get("/v1/years/2025/queries/CEMENTO")
    assert [each["action"] for each in thread.json()["reviews"]] == ["query", "answer"]
    assert "DIST" not in receipt.text + thread.text


def test_the_pages_keep_each_role_to_its_words_and_show_them_as_text():
    peaje = lacking()
    auditor, transmitter = (signed_in(peaje, role) for role in ("auditor", "transmitter"))
    form = auditor.page("/findings?year=2025").form("/findings")
    del form["csrf"]
    assert transmitter.submit("/findings", **form, review="accept", reason="Fine").status == 403
    assert auditor.submit("/findings", **form, review="answer", reason="Fine").status == 403
    page = auditor.submit("/findings", **form, review="query", reason="<script>Why?</script>")
    assert "<script>Why?</script>" in page.text and "script" not in page.tags
    transmitter.submit("/findings", **form, review="answer", reason="Because")
    assert auditor.submit("/findings", **form, review="accept", reason="Unseen").status == 409
    form["seen"] = peaje.view().position
    assert "No error is open" in auditor.submit("/findings", **form, review="accept", reason="Seen").text
    assert auditor.page("/log?table=reviews").status == 200

    agent = signed_in(peaje, "agent", "CEMENTO")
    own = agent.submit("/queries", agent="CEMENTO", year=2025, reason="Why so much?")
    assert "Why so much?" in own.text and "DIST" not in own.text
    closed_to_it = ("/findings", "/closing", "/queries?agent=DIST", "/downloads/dossier.zip?year=2025")
    assert {agent.page(address).status for address in closed_to_it} == {403}
