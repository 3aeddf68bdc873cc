"""A write under a key happens once."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from ledger.errors import StorageError
from ledger.storage.access import ANSWERS
from tests.http.clients import agent, post_events, refusal, upload

RACERS = 8


def race(send):
    start = Barrier(RACERS)
    with ThreadPoolExecutor(RACERS) as threads:
        return list(threads.map(lambda number: (start.wait(), send(number))[1], range(RACERS)))


def test_a_repeat_gives_the_first_answer_however_the_log_has_moved(empty_api):
    first = post_events(empty_api.transmitter, agent("A"), key="k")
    post_events(empty_api.transmitter, agent("B"))
    repeat = post_events(empty_api.transmitter, dict(reversed(agent("A").items())), key="k", amend=False)
    assert (repeat.content, repeat.headers["Peaje-Position"]) == (first.content, "3")
    assert (first.headers.get("Idempotent-Replayed"), repeat.headers["Idempotent-Replayed"]) == (None, "true")


def test_racers_with_one_key_all_get_the_one_answer(empty_api):
    answers = race(lambda _: post_events(empty_api.transmitter, agent("A"), key="k"))
    assert [each.json()["added"] for each in answers] == [1] * RACERS
    assert sum("Idempotent-Replayed" not in each.headers for each in answers) == 1
    assert empty_api.position == 3


def test_of_racers_with_one_key_and_other_bodies_only_one_writes(empty_api):
    answers = race(lambda number: post_events(empty_api.transmitter, agent(f"A{number}"), key="k"))
    assert [refusal(each) for each in answers if each.is_error] == [(422, "key-reused")] * (RACERS - 1)
    assert empty_api.position == 3


def test_an_upload_is_known_by_its_files_and_options_not_its_boundary(api):
    files = {"a.csv": "agent,name\nA,One"}
    first, repeat = (upload(api.transmitter, files, key="k") for _ in range(2))
    assert first.request.headers["Content-Type"] != repeat.request.headers["Content-Type"]
    assert first.json() == repeat.json() and repeat.json()["added"] == 1
    assert refusal(upload(api.transmitter, {"a.csv": "agent,name\nB,One"}, key="k")) == (422, "key-reused")
    assert refusal(upload(api.transmitter, files, key="k", decimal="comma")) == (422, "key-reused")


def test_a_key_is_for_one_path(api):
    keyed = {"headers": {"Idempotency-Key": "k"}}
    first, repeat = (api.regulator.post("/v1/years/2011/close", **keyed) for _ in range(2))
    assert (repeat.status_code, repeat.content) == (200, first.content)
    assert refusal(api.regulator.post("/v1/years/2012/close", **keyed)) == (422, "key-reused")


def test_each_token_has_its_own_keys(api):
    other = api.client(api.peaje.tokens.create("other", "transmitter"))
    post_events(api.transmitter, agent("A"), key="k")
    assert post_events(other, agent("B"), key="k").json()["added"] == 1


def test_a_dry_run_and_a_refusal_leave_the_key_free(api):
    assert post_events(api.transmitter, agent("A"), key="k", dry_run=True).json()["dry_run"]
    assert refusal(post_events(api.transmitter, agent("A"), agent("A"), key="k")) == (422, "refused")
    assert post_events(api.transmitter, agent("A"), key="k").json()["position"] == api.position


def test_a_batch_whose_answer_cannot_be_kept_is_not_written(empty_api, monkeypatch):
    database = empty_api.peaje.store.database

    def failing(table, rows, insert=database.insert):
        if table == ANSWERS:
            raise StorageError("The disk is full.")
        insert(table, rows)

    with monkeypatch.context() as patch:
        patch.setattr(database, "insert", failing)
        assert refusal(post_events(empty_api.transmitter, agent("A"), key="k")) == (503, "storage")
    assert empty_api.auditor.get("/v1/agents").json() == []
    assert post_events(empty_api.transmitter, agent("A"), key="k").json()["added"] == 1
