"""Runs the application under uvicorn, in one process or several."""

import gc
import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import field
from ipaddress import ip_address

from fastapi import FastAPI
from uvicorn import Config, Server
from uvicorn.supervisors import Multiprocess

from api.http.app import create_app
from api.service.peaje import Peaje
from ledger.errors import BadUsage, Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase

WORKER_PATIENCE_SECONDS = 120
"""uvicorn's own five would kill a worker that is slow to start, or deep in a large import."""

SWITCH_SECONDS = 0.0001
"""How long a busy thread keeps the interpreter from another. A short request asks for it dozens of times."""


@immutable(kw_only=True)
class Worker:
    """All that a process needs to make its application. It reaches the others through a pipe."""

    location: str = field(repr=False)
    read_only: bool
    max_upload_bytes: int
    operator_digest: str | None

    def __call__(self) -> FastAPI:
        sys.setswitchinterval(SWITCH_SECONDS)
        # Lower than a command's, since a server lives long enough for cycles to pile up.
        gc.set_threshold(200_000, 20, 20)
        peaje = Peaje.open(self.location, read_only=self.read_only)
        if self.operator_digest:
            peaje.tokens.admit_operator(self.operator_digest)

        @asynccontextmanager
        async def closing(_: FastAPI) -> AsyncIterator[None]:
            with peaje:
                yield

        app = create_app(peaje, max_upload_bytes=self.max_upload_bytes)
        app.router.lifespan_context = closing
        return app


def listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that an address is never announced before it answers."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except UnicodeError:
        raise BadUsage(phrase("{host} is not a host's name or address.", host=host)) from None
    except OSError as error:
        message = phrase(
            "Cannot listen on {host}, port {port}: {cause}. Choose with --host and --port.",
            host=host,
            port=port,
            cause=str(error.strerror).partition(" (")[0],
        )
        raise Refusal(message) from None
    # Connections inherit it. Without it, a small answer waits 40 ms for the client's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def is_loopback(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def url_of(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def run(worker: Worker, listener: socket.socket, workers: int) -> None:
    # An access log would keep the token of each sign-in link.
    config = Config(
        worker,
        factory=True,
        workers=workers,
        log_level="warning",
        access_log=False,
        server_header=False,
        timeout_worker_healthcheck=WORKER_PATIENCE_SECONDS,
    )
    with suppress(KeyboardInterrupt):
        if workers > 1:
            Multiprocess(config, [listener]).run()
        else:
            Server(config).run([listener])
