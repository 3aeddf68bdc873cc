"""Clients of the API, in this process or over a socket, and what they send."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx
from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from api import Peaje
from api.http import create_app

ROOT = Path(__file__).parents[2]
ROLES = ("transmitter", "regulator", "auditor", "agent")
OWN_AGENT = "GC-150"
PATIENCE_SECONDS = 120

with Peaje.in_memory() as _empty:
    ROUTES = {
        route.name: (method, route.path_format)
        for route in iter_route_contexts(create_app(_empty).routes)
        if route.path_format and route.path_format.startswith("/v1")
        for method in route.methods
    }
"""The method and the path of each operation, from the application itself."""


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


class Api:
    """An application, and a client for each role. Each token has its role's name."""

    def __init__(self, peaje, **settings):
        self.peaje = peaje
        self.app = create_app(peaje, **settings)
        self.anonymous = TestClient(self.app)
        self.transmitter, self.regulator, self.auditor, self.agent = (
            self.client(peaje.tokens.create(role, role, OWN_AGENT if role == "agent" else None))
            for role in ROLES
        )

    def client(self, token):
        return TestClient(self.app, headers=bearer(token))

    @property
    def position(self):
        return self.peaje.store.log.position()


def invoice(number="X-1", **columns):
    line = {"concept": "power", "month": "2011-06", "agent": OWN_AGENT, "amount": "1000"}
    return {"type": "TollInvoiced", "invoice": number, **line, **columns}


def agent(code):
    return {"type": "AgentRegistered", "agent": code, "name": f"Synthetic {code}"}


def post_events(client, *events, key=None, **fields):
    headers = {"Idempotency-Key": key} if key else {}
    return client.post("/v1/events", json={"events": events, **fields}, headers=headers)


def upload(client, files, key=None, **fields):
    headers = {"Idempotency-Key": key} if key else {}
    parts = [("files", (name, text.encode())) for name, text in files.items()]
    return client.post("/v1/imports", files=parts, data=fields, headers=headers)


def refusal(response):
    """The status and the code of an error, once it is seen to be a whole RFC 9457 problem."""
    assert response.headers["content-type"] == "application/problem+json", response.text
    problem = response.json()
    assert problem["status"] == response.status_code
    assert problem["type"].endswith(problem["code"]) and problem["title"] and problem["detail"]
    return response.status_code, problem["code"]


def _command(ledger, *arguments):
    return [sys.executable, "-m", "api", *arguments, "--ledger", str(ledger)]


def run_peaje(ledger, *arguments):
    command = _command(ledger, *arguments)
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=PATIENCE_SECONDS)


class Served(NamedTuple):
    url: str
    process: subprocess.Popen

    def client(self, token=None):
        headers = bearer(token) if token else {}
        return httpx.Client(base_url=self.url, headers=headers, timeout=PATIENCE_SECONDS, trust_env=False)

    def link(self):
        return self.process.stdout.readline().strip()


@contextmanager
def serving(ledger, *options):
    command = _command(ledger, "serve", "--port", "0", *options)
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            announcement = server.stderr.readline()
            assert " at http://127.0.0.1:" in announcement
            yield Served(announcement.rpartition(" at ")[2].partition(". ")[0], server)
        finally:
            server.terminate()
