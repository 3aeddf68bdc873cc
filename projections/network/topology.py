"""Whether a grid holds together: every reference resolves, and every bus reaches the slack."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations

from ledger.errors import Problem, Refusal
from ledger.phrases import joined, phrase
from projections.network.grid import COLUMNS, SWITCHED_TABLES, Grid, Row, buses_of

VOLTAGE_MISMATCH = 0.3
"""How far a voltage may be from that of the bus it meets. No tap or local standard explains more."""

_ABOVE_ZERO = ("vn_", "sn_", "vm_pu", "length_km", "parallel", "df", "f_hz")
_BOTH_WAYS = (("rft_pu", "rtf_pu"), ("xft_pu", "xtf_pu"), ("gf_pu", "gt_pu"), ("bf_pu", "bt_pu"))


def check_rows(grid: Grid) -> None:
    problems = [
        Problem(joined(" ", [table, str(index), fault]), "grid")
        for table in COLUMNS
        for index, row in grid.rows(table).items()
        for fault in [*_dangling(grid, table, row), *_unphysical(row)] or _miswired(grid, table, row)
    ]
    if problems:
        raise Refusal(phrase("The grid is not sound."), problems)


def check_connected(grid: Grid, slack: int) -> None:
    links = [branch.buses for branch in grid.branches() if branch.operating]
    links += [(row["bus"], row["element"]) for row in _couplers(grid)]
    if island := sorted(grid.live("bus").keys() - _reached(slack, links)):
        raise Refusal(
            phrase(
                "The grid has an island: connect these buses to the slack, bus {slack}, or take them out "
                "of service.",
                slack=slack,
            ),
            [Problem(phrase("bus {bus} has no path to the slack", bus=bus), "grid") for bus in island],
        )


def busbar(grid: Grid, bus: int) -> set[int]:
    """A bus, and those that closed switches with no impedance make one with it."""
    return _reached(bus, [(row["bus"], row["element"]) for row in _couplers(grid) if not row["z_ohm"]])


def _couplers(grid: Grid) -> Iterator[Row]:
    live = grid.live("bus")
    for row in grid.live("switch").values():
        if row["et"] == "b" and row["closed"] and row["element"] in live:
            yield row


def _reached(start: int, links: Iterable[tuple[int, ...]]) -> set[int]:
    neighbours = defaultdict(set)
    for link in links:
        for one, other in permutations(link, 2):
            neighbours[one].add(other)
    reached, frontier = {start}, {start}
    while frontier:
        frontier = {other for bus in frontier for other in neighbours[bus]} - reached
        reached |= frontier
    return reached


def _dangling(grid: Grid, table: str, row: Row) -> Iterator[str]:
    for bus in buses_of(row):
        if bus not in grid.rows("bus"):
            yield phrase("is on an unknown bus, {bus}", bus=bus)
    if table == "switch":
        switched = SWITCHED_TABLES.get(row["et"], "")
        if (element := grid.rows(switched).get(row["element"])) is None:
            yield phrase(
                "acts on an unknown element, {type!r} {element}", type=row["et"], element=row["element"]
            )
        elif switched != "bus" and row["bus"] not in buses_of(element):
            yield phrase(
                "is on bus {bus}, which {switched} {element} does not touch",
                bus=row["bus"],
                switched=switched,
                element=row["element"],
            )


def _miswired(grid: Grid, table: str, row: Row) -> Iterator[str]:
    """The solver takes any voltages, and turns a slip in a bus's number into a flow that looks real."""
    buses = grid.rows("bus")
    if table == "line":
        brought = [(buses[row["from_bus"]]["vn_kv"], row["to_bus"])]
    elif table == "switch" and row["et"] == "b" and row["closed"]:
        brought = [(buses[row["bus"]]["vn_kv"], row["element"])]
    else:
        sides = [side for side in ("hv", "mv", "lv") if f"{side}_bus" in row]
        brought = [(row[f"vn_{side}_kv"], row[f"{side}_bus"]) for side in sides]
    for kv, bus in brought:
        if abs(kv - (bus_kv := buses[bus]["vn_kv"])) > VOLTAGE_MISMATCH * bus_kv:
            yield phrase(
                "brings {kv:g} kV to bus {bus}, which is of {bus_kv:g} kV", kv=kv, bus=bus, bus_kv=bus_kv
            )


def _unphysical(row: Row) -> Iterator[str]:
    for column, value in row.items():
        if column.startswith(_ABOVE_ZERO) and value <= 0:
            yield phrase("has a {field} of {value:g}; expected more than zero", field=column, value=value)
        if column in ("x_ohm_per_km", "xft_pu") and not value:
            yield phrase("has no reactance; give it one, or join its buses with a switch instead")
        if column.startswith("vkr_") and abs(value) >= abs(row[whole := column.replace("vkr_", "vk_")]):
            yield phrase(
                "has no reactance, as its {whole} is not above its {field}", whole=whole, field=column
            )
    for one, other in _BOTH_WAYS:
        if row.get(one) != row.get(other):
            yield phrase(
                "has different {one} and {second}, and beta needs a branch that is the same both ways",
                one=one,
                second=other,
            )
    if len(set(buses_of(row))) < len(buses_of(row)):
        yield phrase("joins a bus to itself")
