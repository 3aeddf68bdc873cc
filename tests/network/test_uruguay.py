"""A public 107-bus model of Uruguay's grid, with synthetic values and chronicles."""

import csv
import os
import random
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from api.files.reading import ReadOptions, gather
from api.files.study.grid_tables import read_table_grid
from projections.network.inputs import Case, Element, Energy, Exchange, Plant, Settings
from tests.network.cases import NO_EXTRA

pytest.importorskip("pandapower", reason=NO_EXTRA)

from projections.network.beta import beta
from projections.network.flows import LoadFlow
from tests.network.sensitivity import finite_differences

OUTSIDE = os.environ.get("PEAJE_OUTSIDE_DATA")
pytestmark = pytest.mark.skipif(not OUTSIDE, reason="PEAJE_OUTSIDE_DATA is not set")

MONTEVIDEO_A, SALTO_GRANDE, SAN_JAVIER = 90100, 90000, 90080
DAMS = {SALTO_GRANDE, 90500, 92540, 92550}
RPEAJE = Decimal("50000000.00")


@pytest.fixture(scope="module")
def case():
    folder, chance = Path(OUTSIDE) / "grid", random.Random(228)
    grid = read_table_grid(gather(folder.glob("*.csv")), ReadOptions())
    machines = [
        row
        for name in ("gen.csv", "ext_grid.csv")
        for row in csv.DictReader((folder / name).read_text().splitlines())
    ]
    plants = [
        Plant(
            agent=f"G{row['bus']}", bus=row["bus"], capacity_mw=row["max_p_mw"], hydro=int(row["bus"]) in DAMS
        )
        for row in machines
    ]
    return Case(
        settings=Settings(
            year=2011, slack=MONTEVIDEO_A, peak_mw=1500, salto_grande=SALTO_GRANDE, san_javier=SAN_JAVIER
        ),
        grid=grid,
        elements=tuple(Element(element=each.name, vnr=chance.randint(1, 50)) for each in grid.branches()),
        plants=tuple(plants),
        energies=tuple(
            Energy(
                chronicle=year, agent=plant.agent, energy_mwh=plant.capacity_mw * chance.randint(1500, 6500)
            )
            for year in range(1909, 2010)
            for plant in plants
        ),
        exchanges=(Exchange(agent="IMPORT", bus="Argentina", direction="import", mean_mw=150),),
    )


def test_the_tolls_add_up_and_stay_within_rpeaje(run, case):
    estimate = run(case, RPEAJE)
    assert (len(estimate.nodes), len(estimate.elements)) == (107, 156)
    assert sum(row.nominal_value for row in estimate.elements) == RPEAJE
    assert sum(row.cpeajeloc for row in estimate.nodes) == estimate.cpeajeloct
    assert 0 < sum(row.annual_toll for row in estimate.generators) == estimate.cpeajeloct < RPEAJE
    cuo = {int(row.node): row.cuo for row in estimate.nodes}
    assert cuo[SALTO_GRANDE] > cuo[SAN_JAVIER] > cuo[MONTEVIDEO_A] == 0

    series = run(replace(case, settings=replace(case.settings, admittances="series")), RPEAJE)
    assert round(estimate.cpeajeloct / series.cpeajeloct, 2) == Decimal("1.04")


def test_beta_is_near_a_finite_difference_load_flow_at_every_plant(case):
    load_flow = LoadFlow(case.grid, MONTEVIDEO_A, load_scale=2.5)
    injected_mw = {int(plant.bus): float(plant.capacity_mw) / 2 for plant in case.plants}
    expected = finite_differences(load_flow, injected_mw, injected_mw)
    gaps = abs(beta(load_flow.circuit())[:, [load_flow.buses.index(bus) for bus in injected_mw]] - expected)
    assert gaps.max() < 0.07
    assert gaps.mean() < 0.005
