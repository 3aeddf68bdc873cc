"""The same month of readings, headed and stamped as different meters would."""

from dataclasses import replace

import pytest

from api.files.layout import Layout
from tests.reading.files import facts, intake, refusal
from tests.reading.test_meters import curve, february, long_file

START, END = "{start:%Y-%m-%d %H:%M}", "{end:%Y-%m-%d %H:%M}"


def file(header, row, step=15):
    rows = (
        row.format(start=start, end=end, kw=kw, kwh=kw * step / 60, hour=start.hour + 1)
        for start, end, kw in curve(step=step)
    )
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("timestamp,agent,kw", START + ",GC,{kw}"),
        ("read_at,agent_id,consumption_kwh", END + ",GC,{kwh}"),
        (",meter,Avg kW", START + ",GC,{kw}"),
        ("FechaHora;Cliente;Potencia media (kW);Reactiva (kvar);Estado", END + ";GC;{kw};3;ok"),
        ("month,ts,agent,name,kw,kwh", "2025-02," + START + ",GC,Gran Cliente,{kw},{kwh}"),
        ("date,agent,value,unit,flow", START + ",GC,{kwh},kWh,withdrawn"),
        ("IntervalEnd,kw_GC,Total,status", END + ",{kw},{kw},ok"),
        ("Fecha;01/03/2025 09:12\nCurva de carga\nFecha y hora;GC\n;kW", END + ";{kw}"),
        ("fecha,hora fin,agente,kw", "{start:%d/%m/%Y},{end:%H:%M},GC,{kw}"),
        ("Fecha,Desde,Hasta,Agente,kW", "{start:%d/%m/%Y,%H:%M},{end:%H:%M},GC,{kw}"),
    ],
)
def test_any_plain_header_needs_no_option(header, row):
    assert facts(file(header, row)) == [february(15)]


def test_hours_may_be_numbered():
    assert facts(file("fecha;hora;agente;kW", "{start:%d/%m/%Y};{hour};GC;{kw}", 60)) == [february()]


def test_whole_days_tell_which_end_is_stamped_and_part_of_one_does_not():
    lines = file("timestamp,agent,kw", END + ",GC,{kw}").splitlines(True)
    assert "--stamp end, as its times run from 2025-02-01 00:15" in intake("".join(lines)).notices[0]
    assert "give --stamp" in refusal("".join(lines[:20]))
    assert "give --stamp" in refusal("".join(lines[:1] + lines[20:]))


def test_consecutive_days_tell_the_date_order_and_one_day_does_not():
    for form in ("%d/%m/%Y", "%m/%d/%Y"):
        lines = file("start,GC kW", f"{{start:{form} %H:%M}},{{kw}}", 60).splitlines(True)
        assert [read.month for read in facts("".join(lines[:73]))] == ["2025-02"]
        assert "--dates" in refusal("".join(lines[:25]))


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("date,agent,withdrawn_mwh,injected_mwh", ",GC,1,2"),
        ("date,agent,import MWh,export MWh", ",GC,1,2"),
        ("date,GC MWh,GC inyectado (MWh)", ",1,2"),
    ],
)
def test_both_directions_make_one_fact(header, cells):
    [read] = facts(file(header, START + cells, 60))
    assert (read.agent, read.withdrawn_mwh, read.injected_mwh) == ("GC", 672, 2 * 672)


def test_an_agent_may_be_called_like_a_measure():
    found = facts(file("start,DIST,EXPORT", START + ",1,2", 60), unit="MW")
    assert [(read.agent, read.withdrawn_mwh) for read in found] == [("DIST", 672), ("EXPORT", 2 * 672)]


def test_a_closing_midnight_does_not_stand_for_the_next_month():
    found = intake(long_file() + "GC,2025-03-01 00:00,120\n")
    assert [draft.fact for draft in found.drafts] == [february()]
    assert "left out the only reading of GC in 2025-03" in found.notices[-1]


def test_a_month_has_one_unit():
    content = file("start,agent,value,unit", START + ",GC,{kw},kW")
    assert "row 2689, column value" in refusal(content.removesuffix("kW") + "MW")


def test_a_table_with_times_in_it_is_no_interval_file():
    rows = "".join(f"{n},2025-03-01 1{n}:00,D,power,5,20\n" for n in range(3))
    assert len(facts("invoice,date,agent,concept,amount,kW\n" + rows)) == 3
    rows = "".join(f"2025-03,A{n},5,2025-03-04 19:{n}0\n" for n in range(3))
    assert len(facts("month,agent,peak_demand_kw,peak_at\n" + rows)) == 3


def test_a_layout_marks_the_readings_of_an_agents_exports():
    layout = Layout.parse('table = "meters"\n[fixed]\nuse = "exportación"')
    assert facts(long_file(), layout=layout) == [replace(february(), use="export")]
