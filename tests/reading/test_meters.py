from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from ledger.facts import MeterRead
from tests.reading.files import facts, intake, refusal, workbook

ZONE = ZoneInfo("America/Montevideo")
SPIKES = {"2025-02-03 06:00": 300, "2025-02-04 07:00": 400, "2025-02-05 21:00": 500, "2025-02-06 22:00": 450}


def curve(month="2025-02", step=60, spikes=SPIKES):
    """A month at 120 kW, but for some spikes: each interval's local start, local end and power."""
    start, length = (
        datetime.fromisoformat(f"{month}-01").replace(tzinfo=ZONE).astimezone(UTC),
        timedelta(minutes=step),
    )
    while f"{start.astimezone(ZONE):%Y-%m}" == month:
        local = start.astimezone(ZONE)
        yield local, (start + length).astimezone(ZONE), spikes.get(f"{local:%Y-%m-%d %H:%M}", 120)
        start += length


def long_file(header="agent,start,kw", **settings):
    return f"{header}\n" + "".join(f"GC,{start:%Y-%m-%d %H:%M},{kw}\n" for start, _, kw in curve(**settings))


def february(step=60):
    # 672 hours at 120 kW, and four intervals that are 180 + 280 + 380 + 330 = 1170 kW higher.
    return MeterRead(
        month="2025-02",
        agent="GC",
        peak_demand_kw=Decimal(500),
        peak_at="2025-02-05 21:00",
        shoulder_demand_kw=Decimal(450),
        shoulder_at="2025-02-06 22:00",
        valley_demand_kw=Decimal(300),
        valley_at="2025-02-03 06:00",
        withdrawn_mwh=(672 * 120 + Decimal(1170) * step / 60) / 1000,
        missing_intervals=0,
    )


@pytest.mark.parametrize("step", [10, 15, 60])
def test_a_month_reduces_to_its_maxima_and_energy(step):
    assert facts(long_file(step=step), "meters.csv") == [february(step)]


def test_energy_stamped_at_the_end_in_spanish_gives_the_same():
    rows = [f"GC;{end:%d/%m/%Y;%H:%M};{kw / 4}\n".replace(".", ",") for _, end, kw in curve(step=15)]
    content = "Curva de carga\nAgente;Fecha;Hora;Energía activa (kWh)\n" + "".join(rows)
    assert facts(content, stamp="end") == [february(15)]
    assert facts(content.replace("01/03/2025;00:00", "28/02/2025;24:00"), stamp="end") == [february(15)]


def test_one_column_an_agent_gives_the_same_in_any_order():
    rows = [[start.replace(tzinfo=None), kw, 7] for start, _, kw in curve()]
    found = facts(
        workbook({"curvas": [["Fecha y hora", "GC", "OTRO (kW)"], *rows[::-1]]}), stamp="start", unit="kW"
    )
    assert found[0] == february()
    assert (found[1].agent, found[1].withdrawn_mwh, found[1].peak_at) == (
        "OTRO",
        Decimal("4.704"),
        "2025-02-01 18:00",
    )


@pytest.mark.parametrize("form", ["%Y-%m-%dT%H:%M:%SZ", "%m/%d/%Y %I:%M %p +00:00"])
def test_a_time_with_an_offset_is_brought_to_montevideo(form):
    rows = [f"{start.astimezone(UTC):{form}},{kw}\n" for start, _, kw in curve()]
    assert facts("start,kw\n" + "".join(rows), agent="GC") == [february()]


@pytest.mark.parametrize(
    ("header", "option"),
    [("agent,start,export_kwh", "--flow"), ("agent,start,value", "--unit"), ("id,start,kw", "--agent")],
)
def test_what_the_header_leaves_open_needs_its_option(header, option):
    assert option in refusal(long_file(header))


def test_injection_has_energy_and_no_demand():
    expected = MeterRead(
        month="2025-02", agent="GC", injected_mwh=february().withdrawn_mwh, missing_intervals=0
    )
    assert facts(long_file(), flow="injected") == facts(long_file("agent,start,injected_kwh")) == [expected]
    assert "--flow injected" in intake(long_file()).notices[0]


@pytest.mark.parametrize(("month", "hours"), [("2014-10", 31 * 24 - 1), ("2015-03", 31 * 24 + 1)])
@pytest.mark.parametrize("step", [15, 60])
@pytest.mark.parametrize("stamp", ["start", "end", "end by the old clock"])
def test_the_days_of_23_and_25_hours_are_whole(month, hours, step, stamp):
    times = [
        {"start": start, "end": end}.get(stamp, start + timedelta(minutes=step))
        for start, end, _ in curve(month, step)
    ]
    [read] = facts(f"{stamp.split()[0]},GC kW\n" + "".join(f"{time:%Y-%m-%d %H:%M},1000\n" for time in times))
    assert (read.withdrawn_mwh, read.missing_intervals) == (hours, 0)


def test_the_bands_are_an_hour_later_in_summer_time():
    spikes = {"2013-01-02 07:00": 300, "2013-01-02 18:00": 900, "2013-01-02 22:00": 500}
    [read] = facts(long_file(month="2013-01", spikes=spikes))
    assert (read.valley_demand_kw, read.shoulder_demand_kw, read.peak_demand_kw) == (300, 900, 500)


def test_an_hour_that_never_happened_is_refused():
    assert "summer time" in refusal(long_file(month="2014-10") + "GC,2014-10-05 02:00,1\n")


def test_gaps_are_counted_and_never_filled():
    content = long_file().replace("GC,2025-02-10 03:00,120\n", "").replace("02-11 03:00,120", "02-11 03:00,")
    found = intake(content, flow="withdrawn")
    read = found.drafts[0].fact
    assert (read.missing_intervals, read.withdrawn_mwh) == (2, february().withdrawn_mwh - Decimal("0.24"))
    assert found.notices == [
        "file.csv: GC lacks 2 readings of 60 minutes in 2025-02, the first at 2025-02-10 03:00."
    ]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("gc,2025-02-01 00:00,120", "repeats the reading of 2025-02-01 00:00, in row 2"),
        ("GC,2025-02-01 00:20,120", "overlaps"),
        ("GC,2025-03-01 00:00,-1", "from zero up"),
        ("GC,2025-03-01 00:00,#REF!", "spreadsheet error"),
        ("GC,2025-03-01 00:00,1,5", "more cells"),
        ("GC,2025-03-01 25:00,1", "24:00"),
        (",2025-03-01 00:00,1", "column agent"),
    ],
)
def test_a_bad_reading_is_refused_with_its_row(row, said):
    message = refusal(long_file() + row)
    assert "row 674" in message
    assert said in message


def test_a_totals_row_is_no_reading():
    assert facts(long_file() + "Total,,81810\n") == [february()]


def test_the_interval_may_change_between_months_but_not_within_one():
    march = long_file(month="2025-03", step=15).partition("\n")[2]
    assert [read.missing_intervals for read in facts(long_file() + march)] == [0, 0]
    mixed = long_file(step=15).splitlines(True)[: 1 + 96 * 20] + long_file().splitlines(True)[1 + 24 * 20 :]
    assert "changes from 15 to 60" in refusal("".join(mixed))
    assert "not 10, 15 or 60" in refusal(long_file(step=120))
