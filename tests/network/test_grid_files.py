"""The same grid from each kind of file, and files that are not grids."""

import json
import sys
from math import isnan

import pytest
from pytest import approx

from api.files.reading import ReadOptions, Upload
from api.files.study.grid_json import read_json_grid
from api.files.study.grid_matpower import read_matpower_grid
from api.files.study.grid_tables import read_table_grid
from ledger.errors import Refusal
from tests.network.cases import NO_EXTRA

BUSES = "id,name,vn_kv\n1,Peñarol,13.8\n2,,150\n"
MATPOWER = """function mpc = synthetic
% Año 2011; mpc.bus is below
mpc.version = '2';
mpc.baseMVA = 100;
%{
mpc.baseMVA = 1;
%}
mpc.bus = [
    1  3  0    0   0  0   1  1  0  500  1  1.1  0.9;
    2  2  20   5   0  0   1  1  0  500  1  1.1  0.9;  % a plant
    3  1  150  40  1  25  1  1  0  150  1  1.1  0.9
    4  1  30, 10, 0, 0, 1, 1, 0, ...
        150, 1, 1.1, 0.9;
];
mpc.gen = [1 0 0 Inf -Inf 1.02 100 1 300 0; 2 120 0 99 -99 1.01 100 1 300 0; 4 0 7 9 -9 1 100 1 9 0];
mpc.branch = [
    1  2  0.002  0.02  0.3   900  0  0  0     0  1;
    3  1  0.001  0.05  0.04  250  0  0  0.97  0  1;
    2  4  0.001  0.06  0     0    0  0  1.02  3  1;
    3  4  0.02   0.08  0.02  0    0  0  0     0  1;
    1  2  0.002  0.02  0.3   900  0  0  0     0  0;
];
"""


def tables(encoding="utf-8", **texts):
    uploads = [Upload(f"grid/{name}.csv", text.encode(encoding)) for name, text in texts.items()]
    return read_table_grid(uploads, ReadOptions())


def matpower(text=MATPOWER, encoding="cp1252"):
    return read_matpower_grid(Upload("grid.m", text.encode(encoding)))


def saved(bus, **others):
    net = {"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": {"bus": bus, **others}}
    return Upload("grid.json", json.dumps(net).encode())


def frame(columns, *rows):
    return {"_object": json.dumps({"columns": columns, "index": list(range(len(rows))), "data": rows})}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (BUSES, "utf-16"),
        (",name,vn_kv,zone\r\n1,Peñarol,13.8,x\r\n2,,150.0,y\r\n", "utf-8-sig"),
        ("Barras de 2011\n\nID;Name;VN_KV;in_service\n1; Peñarol ;13,8;VERDADERO\n;;;\n2;;150;\n", "cp1252"),
    ],
)
def test_tables_are_read_as_pandas_or_a_spanish_excel_saves_them(text, encoding):
    assert tables(encoding, bus=text).rows("bus") == {
        1: {"vn_kv": 13.8, "name": "Peñarol", "in_service": True},
        2: {"vn_kv": 150, "name": "", "in_service": True},
    }


def test_a_name_is_the_same_in_either_unicode_form():
    assert tables(bus="id,name,vn_kv\n1,Pen\u0303arol,150\n2,,150\n").rows("bus")[1]["name"] == "Peñarol"


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ({"bus": BUSES + "2,,150\n"}, "row 4, column index: '2': appears more than once"),
        ({"bus": BUSES + "3,,\n"}, "row 4, column vn_kv: expected a value"),
        ({"bus": BUSES + "3,,high\n"}, "row 4, column vn_kv: 'high': expected a number"),
        ({"bus": BUSES + "3,,13,8\n"}, "row 4: has 4 cells, where the header has 3"),
        ({"bus": BUSES + "3.5,,150\n"}, "expected a whole number"),
        ({"bus": "id;vn_kv\n1;13.800\n2;150\n"}, "give decimal="),
        ({"bus": "name,vn_kv\nA,150\n"}, "lacks the columns: index"),
        ({"bus": BUSES, "load": "id,bus,p_kw\n1,1,5\n"}, "lacks the columns: p_mw"),
        ({"bus": BUSES, "dcline": "id,in_service\n1,True\n"}, "does not model a dcline"),
        ({"bus": "id,vn_kv\n" + "".join(f"{bus},150\n" for bus in range(3001))}, "at most 3,000 buses"),
        ({"bus": BUSES, "shunt": ""}, "shunt.csv: is empty"),
        ({"bus": BUSES, "shunt": "id,bus,q_mvar,step_dependency_table\n1,1,5,True\n"}, "does not model this"),
        ({}, "at least two buses"),
    ],
)
def test_bad_tables_are_refused_by_place_and_cause(texts, cause):
    with pytest.raises(Refusal, match=cause):
        tables(**texts)


