"""A grid as plain data, in pandapower's tables and columns: only those that shape the load flow."""

from collections.abc import Iterator, Mapping
from math import nan, sqrt
from typing import Any, TypeAlias

from ledger.immutable import immutable

Row: TypeAlias = Mapping[str, Any]


def _required(kind: type, names: str) -> dict[str, type]:
    return dict.fromkeys(names.split(), kind)


_TAP = {
    **dict.fromkeys(("tap_pos", "tap_neutral", "tap_step_percent", "tap_step_degree"), nan),
    **dict.fromkeys(("tap_side", "tap_changer_type"), ""),
}
_CORE = {"pfe_kw": 0.0, "i0_percent": 0.0}
_DERATING = {"parallel": 1.0, "df": 1.0}
_ON = {"in_service": True}

COLUMNS: Mapping[str, Row] = {
    "parameters": {"f_hz": float},
    "bus": {"vn_kv": float, "name": "", **_ON},
    "line": {
        **_required(int, "from_bus to_bus"),
        **_required(float, "length_km r_ohm_per_km x_ohm_per_km c_nf_per_km"),
        "g_us_per_km": 0.0,
        "max_i_ka": nan,
        **_DERATING,
        **_ON,
    },
    "trafo": {
        **_required(int, "hv_bus lv_bus"),
        **_required(float, "sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent"),
        "shift_degree": 0.0,
        **_CORE,
        **_TAP,
        **_DERATING,
        **_ON,
    },
    "trafo3w": {
        **_required(int, "hv_bus mv_bus lv_bus"),
        **_required(float, "sn_hv_mva sn_mv_mva sn_lv_mva vn_hv_kv vn_mv_kv vn_lv_kv"),
        **_required(float, "vk_hv_percent vk_mv_percent vk_lv_percent"),
        **_required(float, "vkr_hv_percent vkr_mv_percent vkr_lv_percent"),
        "shift_mv_degree": 0.0,
        "shift_lv_degree": 0.0,
        "tap_at_star_point": False,
        **_CORE,
        **_TAP,
        **_ON,
    },
    "impedance": {
        **_required(int, "from_bus to_bus"),
        **_required(float, "rft_pu xft_pu rtf_pu xtf_pu sn_mva"),
        "gf_pu": 0.0,
        "bf_pu": 0.0,
        "gt_pu": 0.0,
        "bt_pu": 0.0,
        **_ON,
    },
    "switch": {"bus": int, "element": int, "et": str, "closed": True, "z_ohm": 0.0},
    "load": {"bus": int, "p_mw": float, "q_mvar": 0.0, "scaling": 1.0, **_ON},
    "shunt": {"bus": int, "q_mvar": float, "p_mw": 0.0, "vn_kv": nan, "step": 1.0, **_ON},
    "sgen": {"bus": int, "q_mvar": 0.0, "scaling": 1.0, **_ON},
    "gen": {"bus": int, "vm_pu": 1.0, **_ON},
    "ext_grid": {"bus": int, "vm_pu": 1.0, **_ON},
}
"""Each table's columns: a type where a value is required, and otherwise the default."""

F_HZ = 50.0
UNRATED = 99_999.0
"""What pandapower writes as the rating of a branch that has none."""
BRANCH_TABLES = ("line", "trafo", "trafo3w", "impedance")
SWITCHED_TABLES = {"b": "bus", "l": "line", "t": "trafo", "t3": "trafo3w"}
"""The table that a switch's `element` belongs to, by its `et`."""


def buses_of(row: Row) -> tuple[int, ...]:
    return tuple(value for column, value in row.items() if column.endswith("bus"))


@immutable
class Branch:
    """A line or a transformer. Its flow is positive from the first of its buses."""

    table: str
    index: int
    buses: tuple[int, ...]
    operating: bool
    rating_mva: float
    """NaN where the grid gives none."""

    @property
    def name(self) -> str:
        return f"{self.table} {self.index}"


@immutable
class Grid:
    """Rows by table and index. Every row has all the columns of its table, in their order."""

    tables: Mapping[str, Mapping[int, Row]]

    @property
    def f_hz(self) -> float:
        return next((row["f_hz"] for row in self.rows("parameters").values()), F_HZ)

    def rows(self, table: str) -> Mapping[int, Row]:
        return self.tables.get(table, {})

    def live(self, table: str) -> dict[int, Row]:
        """The rows that are in service, on buses that are too."""
        buses = self.rows("bus")
        return {
            index: row
            for index, row in self.rows(table).items()
            if row.get("in_service", True) and all(buses[bus]["in_service"] for bus in buses_of(row))
        }

    def branches(self) -> Iterator[Branch]:
        """Every line and transformer. One operates while two of its ends are closed onto live buses."""
        live = self.live("bus")
        opened = {
            (SWITCHED_TABLES[switch["et"]], switch["element"], switch["bus"])
            for switch in self.rows("switch").values()
            if not switch["closed"]
        }
        for table in BRANCH_TABLES:
            for index, row in sorted(self.rows(table).items()):
                closed = tuple(
                    bus for bus in buses_of(row) if bus in live and (table, index, bus) not in opened
                )
                operating = row["in_service"] and len(closed) > 1
                buses = closed if operating else buses_of(row)
                yield Branch(table, index, buses, operating, self._rating_mva(table, row))

    def _rating_mva(self, table: str, row: Row) -> float:
        if table == "line":
            each = sqrt(3) * self.rows("bus")[row["from_bus"]]["vn_kv"] * row["max_i_ka"]
        else:
            # An impedance's sn_mva is the base of its per-unit values, not a rating.
            each = {"trafo": row.get("sn_mva"), "trafo3w": row.get("sn_hv_mva")}.get(table, nan)
        return float(each * row.get("parallel", 1) * row.get("df", 1)) if each < UNRATED else nan
