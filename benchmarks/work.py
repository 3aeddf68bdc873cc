"""What the parts of a run share: its sizes, its folder, and its ways of making and timing a ledger."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from tempfile import mkdtemp
from typing import Self

from benchmarks import data
from benchmarks.timing import Cost, run, typical

ROOT = Path(__file__).parents[1]
REPEATS = 3
"""For work so short that one run of it is mostly noise."""


@dataclass
class Bench:
    folder: Path
    rows: int
    batches: int
    documents: int
    seconds: float
    rounds: int
    postgres: bool
    against: Path | None
    cpu: bool
    _stack: ExitStack = field(default_factory=ExitStack)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def path(self, name: str) -> Path:
        """A place for a file or a folder that nothing else uses."""
        return Path(mkdtemp(dir=self.folder), name)

    def run(self, *command: object, within: Path = ROOT) -> Cost:
        return run(command, within, cpu=self.cpu)

    def peaje(self, ledger: object, *arguments: object, within: Path = ROOT) -> Cost:
        return self.run(sys.executable, "-m", "api", *arguments, "--ledger", ledger, within=within)

    def in_turn(self, tasks: Mapping[str, Callable[[], Cost]], times: int = 1) -> dict[str, Cost]:
        """Each round runs every task once, so that a slow spell of the machine falls on all alike."""
        rounds = [{name: task() for name, task in tasks.items()} for _ in range(self.rounds * times)]
        return {name: typical(each[name] for each in rounds) for name in tasks}

    def databases(self) -> Iterator[tuple[str, Callable[[], str]]]:
        """Each kind, with a way to make an empty one."""
        yield "SQLite", lambda: str(self.path("ledger.db"))
        if self.postgres:
            from tests.databases import new_database

            yield "PostgreSQL", lambda: self._stack.enter_context(new_database(self._server))

    def framed(self, ledger: object = None, frame: Path | None = None, within: Path = ROOT) -> str:
        """A new ledger with all that a report needs but invoices."""
        ledger = ledger or self.path("ledger.db")
        self.peaje(ledger, "init", within=within)
        self.peaje(ledger, "import", frame or self.frame, within=within)
        return str(ledger)

    def copy(self, ledger: object) -> Path:
        return Path(shutil.copy(str(ledger), self.path("ledger.db")))

    @cached_property
    def frame(self) -> Path:
        data.write_frame(folder := self.path("frame"))
        return folder

    @cached_property
    def year(self) -> Path:
        """The one large file: `rows` invoices, from January to November."""
        return data.write_csv(self.path("year.csv"), data.invoices(self.rows, range(1, 12)))

    @cached_property
    def long_history(self) -> Path:
        return self.in_batches(batches=self.batches)

    def in_batches(self, **sizes: int) -> Path:
        """Another process makes it, since a child's peak memory cannot read below its parent's size."""
        ledger = self.path("ledger.db")
        options = (f"--{name}={size}" for name, size in sizes.items())
        self.run(sys.executable, "-m", "benchmarks.batches", ledger, *options)
        return ledger

    @cached_property
    def _server(self) -> str:
        from tests.cluster import throwaway_cluster

        named = os.environ.get("PEAJE_TEST_POSTGRES")
        return named or str(self._stack.enter_context(throwaway_cluster(durable=True)).url)
