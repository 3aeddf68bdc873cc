"""One large file of invoices: beside two plain-text ledgers, with more columns, and at ten times the size."""

import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path

from benchmarks import data
from benchmarks.timing import Cost, head, row, typical
from benchmarks.work import REPEATS, ROOT, Bench

BEAN_CHECK = Path(sys.executable).parent / "bean-check"


def beside_peers(bench: Bench) -> Iterator[str]:
    """hledger reads the very CSV file; beancount reads the same invoices in its own syntax."""
    if not shutil.which("hledger"):
        sys.exit("hledger is not installed. On Debian: apt-get install hledger")
    journal, empty = bench.path("year.beancount"), bench.framed()
    bench.year.with_suffix(".csv.rules").write_text(data.HLEDGER_RULES)
    data.write_beancount(journal, data.invoices(bench.rows, range(1, 12)))
    bench.peaje(full := bench.copy(empty), "import", bench.year)
    bench.run(BEAN_CHECK, journal)
    hledger = subprocess.check_output(["hledger", "--version"], text=True).split(",")[0]
    yield from (f"{hledger}, beancount {version('beancount')}.", "")
    yield from head(f"{bench.rows:,} rows", "peaje", "The peer", "Times as fast")

    def compared(name: str, ours: Callable[[], Cost], *theirs: object) -> str:
        def repeated() -> Cost:
            return typical(ours() for _ in range(REPEATS))

        costs = bench.in_turn({"ours": repeated, "theirs": partial(bench.run, *theirs)})
        return row(name, costs["ours"], costs["theirs"], costs["theirs"].over(costs["ours"]))

    yield compared(
        "import, beside `hledger balance`",
        partial(_imported, bench, empty, bench.year),
        *("hledger", "--file", bench.year, "balance"),
    )
    yield compared(
        "report, beside `bean-check` with its cache",
        partial(bench.peaje, full, "report", data.YEAR),
        *(BEAN_CHECK, journal),
    )
    # It comes last, since it deletes the cache.
    yield compared(
        "verify, beside `bean-check --no-cache`",
        partial(bench.peaje, full, "verify"),
        *(BEAN_CHECK, "--no-cache", journal),
    )


def with_extra_columns(bench: Bench) -> Iterator[str]:
    wider = data.write_wider_csv(bench.path("year.csv"), data.invoices(bench.rows, range(1, 12)))
    trees = {"This checkout": ROOT} | ({"The other": bench.against.resolve()} if bench.against else {})
    empty = {name: bench.framed(within=tree) for name, tree in trees.items()}
    yield from head(f"Importing {bench.rows:,} rows", *trees, *(["Ratio"] if bench.against else []))
    for label, file in (("a plain file", bench.year), ("three more columns", wider)):
        tasks = {name: partial(_imported, bench, empty[name], file, tree) for name, tree in trees.items()}
        ours, *others = bench.in_turn(tasks).values()
        yield row(label, ours, *others, *map(ours.over, others))


def tenfold(bench: Bench) -> Iterator[str]:
    large = data.write_csv(bench.path("year.csv"), data.invoices(10 * bench.rows, range(1, 12)))
    month = data.write_csv(bench.path("december.csv"), data.invoices(data.MONTH_ROWS, range(12, 13)))
    yield from head("Database", "Rows", "import", "verify", "report", "one more month")
    for database, new_ledger in bench.databases():
        for rows, file in ((bench.rows, bench.year), (10 * bench.rows, large)):
            ledger = bench.framed(new_ledger())
            commands = (("import", file), ("verify",), ("report", data.YEAR), ("import", month))
            yield row(database, f"{rows:,}", *(bench.peaje(ledger, *command) for command in commands))


def _imported(bench: Bench, empty: str, file: Path, within: Path = ROOT) -> Cost:
    return bench.peaje(bench.copy(empty), "import", file, within=within)
