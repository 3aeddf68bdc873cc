"""Writes that wait for their turn leave the reads their threads."""

import threading
from concurrent.futures import ThreadPoolExecutor

from fastapi import FastAPI
from fastapi.testclient import TestClient

from api.http.threads import ThreadForEachWrite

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
