"""A triangle of equal lossless lines. H injects at bus 1 and T at bus 2; bus 3 takes 300 MW.

                  beta at 1   at 2    VN        capacity
line 1, 1 to 3        2/3      1/3    300,000   200
line 2, 2 to 3        1/3      2/3    200,000   150
line 3, 1 to 2        1/3     -1/3    100,000   100

             base H, T    scaled to 300     flows on lines 1, 2, 3
dry     5%    30  120      60  240          120     180    -60
medium 70%   100   50     200  100          166.7   133.3   33.3
wet    25%   140   10     240   60 (cap)    180     120     60
"""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest
from pytest import approx

from projections.network.inputs import Exchange
from tests.network.cases import (
    ELEMENTS,
    HYDRO,
    RPEAJE,
    THERMAL,
    element,
    line,
    settings,
    triangle,
    triangle_grid,
)


@pytest.fixture(scope="module")
def estimate(run):
    return run(triangle(), RPEAJE)


def weighted(dry, medium, wet):
    return (5 * dry + 70 * medium + 25 * wet) / 100


def tolls(estimate):
    return {row.agent: row.annual_toll for row in estimate.generators}


def test_base_powers_are_scaled_to_demand_within_capacity(estimate):
    hydro, thermal = estimate.generators
    assert hydro.base_mw == {"dry": 30, "medium": 100, "wet": 140}
    assert hydro.representative_mw == {"dry": 60, "medium": 200, "wet": 240}
    assert thermal.representative_mw == {"dry": 240, "medium": 100, "wet": 60}
    assert (hydro.pri_mw, thermal.pri_mw) == (weighted(60, 200, 240), weighted(240, 100, 60))


def test_elements_share_rpeaje_by_replacement_value(estimate):
    assert [row.nominal_value for row in estimate.elements] == [300_000, 200_000, 100_000]


def test_only_what_runs_with_the_flow_is_use(estimate):
    across = estimate.elements[2]
    assert across.flow_mw == approx({"dry": -60, "medium": 100 / 3, "wet": 60}, abs=0.01)
    assert across.use_mw == approx({"dry": 240 / 3, "medium": 200 / 3, "wet": 240 / 3}, abs=0.001)


def test_each_generator_pays_for_its_use(estimate):
    def pays(on_1, on_2, on_3, limit_2=150):
        return 300_000 * on_1 / 200 + 200_000 * on_2 / limit_2 + 100_000 * on_3 / 100

    third = Fraction(1, 3)
    # When it is dry, line 2 is used by 20 + 160 MW, over its 150, so both uses are scaled down.
    hydro = weighted(pays(40, 20, 0, 180), pays(400 * third, 200 * third, 200 * third), pays(160, 80, 80))
    thermal = weighted(pays(80, 160, 80, 180), pays(100 * third, 200 * third, 0), pays(20, 40, 0))
    assert (round(hydro, 2), round(thermal, 2)) == (359_666.67, 136_944.44)

    assert tolls(estimate) == {"H": Decimal("359666.67"), "T": Decimal("136944.44")}
    assert [node.cpeajeloc for node in estimate.nodes] == [*tolls(estimate).values(), 0]
    assert (estimate.cpeajeloct, estimate.left_to_demand) == (Decimal("496611.11"), Decimal("103388.89"))


def test_a_nodes_toll_is_traced_to_the_elements(estimate):
    on_line_3 = weighted(100_000 * 80 / 100, 0, 0)
    assert estimate.nodes[1].paid_for["line 3"] == on_line_3
    assert sum(estimate.nodes[1].paid_for.values()) == estimate.nodes[1].cpeajeloc


def test_cuo_is_the_charge_for_one_more_megawatt(estimate):
    usual = 300_000 * (2 / 3) / 200 + 200_000 * (1 / 3) / 150 + 100_000 * (1 / 3) / 100
    dry = 300_000 * (2 / 3) / 200 + 200_000 * ((20 + 1 / 3) / (180 + 1 / 3) - 20 / 180)
    assert (
        estimate.nodes[0].cuo == Decimal(f"{weighted(dry, usual, usual) / 8760:.6f}") == Decimal("0.200379")
    )
    assert estimate.nodes[2].cuo == 0


def test_an_overloaded_element_is_pointed_out(estimate):
    assert estimate.warnings == (
        "In the dry scenario, line 2 carries 180.0 MW, above its capacity of 150.0 MW.",
    )


