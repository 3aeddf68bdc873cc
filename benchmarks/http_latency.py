"""How long `GET /v1/figures` takes for a year, beside the health route, while another client appends."""

import json
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from math import ceil
from pathlib import Path
from urllib.parse import urlsplit

from api import Peaje


@dataclass(frozen=True)
class Latency:
    health_p95_ms: float
    figures_p95_ms: float
    after_a_batch_p95_ms: float
    """Of only the answers that were the first to see a new batch."""
    reads: int
    appends: int


def measure(location: str, year: int, into: int, appends_a_second: float, seconds: float = 10) -> Latency:
    """One client asks for the two routes in turn, without a pause, from a real server with one worker.

    Another process posts invoices, one a batch. Each that goes `into` the year being read has the figures
    computed again, and once that is over one read in twenty, it is the p95.
    """
    with Peaje.open(location) as peaje:
        token = peaje.tokens.create(f"benchmark-{uuid.uuid4().hex}", "transmitter")
        line = {"month": f"{into}-06", "agent": peaje.view().agents[0].agent}
    figures_path = f"/v1/figures?period={year}"
    health, figures, after_a_batch = [], [], []
    with (
        _serving(location) as address,
        ProcessPoolExecutor(1) as other,
        closing(HTTPConnection(address)) as link,
    ):
        _, position = _timed(link, token, figures_path)
        appending = other.submit(_append, address, token, line, seconds, appends_a_second)
        while not appending.done():
            health.append(_timed(link, token, "/v1/health")[0])
            elapsed, seen = _timed(link, token, figures_path)
            figures.append(elapsed)
            if seen != position:
                after_a_batch.append(elapsed)
            position = seen
        appends = appending.result()
    return Latency(_p95(health), _p95(figures), _p95(after_a_batch), len(figures), appends)


@contextmanager
def _serving(location: str) -> Iterator[str]:
    command = [sys.executable, "-m", "api", "serve", "--port", "0", "--ledger", location]
    root = Path(__file__).parents[1]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            link = server.stdout and server.stdout.readline().decode()
            if not link:
                raise RuntimeError("peaje serve did not start")
            yield urlsplit(link).netloc
        finally:
            server.terminate()


def _append(address: str, token: str, line: dict[str, str], seconds: float, a_second: float) -> int:
    invoice = {"type": "TollInvoiced", "concept": "power", "amount": "0", **line}
    start, count = time.monotonic(), 0
    with closing(HTTPConnection(address)) as link:
        while time.monotonic() < start + seconds:
            events = [invoice | {"invoice": uuid.uuid4().hex}]
            _timed(link, token, "/v1/events", json.dumps({"events": events}))
            count += 1
            time.sleep(max(0, start + count / a_second - time.monotonic()))
    return count


def _timed(link: HTTPConnection, token: str, path: str, body: str | None = None) -> tuple[float, str | None]:
    """Milliseconds to the answer's last byte, and the position that it saw."""
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    start = time.perf_counter()
    link.request("POST" if body else "GET", path, body, headers)
    response = link.getresponse()
    content = response.read()
    elapsed = (time.perf_counter() - start) * 1000
    if response.status != 200:
        raise RuntimeError(f"{path} gave {response.status}: {content.decode()}")
    return elapsed, response.getheader("Peaje-Position")


def _p95(times: list[float]) -> float:
    return round(sorted(times)[ceil(len(times) * 0.95) - 1], 2)
