"""What a long history costs, and what each command costs on a ledger ten times the size."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks import data
from benchmarks.timing import Cost, head, row
from benchmarks.work import REPEATS, Bench

YEAR = data.YEAR
COMMANDS: dict[str, tuple[object, ...]] = {
    "status": ("status",),
    "report": ("report", YEAR),
    "figures": ("figures", "--period", YEAR),
    "outlook": ("outlook", YEAR),
    "corrections": ("corrections",),
    "statement": ("statement", data.AGENTS[0], YEAR),
    "check": ("check", YEAR),
    "checklist": ("checklist", YEAR),
    "explain": ("explain", "CORRDEM", YEAR),
    "history": ("history", "CORRDEM", YEAR),
    "diff": ("diff", YEAR, "--from", 0),
    "log": ("log", "--totals"),
    "verify": ("verify",),
}
SIZES = ("batches", "agents", "years")


def history(bench: Bench) -> Iterator[str]:
    ledger = bench.long_history
    tasks = {name: partial(_cost, bench, ledger, name) for name in ("report", "history", "audit workbook")}
    costs = bench.in_turn(tasks, REPEATS)
    yield from head(f"{bench.batches:,} batches of ten invoices", "Time", "Over the report's")
    for name, cost in costs.items():
        yield row(name, f"{cost.seconds:.2f} s", cost.over(costs["report"]))


def tenfold(bench: Bench) -> Iterator[str]:
    batches = bench.batches // 10
    ledgers = {
        "base": bench.in_batches(batches=batches),
        "batches": bench.long_history,
        "agents": bench.in_batches(batches=batches, agents=10 * len(data.AGENTS)),
        "years": bench.in_batches(batches=batches, years=10),
    }
    yield from head("Command", f"{batches:,} batches", *(f"Ten times the {size}" for size in SIZES))
    for name in (*COMMANDS, "audit workbook", "import", "close"):
        costs = bench.in_turn({size: partial(_cost, bench, at, name) for size, at in ledgers.items()})
        yield row(
            name, f"{costs['base'].seconds:.2f} s", *(costs[size].over(costs["base"]) for size in SIZES)
        )


def _cost(bench: Bench, ledger: Path, name: str) -> Cost:
    if name == "audit workbook":
        return bench.peaje(ledger, "export", bench.path("audit.xlsx"), "--year", YEAR)
    if name == "import":
        more = data.write_csv(bench.path("more.csv"), data.invoices(10, range(12, 13), "MORE"))
        return bench.peaje(bench.copy(ledger), "import", more)
    if name == "close":
        # Years close in order. Each has left the folder of its tables beside the ledger.
        first = min(frame.name for frame in ledger.parent.iterdir() if frame.is_dir())
        return bench.peaje(bench.copy(ledger), "close", first, "--yes")
    return bench.peaje(ledger, *COMMANDS[name])