def test_nothing_that_a_json_grid_names_is_imported(tmp_path, monkeypatch):
    (tmp_path / "named_by_the_grid.py").write_text("class Thing: ...")
    monkeypatch.syspath_prepend(tmp_path)
    named = {"_module": "named_by_the_grid", "_class": "Thing", "_object": "{}"}
    buses = named | frame(["vn_kv", "geo"], [500, named], [150, None])
    grid = read_json_grid(saved(buses, controller=frame(["object"], [named]), user=named))
    assert [row["vn_kv"] for row in grid.rows("bus").values()] == [500, 150]
    assert "named_by_the_grid" not in sys.modules


def test_a_path_in_place_of_a_table_is_not_opened(tmp_path):
    (tmp_path / "bus.json").write_text(frame(["vn_kv"], [500], [150])["_object"])
    with pytest.raises(Refusal, match="not a network saved by"):
        read_json_grid(saved({"_object": str(tmp_path / "bus.json")}))


@pytest.mark.parametrize(
    "content",
    [b"", b"[]", b"{}", b"\xff", b"[" * 100_000, b'{"bus": 3}', b'{"bus": {"index": [1]}}', b'{"f_hz": 0}'],
    ids=lambda content: repr(content[:20]),
)
def test_json_that_is_not_a_grid_is_refused(content):
    with pytest.raises(Refusal):
        read_json_grid(Upload("grid.json", content))


def test_matpower_branches_are_named_by_row_and_rated_by_rate_a():
    branches = {
        branch.name: branch for branch in matpower(MATPOWER.replace("\n", "\r\n"), "utf-16").branches()
    }
    assert list(branches) == ["line 1", "line 4", "line 5", "trafo 2", "trafo 3"]
    assert (branches["line 1"].rating_mva, branches["trafo 2"].rating_mva) == approx((900, 250))
    assert isnan(branches["line 4"].rating_mva)
    assert isnan(branches["trafo 3"].rating_mva)
    assert not branches["line 5"].operating


def test_a_matpower_case_solves_matpowers_own_equations():
    pytest.importorskip("pandapower", reason=NO_EXTRA)
    import numpy as np
    from scipy.optimize import fsolve

    from projections.network.flows import LoadFlow

    admittance = np.diag([0, 0, 0.01 + 0.25j, 0])
    for ends, z, b, tap in [
        ((0, 1), 0.002 + 0.02j, 0.3, 1),
        ((2, 0), 0.001 + 0.05j, 0.04, 0.97),
        ((1, 3), 0.001 + 0.06j, 0, 1.02 * np.exp(1j * np.radians(3))),
        ((2, 3), 0.02 + 0.08j, 0.02, 1),
    ]:
        own = 1 / z + 0.5j * b
        admittance[np.ix_(ends, ends)] += [[own / abs(tap) ** 2, -1 / z / np.conj(tap)], [-1 / z / tap, own]]

    def power(unknowns):
        voltage = np.array([1.02, 1.01, *unknowns[3:]]) * np.exp(1j * np.array([0, *unknowns[:3]]))
        return 100 * voltage * np.conj(admittance @ voltage)

    def mismatch(unknowns):
        gap = power(unknowns) - [0, 120 - 20, -150 - 40j, -30 - 10j + 7j]
        return [*gap.real[1:], *gap.imag[2:]]

    solution = fsolve(mismatch, [0, 0, 0, 1, 1])
    flow = LoadFlow(matpower(), slack=1).solve({2: 120})
    assert flow.slack_mw == approx(power(solution)[0].real, abs=1e-5)
    assert [flow.voltage_pu[3], flow.voltage_pu[4]] == approx(solution[3:], abs=1e-7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MATPOWER + "mpc.branch(:, 4) = mpc.branch(:, 4) / 2;", "mpc.branch is computed by code"),
        (MATPOWER.replace("baseMVA = 100", "baseMVA = 100 * 2"), "mpc.baseMVA is computed by code"),
        (MATPOWER + "mpc.dcline = [1 2];", "does not model mpc.dcline"),
        (MATPOWER.replace("0.08", "1/12"), "row 4 of mpc.branch holds something other than numbers"),
        (MATPOWER.replace("0.08", "0,08"), "row 4 of mpc.branch has 12 numbers, not 11"),
        (MATPOWER.replace("3  4  0.02", "3  9  0.02"), "row 4 of mpc.branch is on an unknown bus, 9"),
        ("", "mpc.baseMVA is missing"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_matpower_case_that_cannot_be_taken_as_it_stands_is_refused(text, cause):
    with pytest.raises(Refusal, match=cause):
        matpower(text)
