"""The time and the peak memory of whole processes, and the rows of a table that show them."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"

    def over(self, other: "Cost") -> str:
        return f"{self.seconds / other.seconds:.2f}"


def run(command: Sequence[object], within: Path, *, cpu: bool) -> Cost:
    """Run a command, which must succeed."""
    # An installed program has its bytecode compiled.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(
            list(map(str, command)), stdout=subprocess.DEVNULL, stderr=messages, env=environment, cwd=within
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime if cpu else time.perf_counter() - start
        if status:
            messages.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{messages.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def typical(costs: Iterable[Cost]) -> Cost:
    """The median time and the highest peak."""
    seconds, megabytes = zip(*costs, strict=True)
    return Cost(median(seconds), max(megabytes))


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def head(first: str, *numbers: str) -> list[str]:
    return [row(first, *numbers), "|---|" + "--:|" * len(numbers)]
