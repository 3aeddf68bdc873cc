"""The wall time and the peak memory of whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable
from statistics import median
from tempfile import TemporaryFile
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(*command: object) -> Cost:
    """Run a command, which must succeed."""
    # An installed program has its bytecode compiled.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(
            list(map(str, command)), stdout=subprocess.DEVNULL, stderr=messages, env=environment
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            messages.seek(0)
            sys.exit(f"{command[0]} failed:\n{messages.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def typical(costs: Iterable[Cost]) -> Cost:
    """The median time and the highest peak."""
    seconds, megabytes = zip(*costs, strict=True)
    return Cost(median(seconds), max(megabytes))
