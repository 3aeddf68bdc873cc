"""Whether a grid holds together: every reference resolves, and every bus reaches the slack."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations
from math import hypot

from ledger.errors import Problem, Refusal
from projections.network.grid import COLUMNS, SWITCHED_TABLES, Grid, Row, buses_of

_ABOVE_ZERO = ("vn_", "sn_", "vm_pu", "length_km", "parallel", "df", "f_hz")
_IMPEDANCES = (("r_ohm_per_km", "x_ohm_per_km"), ("rft_pu", "xft_pu"), ("vk_percent",))


def check_rows(grid: Grid) -> None:
    problems = [
        Problem(f"{table} {index} {fault}", "grid")
        for table in COLUMNS
        for index, row in grid.rows(table).items()
        for fault in (*_dangling(grid, table, row), *_unphysical(row))
    ]
    if problems:
        raise Refusal("The grid is not sound.", problems)


def check_connected(grid: Grid, slack: int) -> None:
    links = [branch.buses for branch in grid.branches() if branch.operating]
    couplers = [row for row in grid.live("switch").values() if row["et"] == "b" and row["closed"]]
    links += [(row["bus"], row["element"]) for row in couplers]
    live = grid.live("bus")
    neighbours = defaultdict(set)
    for link in links:
        for one, other in permutations(live.keys() & link, 2):
            neighbours[one].add(other)
    reached, frontier = {slack}, {slack}
    while frontier:
        frontier = {other for bus in frontier for other in neighbours[bus]} - reached
        reached |= frontier
    if island := sorted(live.keys() - reached):
        raise Refusal(
            f"The grid has an island: connect these buses to the slack, bus {slack}, "
            "or take them out of service.",
            [Problem(f"bus {bus} has no path to the slack", "grid") for bus in island],
        )


def _dangling(grid: Grid, table: str, row: Row) -> Iterator[str]:
    for bus in buses_of(row):
        if bus not in grid.rows("bus"):
            yield f"is on an unknown bus, {bus}"
    if table == "switch" and row["element"] not in grid.rows(SWITCHED_TABLES.get(row["et"], "")):
        yield f"acts on an unknown element, {row['et']!r} {row['element']}"


def _unphysical(row: Row) -> Iterator[str]:
    for column, value in row.items():
        if column.startswith(_ABOVE_ZERO) and value <= 0:
            yield f"has a {column} of {value:g}; expected more than zero"
    for columns in _IMPEDANCES:
        if columns[0] in row and not hypot(*(row[column] for column in columns)):
            yield "has no impedance; join its buses with a switch instead"
    if len(set(buses_of(row))) < len(buses_of(row)):
        yield "joins a bus to itself"
