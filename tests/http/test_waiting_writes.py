"""Writes that wait for their turn leave the reads their threads, and end with their token."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient

from api import Peaje
from api.http.threads import ThreadForEachWrite
from ledger.facts import AgentRegistered
from tests.http.clients import agent, post_events, refusal

WRITES = 45
PATIENCE_SECONDS = 60


def test_a_read_is_answered_while_more_writes_wait_than_there_are_threads():
    app, all_waiting, turn = FastAPI(), threading.Barrier(WRITES + 1), threading.Event()
    app.add_middleware(ThreadForEachWrite)
    app.get("/")(lambda: "read")

    @app.post("/")
    def write():
        all_waiting.wait(PATIENCE_SECONDS)
        return turn.wait(PATIENCE_SECONDS)

    with TestClient(app) as client, ThreadPoolExecutor(WRITES) as callers:
        writes = [callers.submit(client.post, "/") for _ in range(WRITES)]
        all_waiting.wait(PATIENCE_SECONDS)
        assert client.get("/").json() == "read"
        turn.set()
        assert all(each.result().json() for each in writes)


@pytest.mark.parametrize("key", [None, "june-1"])
def test_a_write_whose_token_is_revoked_while_it_waits_is_refused(empty_api, key):
    database, is_waiting = empty_api.peaje.store.database, threading.Event()
    with ThreadPoolExecutor(1) as caller:
        with database.writing():
            database.on_wait = is_waiting.set
            write = caller.submit(post_events, empty_api.transmitter, agent("A"), key=key)
            assert is_waiting.wait(PATIENCE_SECONDS)
            empty_api.peaje.tokens.revoke("transmitter")
        assert refusal(write.result()) == (401, "unauthenticated")
    assert empty_api.position == 0


def test_a_read_of_a_file_is_answered_while_one_write_waits_for_another(tmp_path):
    is_waiting = threading.Event()
    with Peaje.create(tmp_path / "peaje.db") as peaje, ThreadPoolExecutor(2) as others:
        database = peaje.store.database
        with database.writing():
            database.on_wait = is_waiting.set
            write = others.submit(peaje.record, [AgentRegistered(agent="A", name="Synthetic")])
            assert is_waiting.wait(PATIENCE_SECONDS)
            assert others.submit(peaje.view).result(PATIENCE_SECONDS).position == 0
        assert write.result().added == 1
