"""The measured costs, and the ratios that the targets are set on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from benchmarks.http_latency import Latency
from benchmarks.timing import Cost

TASKS = ("import", "verify", "report", "one more month")
PEERS = {"import": "hledger", "verify": "`bean-check --no-cache`", "report": "`bean-check`, cache warm"}


@dataclass(frozen=True)
class Results:
    small: int
    large: int
    costs: Mapping[tuple[str, int, str], Cost]
    """By who ran it, the number of rows, and the task."""
    latencies: Mapping[tuple[str, str], Latency]
    """By the database, and what the other client appends to."""


def _line(what: str, target: str, measured: float, is_met: bool) -> str:
    return f"| {what} | {target} | {measured:,.1f} | {'met' if is_met else '**missed**'} |"


def _at_least(what: str, measured: float, target: float) -> str:
    return _line(what, f"at least {target:,}", measured, measured >= target)


def _at_most(what: str, measured: float, target: float) -> str:
    return _line(what, f"at most {target:,}", measured, measured <= target)


def target_lines(results: Results) -> Iterator[str]:
    small, large, costs = results.small, results.large, results.costs
    yield from ("| Measure | Target | Measured | |", "|---|---|--:|---|")
    for task, peer in PEERS.items():
        times = costs["peers", small, task].seconds / costs["SQLite", small, task].seconds
        yield _at_least(f"{task}: times as fast as {peer}", times, 6)
    for task, limit in zip(TASKS, (12, 12, 1.5, 1.5), strict=True):
        growth = costs["SQLite", large, task].seconds / costs["SQLite", small, task].seconds
        yield _at_most(f"{task}: time at {large:,} rows over time at {small:,}", growth, limit)
    for task, limit in (("import", 1000), ("verify", 200)):
        peak = max(costs[database, large, task].megabytes for database in ("SQLite", "PostgreSQL"))
        yield _at_most(f"{task}: peak MB at {large:,} rows, on either database", peak, limit)
    slowest = max(
        costs["PostgreSQL", rows, task].seconds / costs["SQLite", rows, task].seconds
        for rows in (small, large)
        for task in TASKS
    )
    yield _at_most("PostgreSQL's time over SQLite's, at worst", slowest, 2)
    for (database, appends), latency in results.latencies.items():
        times = latency.figures_p95_ms / latency.health_p95_ms
        yield _at_most(f"figures' p95 over health's, on {database}, appending to {appends}", times, 10)


def cost_lines(results: Results) -> Iterator[str]:
    yield from (f"| | Rows | {' | '.join(TASKS)} |", "|---|--:|" + "--:|" * len(TASKS))
    for who, rows in dict.fromkeys(key[:2] for key in results.costs):
        costs = (results.costs.get((who, rows, task)) for task in TASKS)
        cells = (f"{cost.seconds:.2f} s, {cost.megabytes:,.0f} MB" if cost else "" for cost in costs)
        yield f"| {who} | {rows:,} | {' | '.join(cells)} |"
    yield ""
    yield "| p95, in ms | Appending to | Batches | health | figures | figures, just after a batch |"
    yield "|---|---|--:|--:|--:|--:|"
    for (database, appends), at in results.latencies.items():
        times = f"{at.health_p95_ms:.1f} | {at.figures_p95_ms:.1f} | {at.after_a_batch_p95_ms:.1f}"
        yield f"| {database} | {appends} | {at.appends:,} | {times} |"