def test_an_injection_at_the_end_of_an_idle_spur_pays_for_the_spur(run):
    grid = triangle_grid(bus={4: {"vn_kv": 500}}, line={4: line(3, 4)})
    estimate = run(triangle(grid=grid, elements=(*ELEMENTS, element("line 4", 6, 100))), RPEAJE)
    assert estimate.nodes[3].cuo == Decimal(f"{300_000 / 100 / 8760:.6f}")


@pytest.mark.parametrize(
    "opened",
    [
        {"line": {0: line(1, 2, in_service=False)}},
        {"line": {0: line(1, 2)}, "switch": {0: {"bus": 2, "element": 0, "et": "l", "closed": False}}},
        {"line": {0: line(1, 0)}, "bus": {0: {"vn_kv": 500, "in_service": False}}},
    ],
)
def test_an_open_element_leaves_its_value_to_the_others(run, estimate, opened):
    other = run(triangle(grid=triangle_grid(**opened), elements=(*ELEMENTS, element("line 0", 50))), RPEAJE)
    assert tolls(other) == tolls(estimate)
    assert "line 0 is out of service or open" in other.warnings[0]


def test_buses_joined_by_a_switch_are_one(run, estimate):
    grid = triangle_grid(bus={0: {"vn_kv": 500}}, switch={0: {"bus": 0, "element": 1, "et": "b"}})
    other = run(triangle(grid=grid, plants=(replace(HYDRO, bus="0"), THERMAL)), RPEAJE)
    assert tolls(other) == tolls(estimate)


def test_the_slack_holds_the_voltage_of_a_machine_on_its_busbar(run):
    coupler, machine = {"bus": 0, "element": 3, "et": "b"}, {"bus": 0, "vm_pu": 1.04}
    grid = triangle_grid(bus={0: {"vn_kv": 500}}, switch={0: coupler}, gen={0: machine})
    assert run(triangle(grid=grid), RPEAJE).scenarios[0].highest_voltage_pu == 1.04


def test_the_grids_own_dispatch_and_slack_play_no_part(run, estimate):
    grid = triangle_grid(
        ext_grid={0: {"bus": 1}}, gen={0: {"bus": 2, "p_mw": 77}}, sgen={0: {"bus": 1, "p_mw": 9}}
    )
    assert tolls(run(triangle(grid=grid, settings=settings(slack="city")), RPEAJE)) == tolls(estimate)


def test_argentina_injects_by_halves_and_an_export_pays_nothing(run):
    exchanges = (
        Exchange(agent="IN", bus="argentina", direction="import", mean_mw=60, weeks=26),
        Exchange(agent="OUT", bus="3", direction="export", mean_mw=60),
    )
    estimate = run(triangle(settings=settings(salto_grande="1", san_javier="2"), exchanges=exchanges), RPEAJE)
    _, contract, _ = estimate.generators
    dam, port, _ = estimate.nodes
    assert (dam.pri_mw, port.pri_mw) == (203 + 30, 97 + 30)
    assert (contract.agent, contract.node, contract.weeks) == ("IN", "Argentina", 26)
    by_formula = dam.cpeajeloc / 233 * 30 + port.cpeajeloc / 127 * 30
    assert abs(contract.annual_toll - by_formula) < Decimal("0.02")
    assert sum(tolls(estimate).values()) == estimate.cpeajeloct


def test_generation_covers_the_losses_and_the_stated_peak(run):
    grid = triangle_grid(line={1: line(1, 3, r_ohm_per_km=5)})
    estimate = run(triangle(grid=grid, settings=settings(peak_mw=330)), RPEAJE)
    for row in estimate.scenarios:
        generated = sum(plant.representative_mw[row.scenario] for plant in estimate.generators)
        assert generated == approx(330 + row.losses_mw, abs=0.002)
        assert row.losses_mw == approx(5 * (estimate.elements[0].flow_mw[row.scenario] / 500) ** 2, rel=0.1)


@pytest.mark.parametrize("rpeaje", ["0", "0.01", "1000.009", "999999999999999999.99"])
def test_a_saturated_grid_pays_all_of_rpeaje_and_never_more(run, rpeaje):
    elements = tuple(replace(row, capacity_mw=1) for row in ELEMENTS)
    estimate = run(triangle(elements=elements), Decimal(rpeaje))
    assert sum(tolls(estimate).values()) == estimate.cpeajeloct <= Decimal(rpeaje)
    assert float(estimate.cpeajeloct) == approx(float(rpeaje), rel=1e-12, abs=0.01)
