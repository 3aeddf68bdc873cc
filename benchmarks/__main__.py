"""Generates the ledgers, times every process, and prints the results as Markdown."""

import argparse
import math
import os
import platform
import shutil
import subprocess
import sys
from collections import defaultdict
from contextlib import ExitStack
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import data, electronic_invoices, work
from benchmarks.http_latency import measure
from benchmarks.results import Results, cost_lines, target_lines
from benchmarks.timing import Cost, typical
from tests.cluster import throwaway_cluster
from tests.databases import new_database

SCALE = 10
APPENDS = {
    "the next year, without a pause": (data.YEAR + 1, math.inf),
    "that year, twice a second": (data.YEAR, 2),
    "that year, without a pause": (data.YEAR, math.inf),
}


def say(message: str) -> None:
    print(message, file=sys.stderr)


def measured(folder: Path, rows: int, rounds: int, server: str) -> Results:
    """Each round runs everything once, so that a slow spell of the machine falls on all alike."""
    small, large = work.Inputs(folder / "small", rows), work.Inputs(folder / "large", rows * SCALE)
    ledgers = {"SQLite": work.sqlite_ledger, "PostgreSQL": partial(new_database, server)}
    runners = {("peers", rows): partial(work.peers_round, small)} | {
        (name, inputs.rows): partial(work.peaje_round, new_ledger, inputs)
        for inputs in (small, large)
        for name, new_ledger in ledgers.items()
    }
    runs: defaultdict[tuple[str, int, str], list[Cost]] = defaultdict(list)
    for number in range(1, rounds + 1):
        for (who, size), runner in runners.items():
            say(f"Round {number} of {rounds}: {who}, {size:,} rows")
            for task, cost in runner().items():
                runs[who, size, task].append(cost)
    latencies = {}
    for name, new_ledger in ledgers.items():
        say(f"HTTP on {name}")
        with new_ledger() as ledger:
            work.fill(ledger, small)
            work.peaje(ledger, "import", small.next_year)
            for appends, (into, pace) in APPENDS.items():
                latencies[name, appends] = measure(ledger, data.YEAR, into, pace)
    return Results(small.rows, large.rows, {key: typical(costs) for key, costs in runs.items()}, latencies)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--rows", type=int, default=100_000, help=f"the large ledger has {SCALE} times as many"
    )
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    if not shutil.which("hledger"):
        sys.exit("hledger is not installed. On Debian: apt-get install hledger postgresql")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        server = (
            os.environ.get("PEAJE_TEST_POSTGRES") or stack.enter_context(throwaway_cluster(durable=True)).url
        )
        results = measured(folder, arguments.rows, arguments.rounds, server)
        documents = list(electronic_invoices.table(folder / "documents"))
    hledger = subprocess.check_output(["hledger", "--version"], text=True).split(",")[0]
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    print(f"{machine}, {hledger}, beancount {version('beancount')}.", "", sep="\n")
    print(*target_lines(results), "", *cost_lines(results), "", *documents, sep="\n")


if __name__ == "__main__":
    main()
