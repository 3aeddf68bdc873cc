"""Generates synthetic ledgers, times peaje on them, and prints the results as Markdown."""

import argparse
import os
import platform
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import electronic_invoices, growth, http_latency, imports
from benchmarks.work import Bench

PARTS: dict[str, Callable[[Bench], Iterable[str]]] = {
    "peers": imports.beside_peers,
    "columns": imports.with_extra_columns,
    "history": growth.history,
    "growth": growth.tenfold,
    "http": http_latency.table,
    "documents": electronic_invoices.table,
    "large": imports.tenfold,
}
ONLY_IF_NAMED = ("large",)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    usual = [name for name in PARTS if name not in ONLY_IF_NAMED]
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; all but the last")
    parser.add_argument("--rows", type=int, default=100_000, help="invoices in the one large file")
    parser.add_argument("--batches", type=int, default=1000, help="batches of ten invoices in a long history")
    parser.add_argument("--documents", type=int, default=10_000, help="electronic invoices")
    parser.add_argument("--seconds", type=float, default=5, help="how long each HTTP load lasts")
    parser.add_argument("--rounds", type=int, default=1, help="each time is the median of so many")
    parser.add_argument("--postgres", action="store_true", help="run the large and http parts on it too")
    parser.add_argument("--against", type=Path, metavar="FOLDER", help="another checkout, for columns")
    parser.add_argument("--cpu", action="store_true", help="give processor time, for a busy machine")
    settings = vars(parser.parse_args())
    parts = settings.pop("parts") or usual
    if unknown := [name for name in parts if name not in PARTS]:
        parser.error(f"there is no part called {unknown[0]}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}.")
    with TemporaryDirectory() as folder, Bench(Path(folder), **settings) as bench:
        for name in parts:
            print()
            for line in PARTS[name](bench):
                print(line, flush=True)


if __name__ == "__main__":
    main()
