from dataclasses import replace
from decimal import Decimal

import pytest

from ledger.errors import Refusal
from projections.network.inputs import Energy, Exchange
from projections.network.model import resolve
from tests.network.cases import (
    ELEMENTS,
    HYDRO,
    RPEAJE,
    THERMAL,
    element,
    energies,
    line,
    settings,
    trafo,
    triangle,
    triangle_grid,
)


def importing(mean_mw=10, bus="1", agent="IN"):
    return (Exchange(agent=agent, bus=bus, direction="import", mean_mw=mean_mw),)


def with_energy(agent, chronicle=1990):
    return (*energies((1, 1)), Energy(chronicle=chronicle, agent=agent, energy_mwh=1))


def at_150_kv(**tables):
    return {"grid": triangle_grid(bus={4: {"vn_kv": 150}}, **tables)}


ONE_WAY = {"from_bus": 3, "to_bus": 4, "sn_mva": 100, "rft_pu": 0, "rtf_pu": 0, "xft_pu": 0.1, "xtf_pu": 0.3}
UNFIT = {
    "'9': unknown bus, for H": {"plants": (replace(HYDRO, bus="9"), THERMAL)},
    r"unknown bus, for slack \(did you mean City": {"settings": settings(slack="Citi")},
    "several buses have this name": {
        "settings": settings(slack="City"),
        "grid": triangle_grid(bus={4: {"vn_kv": 150, "name": "City"}}),
    },
    "out of service, for H": {"grid": triangle_grid(bus={1: {"vn_kv": 500, "in_service": False}})},
    "line 3 is on an unknown bus, 7": {"grid": triangle_grid(line={3: line(1, 7)})},
    "line 3 has no reactance": {"grid": triangle_grid(line={3: line(1, 2, r_ohm_per_km=1, x_ohm_per_km=0)})},
    "trafo 0 has no reactance, as its vk_percent": at_150_kv(trafo={0: trafo(3, 4, vkr_percent=12)}),
    "trafo 0 brings 500 kV to bus 4, which is of 150 kV": at_150_kv(trafo={0: trafo(4, 3)}),
    "line 4 brings 500 kV to bus 4": at_150_kv(line={4: line(3, 4)}),
    "switch 0 brings 500 kV to bus 4": at_150_kv(switch={0: {"bus": 3, "element": 4, "et": "b"}}),
    "bus 2, which line 1 does not touch": at_150_kv(switch={0: {"bus": 2, "element": 1, "et": "l"}}),
    "impedance 0 has different xft_pu and xtf_pu": at_150_kv(impedance={0: ONE_WAY}),
    "line 3 has a length_km of -1": {"grid": triangle_grid(line={3: line(1, 2, length_km=-1)})},
    "line 3 joins a bus to itself": {"grid": triangle_grid(line={3: line(1, 1)})},
    "unknown element, 'l' 8": {"grid": triangle_grid(switch={0: {"bus": 1, "element": 8, "et": "l"}})},
    "bus 4 has no path to the slack": {"grid": triangle_grid(bus={4: {"vn_kv": 500}})},
    "island(.|\n)*bus 1 has no path(.|\n)*bus 2 has no path": {
        "grid": triangle_grid(line={1: line(1, 3, in_service=False), 2: line(2, 3, in_service=False)})
    },
    "has no demand": {"grid": triangle_grid(load={1: {"bus": 3, "p_mw": 0}})},
    "line 3 has no row": {"elements": ELEMENTS[:2]},
    "'line 9': the grid has no such element": {"elements": (*ELEMENTS, element("line 9"))},
    "'line 1': appears more than once": {"elements": (*ELEMENTS, element("LINE  1"))},
    "line 3 needs a capacity_mw": {"elements": (*ELEMENTS[:2], element("line 3", 1, None))},
    "no element in service has a vnr": {"elements": tuple(replace(row, vnr=0) for row in ELEMENTS)},
    "'H': appears more than once": {"exchanges": importing(agent="h")},
    "IN needs two buses, in salto_grande and san_javier": {"exchanges": importing(bus="Argentina")},
    "no plant is hydro": {"plants": (replace(HYDRO, hydro=False), THERMAL)},
    "chronicles: has no rows": {"energies": ()},
    "'X': not in the plants table": {"energies": with_energy("X")},
    "H has more than one row in chronicle 1990": {"energies": with_energy("h")},
    "T has no row .* in chronicle 2000": {"energies": with_energy("H", 2000)},
    "H has more MWh than 240 MW can give": {"energies": energies((241, 1))},
}


@pytest.mark.parametrize("cause", UNFIT)
def test_tables_that_do_not_fit_are_refused_by_cause(cause):
    with pytest.raises(Refusal, match=cause):
        resolve(triangle(**UNFIT[cause]))


UNSOLVABLE = {
    "above all capacity in the dry scenario.* 541.0 MW.* 540.0 MW": {"settings": settings(peak_mw=541)},
    "above all capacity in the dry scenario.* can give 240.0 MW": {"energies": energies((100, 0))},
    "Firm imports exceed demand and firm exports by 100.0 MW": {"exchanges": importing(400)},
    "load flow of the dry scenario does not converge": {
        "grid": triangle_grid(line={1: line(1, 3, length_km=900), 2: line(2, 3, length_km=900)})
    },
}


@pytest.mark.parametrize("cause", UNSOLVABLE)
def test_a_case_with_no_solution_is_refused_by_cause(run, cause):
    with pytest.raises(Refusal, match=cause):
        run(triangle(**UNSOLVABLE[cause]), RPEAJE)


def test_a_negative_rpeaje_is_refused(run):
    with pytest.raises(Refusal, match="RPEAJE is negative"):
        run(triangle(), Decimal(-1))


def test_a_blank_capacity_is_the_rating_in_the_grid():
    grid = triangle_grid(line={3: line(1, 2, max_i_ka=1, parallel=2, df=0.5)})
    model = resolve(triangle(grid=grid, elements=(*ELEMENTS[:2], element("line 3", 1, None))))
    assert model.assets[2].capacity_mw == pytest.approx(3**0.5 * 500)
