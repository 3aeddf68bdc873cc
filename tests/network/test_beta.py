"""Beta and the load flow against pandapower's own results, on the IEEE cases that it ships."""

import pytest
from pytest import approx

from tests.network.cases import NO_EXTRA

pytest.importorskip("pandapower", reason=NO_EXTRA)

import numpy as np
import pandapower
from pandapower import networks
from pandapower.pypower.makePTDF import makePTDF

from api.files.reading import ReadOptions, Upload, gather
from api.files.study.grid_json import read_json_grid
from api.files.study.grid_tables import read_table_grid
from projections.network.beta import beta
from projections.network.flows import LoadFlow
from tests.network.sensitivity import finite_differences

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def solved(net, grid=None):
    """Our load flow of a network, with the dispatch that the network has."""
    grid = grid or read_json_grid(Upload("grid.json", pandapower.to_json(net).encode()))
    load_flow = LoadFlow(grid, int(net.ext_grid.bus[0]))
    injected_mw = net.gen.groupby("bus").p_mw.sum().add(net.sgen.groupby("bus").p_mw.sum(), fill_value=0)
    return load_flow, injected_mw.to_dict(), load_flow.solve(injected_mw.to_dict())


def test_beta_is_pandapowers_distribution_factors_on_the_lossless_ieee_14_bus_case():
    net = networks.case14()
    net.line[["r_ohm_per_km", "c_nf_per_km"]] = 0.0
    net.trafo["tap_pos"] = net.trafo.tap_neutral
    net.shunt["in_service"] = False
    load_flow, _, _ = solved(net)
    pandapower.rundcpp(net)
    factors = makePTDF(net.sn_mva, net._ppc["bus"], net._ppc["branch"])
    assert beta(load_flow.circuit()) == approx(factors, abs=1e-9)


def test_on_series_branches_the_factors_into_the_slack_sum_to_one():
    load_flow, _, _ = solved(networks.case30())
    into_slack = [(branch.buses[1] == 0) - (branch.buses[0] == 0) for branch in load_flow.branches]
    assert into_slack @ beta(load_flow.circuit().series()) == approx([0] + [1] * 29, abs=1e-9)


def test_beta_is_near_a_finite_difference_load_flow_on_the_ieee_30_bus_case():
    load_flow, injected_mw, _ = solved(networks.case30())
    gaps = abs(beta(load_flow.circuit()) - finite_differences(load_flow, injected_mw, load_flow.buses))
    assert gaps.max() < 0.05
    assert gaps.mean() < 0.003


def test_all_of_an_injection_crosses_its_transformer_whatever_the_vector_group():
    net = pandapower.create_empty_network()
    high, middle, low, far = (pandapower.create_bus(net, kv) for kv in (110, 20, 10, 20))
    pandapower.create_ext_grid(net, high)
    pandapower.create_transformer(net, high, far, "25 MVA 110/20 kV")
    pandapower.create_transformer3w(net, high, middle, low, "63/25/38 MVA 110/20/10 kV")
    assert net.trafo.shift_degree[0] == 150
    load_flow, _, _ = solved(net)
    assert beta(load_flow.circuit().series()) == approx(np.array([[0, 0, 0, -1], [0, -1, -1, 0]]), abs=1e-9)


@pytest.mark.parametrize("idle", [0, 1, 2])
def test_three_windings_with_one_bus_out_of_service_work_on_the_other_two(idle):
    net = pandapower.create_empty_network()
    buses = [pandapower.create_bus(net, kv) for kv in (110, 20, 10)]
    pandapower.create_transformer3w(net, *buses, "63/25/38 MVA 110/20/10 kV")
    net.bus.loc[buses.pop(idle), "in_service"] = False
    pandapower.create_ext_grid(net, buses[0])
    pandapower.create_load(net, buses[1], p_mw=10)
    load_flow, _, flow = solved(net)
    assert [branch.buses for branch in load_flow.branches] == [tuple(buses)]
    assert flow.branch_mw == approx([10], abs=0.1)
    assert beta(load_flow.circuit().series()) == approx(np.array([[0, -1]]), abs=1e-9)


@pytest.mark.parametrize("form", ["json", "json of pandapower 2", "workbook"])
def test_a_saved_network_with_taps_and_shunts_gives_the_flows_that_pandapower_gives(form, tmp_path):
    net = networks.case14()
    pandapower.runpp(net, numba=False)
    grid = None
    if form == "workbook":
        pandapower.to_excel(net, str(tmp_path / "grid.xlsx"))
        grid = read_table_grid(gather([tmp_path]), ReadOptions())
    elif form == "json of pandapower 2":
        net.trafo = net.trafo.drop(columns="tap_changer_type").assign(tap_phase_shifter=False)
    _, _, flow = solved(net, grid)
    lines, trafos = net.res_line, net.res_trafo
    expected = [*(lines.p_from_mw - lines.p_to_mw) / 2, *(trafos.p_hv_mw - trafos.p_lv_mw) / 2]
    assert flow.branch_mw == approx(expected, abs=1e-5)
    assert flow.slack_mw == approx(net.res_ext_grid.p_mw[0], abs=1e-5)
