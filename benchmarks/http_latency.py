"""How long a real server takes to answer, while another client appends or makes a long read."""

import json
import math
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from statistics import median
from urllib.parse import urlsplit

from benchmarks import data
from benchmarks.timing import head, row
from benchmarks.work import REPEATS, ROOT, Bench

APPENDS = {
    "the next year, without a pause": (data.YEAR + 1, math.inf),
    "that year, twice a second": (data.YEAR, 2),
    "that year, without a pause": (data.YEAR, math.inf),
}
LONG_READS = {
    "history": f"/v1/figures/CORRDEM/history?period={data.YEAR}",
    "findings": f"/v1/years/{data.YEAR}/findings",
}


def table(bench: Bench) -> Iterator[str]:
    next_year = bench.path("years.csv")
    next_year.write_text("\n".join(data.opening(data.YEAR + 1)))
    yield from head("p95 in ms, appending to", "Batches", "health", "figures", "Ratio")
    for database, new_ledger in bench.databases():
        ledger = bench.framed(new_ledger())
        bench.peaje(ledger, "import", bench.year, next_year)
        with _serving(ledger) as (address, token):
            for appends, (into, pace) in APPENDS.items():
                batches, health, figures = _beside_appends(address, token, into, pace, bench.seconds)
                times = f"{health:.1f}", f"{figures:.1f}", f"{figures / health:.1f}"
                yield row(f"{appends} ({database})", f"{batches:,}", *times)
    yield ""
    yield from head("In ms, beside", "The long read", "status, median", "status, p95", "Long read over p95")
    for name, path in LONG_READS.items():
        reads = [_beside_a_read(bench, path) for _ in range(bench.rounds * REPEATS)]
        long, status = median(long for long, _ in reads), [each for _, some in reads for each in some]
        times = f"{median(status):.1f}", f"{_p95(status):.1f}", f"{long / _p95(status):.0f}"
        yield row(name, f"{long:,.0f}", *times)


def _beside_appends(
    address: str, token: str, into: int, pace: float, seconds: float
) -> tuple[int, float, float]:
    """One client asks for the two routes in turn. Another process posts invoices, one a batch."""
    path, line = f"/v1/figures?period={data.YEAR}", {"month": f"{into}-06", "agent": data.AGENTS[0]}
    health, figures = [], []
    with ProcessPoolExecutor(1) as other, closing(HTTPConnection(address)) as link:
        _timed(link, token, path)
        appending = other.submit(_append, address, token, line, seconds, pace)
        while not appending.done():
            health.append(_timed(link, token, "/v1/health"))
            figures.append(_timed(link, token, path))
        return appending.result(), _p95(health), _p95(figures)


def _beside_a_read(bench: Bench, path: str) -> tuple[float, list[float]]:
    """A new server is asked for the status once, and then again and again until the long read ends."""
    status = []
    with (
        _serving(str(bench.copy(bench.long_history))) as (address, token),
        ThreadPoolExecutor(1) as other,
        closing(HTTPConnection(address)) as link,
        closing(HTTPConnection(address)) as other_link,
    ):
        _timed(link, token, "/v1/status")
        reading = other.submit(_timed, other_link, token, path)
        while not reading.done():
            time.sleep(0.02)
            status.append(_timed(link, token, "/v1/status"))
        return reading.result(), status


@contextmanager
def _serving(location: str) -> Iterator[tuple[str, str]]:
    """The address of a server with one worker, and a token for it."""
    create = [sys.executable, "-m", "api", "token", "create", "benchmark", "--role", "transmitter"]
    token = subprocess.check_output([*create, "--ledger", location], cwd=ROOT, text=True).strip()
    command = [sys.executable, "-m", "api", "serve", "--port", "0", "--ledger", location]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            link = server.stdout and server.stdout.readline().decode()
            if not link:
                raise RuntimeError("peaje serve did not start")
            yield urlsplit(link).netloc, token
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


def _timed(link: HTTPConnection, token: str, path: str, body: str | None = None) -> float:
    """Milliseconds to the answer's last byte."""
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    start = time.perf_counter()
    link.request("POST" if body else "GET", path, body, headers)
    response = link.getresponse()
    content = response.read()
    elapsed = (time.perf_counter() - start) * 1000
    if response.status != 200:
        raise RuntimeError(f"{path} gave {response.status}: {content.decode()}")
    return elapsed


def _p95(times: list[float]) -> float:
    return sorted(times)[math.ceil(len(times) * 0.95) - 1]
