"""Synthetic cases small enough to work out by hand."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from api.files.study.grid_rows import RawRow, make_grid
from ledger.errors import Problem
from projections.network.inputs import Case, Element, Energy, Plant, Settings

EXAMPLE = Path(__file__).parents[2] / "examples" / "network"
RPEAJE = Decimal(600_000)
NO_EXTRA = "the network extra is not installed"


def line(start, end, **changes):
    ohms = {"r_ohm_per_km": 0, "x_ohm_per_km": 10, "c_nf_per_km": 0}
    return {"from_bus": start, "to_bus": end, "length_km": 1, **ohms, **changes}


def trafo(high, low, **changes):
    rated = {"sn_mva": 300, "vn_hv_kv": 500, "vn_lv_kv": 150, "vk_percent": 10, "vkr_percent": 0}
    return {"hv_bus": high, "lv_bus": low, **rated, **changes}


def triangle_grid(**additions):
    """Three equal lossless lines, and 300 MW of demand at bus 3."""
    tables = {
        "bus": {
            number: {"vn_kv": 500, "name": name} for number, name in enumerate(["Dam", "Port", "City"], 1)
        },
        "line": {1: line(1, 3), 2: line(2, 3), 3: line(1, 2)},
        "load": {1: {"bus": 3, "p_mw": 300}},
    }
    for table, rows in additions.items():
        tables[table] = {**tables.get(table, {}), **rows}
    return make_grid(
        RawRow(table, index, cells, Problem(""))
        for table, rows in tables.items()
        for index, cells in rows.items()
    )


def element(name, vnr=1, capacity_mw=100):
    return Element(element=name, vnr=vnr, capacity_mw=capacity_mw)


ELEMENTS = (element("line 1", 3, 200), element("line 2", 2, 150), element("line 3", 1, 100))
HYDRO = Plant(agent="H", bus="1", capacity_mw=240, hydro=True)
THERMAL = Plant(agent="T", bus="2", capacity_mw=300, hydro=False)


def energies(*mean_mw):
    """One chronicle for each pair of mean powers, of H and of T."""
    return tuple(
        Energy(chronicle=1990 + number, agent=agent, energy_mwh=power * 8760)
        for number, pair in enumerate(mean_mw)
        for agent, power in zip("HT", pair, strict=True)
    )


def settings(**changes):
    return Settings(**{"year": 2011, "slack": "3", **changes})


def triangle(**changes):
    """Twenty chronicles: one dry, fourteen medium and five wet."""
    case = Case(
        settings=settings(),
        grid=triangle_grid(),
        elements=ELEMENTS,
        plants=(HYDRO, THERMAL),
        energies=energies(*[(140, 10)] * 5, (30, 120), *[(90, 60), (110, 40)] * 7),
    )
    return replace(case, **changes)
