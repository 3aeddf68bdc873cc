"""The work that is timed, in peaje and in its peers."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeAlias

from benchmarks import data
from benchmarks.timing import Cost, run, typical

BIN = Path(sys.executable).parent
REPEATS = 5
"""For work so short that one run of it is mostly noise."""

NewLedger: TypeAlias = Callable[[], AbstractContextManager[str]]
Costs: TypeAlias = dict[str, Cost]


class Inputs:
    """The files for a ledger with so many invoice rows from January to November."""

    def __init__(self, folder: Path, rows: int) -> None:
        folder.mkdir()
        self.rows = rows
        self.frame, self.invoices = folder / "frame", folder / "year.csv"
        self.decembers = [folder / f"D{number}.csv" for number in range(REPEATS)]
        self.next_year = folder / "next-year.csv"
        self.next_year.write_text("\n".join(data.opening(data.YEAR + 1)))
        data.write_frame(self.frame)
        data.write_csv(self.invoices, data.invoices(rows, range(1, 12)))
        for path in self.decembers:
            data.write_csv(path, data.invoices(data.MONTH_ROWS, range(12, 13), path.stem))


@contextmanager
def sqlite_ledger() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        yield str(Path(folder, "ledger.db"))


def peaje(ledger: str, *arguments: object) -> Cost:
    return run(sys.executable, "-m", "api", *arguments, "--ledger", ledger)


def fill(ledger: str, inputs: Inputs) -> Cost:
    """Start a ledger, and give the cost of importing its invoices."""
    peaje(ledger, "init")
    peaje(ledger, "import", inputs.frame)
    return peaje(ledger, "import", inputs.invoices)


def peaje_round(new_ledger: NewLedger, inputs: Inputs) -> Costs:
    with new_ledger() as ledger:
        return {
            "import": fill(ledger, inputs),
            "verify": peaje(ledger, "verify"),
            "report": typical(peaje(ledger, "report", data.YEAR) for _ in range(REPEATS)),
            "one more month": typical(peaje(ledger, "import", path) for path in inputs.decembers),
        }


def peers_round(inputs: Inputs) -> Costs:
    """hledger reads the very CSV file; beancount reads the same invoices in its own syntax."""
    rules, journal = inputs.invoices.with_suffix(".csv.rules"), inputs.invoices.with_suffix(".beancount")
    rules.write_text(data.HLEDGER_RULES)
    data.write_beancount(journal, data.invoices(inputs.rows, range(1, 12)))
    costs = {
        "import": run("hledger", "--file", inputs.invoices, "balance"),
        "verify": run(BIN / "bean-check", "--no-cache", journal),
    }
    run(BIN / "bean-check", journal)
    return costs | {"report": typical(run(BIN / "bean-check", journal) for _ in range(REPEATS))}
