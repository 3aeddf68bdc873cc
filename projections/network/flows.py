"""AC load flows. This is the one module that knows pandapower."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandapower
import pandas as pd
from pandapower.pypower import idx_brch, idx_bus
from scipy.sparse.linalg import MatrixRankWarning

from ledger.errors import Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.network.beta import Circuit, Floats
from projections.network.grid import BRANCH_TABLES, COLUMNS, Branch, Grid, Row
from projections.network.topology import busbar

BASE_MVA = 100.0
_UNSET: Mapping[str, Row] = {
    "load": dict.fromkeys((f"const_{z}_{p}_percent" for z in "zi" for p in "pq"), 0.0),
    "sgen": {"p_mw": 0.0},
    "gen": {"p_mw": 0.0, "scaling": 1.0, "slack": False, "slack_weight": 0.0},
    "ext_grid": {"va_degree": 0.0, "slack_weight": 1.0},
    "trafo": {"tap_dependency_table": False},
    "trafo3w": {"tap_dependency_table": False},
    "shunt": {"step_dependency_table": False},
}
"""Loads draw constant power, and the grid's own machines give no active power."""


@immutable
class Flow:
    branch_mw: Floats
    """The mean of what enters each branch at one end and leaves it at the other."""
    voltage_pu: Mapping[int, float]
    slack_mw: float


class LoadFlow:
    """A grid at peak demand, to be solved for one set of injections after another."""

    def __init__(self, grid: Grid, slack: int, load_scale: float = 1.0) -> None:
        self.buses = sorted(grid.live("bus"))
        self.branches = [branch for branch in grid.branches() if branch.operating]
        self._slack = slack
        self._net = _network(grid, slack, self.buses)
        self._net.load["scaling"] *= load_scale

    def solve(self, injected_mw: Mapping[int, float]) -> Flow | None:
        """The flow with these injections, or None if Newton-Raphson does not converge."""
        net = self._net
        net.sgen["p_mw"] = [injected_mw.get(bus, 0.0) for bus in self.buses]
        try:
            with warnings.catch_warnings():
                for category in (MatrixRankWarning, RuntimeWarning, FutureWarning):
                    warnings.simplefilter("ignore", category)
                pandapower.runpp(net, numba=False, lightsim2grid=False, max_iteration=30)
        except pandapower.LoadflowNotConverged:
            return None
        except (UserWarning, ValueError, ArithmeticError) as error:
            raise Refusal(phrase("pandapower cannot solve this grid: {error}", error=error)) from error
        solved = net._ppc["branch"][self._rows()].real
        return Flow(
            branch_mw=(solved[:, idx_brch.PF] - solved[:, idx_brch.PT]) / 2,
            voltage_pu={bus: float(net.res_bus.vm_pu[bus]) for bus in self.buses},
            slack_mw=float(net.res_ext_grid.p_mw.sum()),
        )

    def circuit(self) -> Circuit:
        """The admittances that the last load flow was solved with."""
        case = self._net._ppc["internal"]
        branch, bus = case["branch"].real, case["bus"].real
        node_of = self._net._pd2ppc_lookups["bus"]
        return Circuit(
            start=branch[:, idx_brch.F_BUS].astype(int),
            end=branch[:, idx_brch.T_BUS].astype(int),
            impedance=branch[:, idx_brch.BR_R] + 1j * branch[:, idx_brch.BR_X],
            charging=branch[:, idx_brch.BR_G] + 1j * branch[:, idx_brch.BR_B],
            ratio=np.where(branch[:, idx_brch.TAP] == 0, 1.0, branch[:, idx_brch.TAP]),
            shunt=(bus[:, idx_bus.GS] + 1j * bus[:, idx_bus.BS]) / BASE_MVA,
            slack=int(node_of[self._slack]),
            # The solver drops the branches that are out of service, and numbers the rest anew.
            watched=(np.cumsum(case["branch_is"]) - 1)[self._rows()],
            injected=node_of[self.buses],
        )

    def _rows(self) -> list[int]:
        return [self._row(branch) for branch in self.branches]

    def _row(self, branch: Branch) -> int:
        """Its row among pandapower's branches. Three windings are three blocks of rows.

        With the first winding open, the third is the one that runs from our first bus to our last.
        """
        table = self._net[branch.table]
        first, _ = self._net._pd2ppc_lookups["branch"][branch.table]
        hv_is_open = branch.table == "trafo3w" and table.hv_bus[branch.index] != branch.buses[0]
        return int(first + table.index.get_loc(branch.index) + (2 * len(table) if hv_is_open else 0))


def _network(grid: Grid, slack: int, buses: Sequence[int]) -> Any:
    """The grid with one slack, one injection a bus, and its own machines left to hold the voltage."""
    tables = {table: grid.rows(table) for table in ("bus", *BRANCH_TABLES, "switch", "load")}
    tables["shunt"] = {
        index: {**row, "vn_kv": row["vn_kv"] if row["vn_kv"] > 0 else grid.rows("bus")[row["bus"]]["vn_kv"]}
        for index, row in grid.live("shunt").items()
    }
    reactive_mvar = dict.fromkeys(buses, 0.0)
    for row in grid.live("sgen").values():
        reactive_mvar[row["bus"]] += row["q_mvar"] * row["scaling"]
    tables["sgen"] = {bus: {**COLUMNS["sgen"], "bus": bus, "q_mvar": reactive_mvar[bus]} for bus in buses}
    machines = {row["bus"]: row for table in ("gen", "ext_grid") for row in grid.live(table).values()}
    at_slack = [machines.pop(bus) for bus in sorted(busbar(grid, slack)) if bus in machines]
    tables["ext_grid"] = {0: {**(at_slack[-1] if at_slack else COLUMNS["ext_grid"]), "bus": slack}}
    tables["gen"] = machines

    net = pandapower.create_empty_network(f_hz=grid.f_hz, sn_mva=BASE_MVA, add_stdtypes=False)
    for table, rows in tables.items():
        if rows:
            frame = pd.DataFrame.from_dict(dict(rows), orient="index").assign(**_UNSET.get(table, {}))
            net[table] = frame.reindex(columns=net[table].columns.union(frame.columns))
    return net
