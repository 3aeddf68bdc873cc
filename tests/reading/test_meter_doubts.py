"""Registers, flags, titles, totals and layouts in synthetic interval files."""

import random
from decimal import Decimal

import pytest

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout, merged, to_toml
from api.files.reading.formats import open_sheets
from api.files.reading.meters.header import find_intervals
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.reduction import monthly_facts
from api.files.reading.report import Report
from api.files.reading.values.numbers import DecimalMark
from tests.reading.files import workbook
from tests.reading.test_meter_layouts import END, START, file
from tests.reading.test_meters import curve, february, long_file

MERGED = ("decimal", "dates", "stamp", "unit", "flow", "cumulative")


class Read:
    """One sheet, read under some keys of a layout."""

    def __init__(self, content, keys=""):
        layout = Layout.parse(f'table = "meters"\n{keys}')
        options = ReadOptions(layout=layout, **{key: getattr(layout, key) for key in MERGED})
        data = content.encode() if isinstance(content, str) else content
        [sheet] = open_sheets(Upload("f", data), lambda cell: False)
        self.content, self.layout, report = content, layout, Report()
        header = find_intervals(sheet, sheet.top(), layout)
        readings = Readings(header, DecimalMark(options.decimal), options, report)
        readings.survey()
        self._facts = [fact for _, fact in monthly_facts(readings)]
        self.columns, self.questions = readings.columns, report.questions
        self.refusal, self.notices = "\n".join(map(str, report.problems)), "\n".join(report.notices)

    @property
    def facts(self):
        assert not self.refusal
        return self._facts

    def answered(self, answer=0):
        settings = merged(self.layout.settings, self.questions[0].answers[answer].settings)
        del settings["table"]
        return Read(self.content, to_toml(settings))


def hourly(values, heading="kWh"):
    times = [start for start, _, _ in curve()] + [start for start, _, _ in curve("2025-03")]
    rows = (f"{time:%Y-%m-%d %H:%M};GC;{value}\n" for time, value in zip(times, values, strict=False))
    return f"inicio;agente;{heading}\n" + "".join(rows)


def register(start=50_000):
    """February's 673 readings, from midnight to midnight."""
    counts = [start]
    for _, _, kw in curve():
        counts.append(counts[-1] + kw)
    return counts


def noisy_register(start, low, high):
    rng, count = random.Random(1), Decimal(start)
    return [count := count + Decimal(rng.randint(low, high)) / 100 for _ in range(672)]


@pytest.mark.parametrize(
    ("values", "heading"),
    [
        (register(), "Lectura (kWh)"),
        (register(900_000_000), "kW"),
        (register()[:25], "Energía activa kWh"),
        ([1_000_000 + 400 * n for n in range(672)], "Consumo kWh"),
        ([f"{1200 + n * 0.4:.1f}" for n in range(672)], "MWh"),
        (noisy_register(12_345, 30, 40), "kWh"),
        ([count % 100_000 for count in register()], "kWh"),
        ([7000 + 300 * (n // 24 * 8 + min(n % 24, 8)) for n in range(672)], "Inyección kWh"),
        ([5] * 672, "Energía acumulada (kWh)"),
    ],
)
def test_a_running_total_is_refused_whatever_its_heading(values, heading):
    found = Read(hourly(values, heading))
    assert "running total" in found.refusal
    assert found.answered(1).facts


@pytest.mark.parametrize(
    "values",
    [
        [400] * 672,
        [0] * 672,
        [1000 + n for n in range(672)],
        [round(1000 + 0.37 * n) for n in range(672)],
        [f"{1000 * 1.0001**n:.2f}" for n in range(672)],
        [400 + 10 * (n // 24) for n in range(672)],
        [100 * (n % 24) for n in range(672)],
        [100, 180, 420, 500, 910, 1300],
    ],
)
@pytest.mark.parametrize("unit", ["kW", "kWh"])
def test_a_flat_or_gently_rising_load_is_no_running_total(values, unit):
    [read] = Read(hourly(values, unit)).facts
    assert read.withdrawn_mwh == sum(Decimal(value) for value in values) / 1000


def test_a_register_is_differenced_in_any_order():
    header, *rows = hourly(register()).splitlines(True)
    assert Read(header + "".join(rows)).answered().facts == [february()]
    assert Read(header + "".join(rows[::-1] + rows[:1]), "cumulative = true").facts == [february()]


def test_a_register_without_its_closing_reading_lacks_the_last_interval():
    [read] = Read(hourly(register()[:-1]), "cumulative = true\nscale = 10").facts
    assert (read.missing_intervals, read.peak_demand_kw) == (1, 5000)
    assert read.withdrawn_mwh == 10 * (february().withdrawn_mwh - Decimal("0.12"))


def test_a_gap_in_a_register_keeps_its_energy_and_makes_no_demand():
    counts = register()
    counts[300:305] = [""] * 5
    [read] = Read(hourly(counts), "cumulative = true").facts
    assert (read.missing_intervals, read.withdrawn_mwh) == (6, february().withdrawn_mwh)
    assert (read.peak_demand_kw, read.shoulder_demand_kw) == (500, 450)


def test_a_gap_over_a_months_end_goes_to_neither_month():
    counts = [100 * n for n in range(700)]
    counts[672] = ""
    found = Read(hourly(counts), "cumulative = true")
    assert [read.withdrawn_mwh for read in found.facts] == [Decimal("67.1"), Decimal("2.6")]
    assert "left out the energy from 2025-02-28 23:00 to 2025-03-01 01:00" in found.notices


@pytest.mark.parametrize("change", [-80_000, 7_000_000])
def test_a_rollover_or_a_new_meter_is_refused_until_it_is_made_a_gap(change):
    counts = [count + change * (n >= 400) for n, count in enumerate(register())]
    assert "row 402: the running total goes from" in Read(hourly(counts), "cumulative = true").refusal
    counts[400] = ""
    [read] = Read(hourly(counts), "cumulative = true").facts
    assert (read.missing_intervals, read.withdrawn_mwh) == (2, february().withdrawn_mwh - Decimal("0.24"))


def flagged(heading, usual, flag):
    return hourly([f"100;{flag if 200 <= n < 203 else usual}" for n in range(672)], f"kW;{heading}")


@pytest.mark.parametrize(
    ("heading", "usual", "flag"),
    [
        ("Estimado", "No", "Sí"),
        ("estimated", "0", "1"),
        ("Estimada", "", "X"),
        ("E/R", "R", "E"),
        ("Calidad", "Real", "Estimada"),
        ("QualityFlag", "A", "E"),
        ("Status", "OK", "interpolated"),
        ("Tipo de lectura", "Medida", "Est."),
        ("Origen", "R", "E"),
        ("Observaciones", "", "Lectura estimada por falla del medidor"),
    ],
)
def test_an_estimated_flag_is_kept(heading, usual, flag):
    found = Read(flagged(heading, usual, flag), 'flow = "withdrawn"')
    assert [(read.estimated_intervals, read.withdrawn_mwh) for read in found.facts] == [(3, Decimal("67.2"))]
    assert found.notices == "f: GC has 3 estimated readings in 2025-02."
    assert "estimated_intervals" in found.columns


def test_an_invalid_reading_is_a_gap_and_an_unknown_flag_is_a_doubt():
    [read] = Read(flagged("Estado", "Válido", "Inválido")).facts
    assert (read.missing_intervals, read.withdrawn_mwh) == (3, Decimal("66.9"))
    found = Read(flagged("Calidad", "0", "64"))
    assert "64" in found.refusal
    assert [found.answered(n).facts[0].estimated_intervals for n in range(4)] == [3, None, None, None]
    assert found.answered(2).facts == [read]


def test_each_agent_has_the_flag_beside_it():
    content = file("start,A kW,Calidad,B kW,Calidad", START + ",1,R,2,E", 60)
    assert [read.estimated_intervals for read in Read(content).facts] == [None, 672]
    content = file("start,Calidad,A kW,Calidad,B kW", START + ",R,1,E,2", 60)
    assert [read.estimated_intervals for read in Read(content).facts] == [None, 672]


def test_harmless_columns_pass_quietly():
    header = "start,agent,name,demand kW,kvar,Estado,Observaciones,Constante"
    found = Read(file(header, START + ",GC,Gran Cliente,{kw},3,192,sin novedad,1", 60))
    assert (found.facts, found.notices) == ([february()], "")


def test_a_file_gives_only_the_columns_of_its_direction():
    assert Read(long_file(), 'flow = "injected"').columns.isdisjoint({"peak_demand_kw", "withdrawn_mwh"})
    assert Read(long_file()).columns >= {"peak_demand_kw", "peak_at", "withdrawn_mwh", "missing_intervals"}
    assert "injected_mwh" not in Read(long_file()).columns


@pytest.mark.parametrize(
    ("month", "hours", "first"), [("2015-03", 745, 1), ("2015-03", 745, 0), ("2014-10", 743, 1)]
)
def test_numbered_hours_count_from_midnight_when_the_clock_changes(month, hours, first):
    days = [f"{start:%d/%m/%Y}" for start, _, _ in curve(month)]
    rows = [f"{day};{n - days.index(day) + first};GC;1000\n" for n, day in enumerate(days)]
    [read] = Read("Fecha;Hora;Agente;kW\n" + "".join(rows)).facts
    assert (read.withdrawn_mwh, read.missing_intervals) == (hours, 0)


def test_an_ordinary_day_may_have_an_hour_25_only_if_it_is_empty():
    content = file("fecha;hora;agente;kW", "{start:%d/%m/%Y};{hour};GC;{kw}", 60) + "\n28/02/2025;25;GC;"
    assert Read(content).facts == Read(content + "0").facts == [february()]
    assert "25 hours" in Read(content + "7").refusal


def test_every_unit_is_suggested_and_a_title_may_give_it():
    content = long_file("agent,start,value")
    assert "kW, kWh, MW or MWh" in Read(content).refusal
    assert Read("Valores en MW\n" + content).facts[0].peak_demand_kw == 500_000
    assert "title" in Read("Valores en MW\n" + content, 'unit = "kW"').refusal
    assert Read("Potencia contratada (kW): 600\n" + long_file("agent,start,kWh")).facts == [february()]


@pytest.mark.parametrize(
    ("content", "scale"),
    [
        ("Valores en miles\n" + long_file(), 1000),
        ("Constante de medida: 120\n" + long_file(), 120),
        (long_file() + "Nota: multiplicar las lecturas x 40\n", 40),
        (long_file("agent,start,kW x1000"), 1000),
        (file("start,agent,kW,Multiplicador", START + ",GC,{kw},80", 60), 80),
    ],
    ids=range(5),
)
def test_a_scale_is_a_doubt(content, scale):
    found = Read(content)
    assert found.answered().facts[0].peak_demand_kw == 500 * scale
    assert found.answered(-1).facts == [february()]


def test_a_total_is_held_against_the_readings():
    found = Read(long_file() + "Total,,81930\n")
    assert "the total is 81930, but the readings add up to 81810" in found.refusal
    assert found.answered().facts == [february()]
    assert Read(long_file(step=15) + "Total,,80932.5\n").facts == [february(15)]
    header, *rows = long_file().splitlines(True)
    parts = [header, *rows[:24], "Subtotal,,2880\n", *rows[24:], "Subtotal,,78930\nTotal,,81810\n"]
    assert Read("".join(parts)).facts == [february()]


def test_struck_rows_are_a_doubt_and_hidden_ones_are_named():
    rows = [["start", "GC kW"], *([start.replace(tzinfo=None), kw] for start, _, kw in curve())]

    def edit(book):
        book.worksheets()[0].write(9, 1, 120, book.add_format({"font_strikeout": True}))
        book.worksheets()[0].set_row(19, None, None, {"hidden": True})

    found = Read(workbook({"s": rows}, edit))
    assert "rows 10 are struck" in found.refusal
    assert found.answered().facts[0].missing_intervals == 1
    assert found.answered(1).facts == [february()]
    assert "hidden rows 20" in found.answered(1).notices
    assert Read(found.content, 'struck = "read"\nhidden = "skip"').facts[0].missing_intervals == 1


@pytest.mark.parametrize(
    ("header", "row", "keys"),
    [
        ("t;kWh;kWh", START + ";1;{kwh}", '[columns]\nreading = "kWh#2"\n[fixed]\nagent = "GC"'),
        ("a;b;c;d", "x;" + START + ";GC;{kw}", '[columns]\ntime = "B"\nagent = "C"\nkw = "D"'),
        (
            "Exportado;Día;HH;Punto;Canal 1\n;;;;[kWh]",
            "01/03/2025 09:00;{start:%d/%m/%Y;%H:%M};0042;{kwh}",
            'units_row = true\n[columns]\ndate = "Día"\nhour = "HH"\nagent = "Punto"\nwithdrawn = "Canal 1"\n'
            '[values.agent]\n"0042" = "GC"',
        ),
        ("fin;M-7 kW;Auxiliar kW", END + ";{kw};9", 'ignore = ["Auxiliar kW"]\n[values.agent]\n"M-7" = "GC"'),
        (
            "inicio;agente;canal;kW",
            START + ";GC;A+;{kw}\n" + START + ";GC;R+;3",
            '[skip]\ncanal = ["R+"]',
        ),
    ],
    ids=range(5),
)
def test_a_layout_chooses_the_columns_and_rows(header, row, keys):
    assert Read(file(header, row), keys).facts == [february(15)]


def test_one_column_less_another():
    content = file("inicio;agente;Entra kW;Sale kW", START + ";GC;{kw};200", 60)
    one_way = '[columns]\nwithdrawn = "Entra kW"\n[subtract]\nwithdrawn = "Sale kW"\n'
    assert "is less than the 200" in Read(content, one_way).refusal
    assert Read(content.replace(";200", ";20"), one_way).facts[0].peak_demand_kw == 480
    both = one_way.replace("[subtract]", 'injected = "Sale kW"\n[subtract]\ninjected = "Entra kW"')
    [read] = Read(content, both).facts
    # 100 + 200 + 300 + 250 kWh above the 200, and 668 hours 80 kW below it.
    assert (read.withdrawn_mwh, read.injected_mwh) == (Decimal("0.85"), Decimal("53.44"))


def test_repeated_headings_are_a_doubt_with_an_answer_for_each():
    found = Read(file("start;agent;kW;kW", START + ";GC;7;{kw}"))
    assert found.answered(1).facts == [february(15)]


@pytest.mark.parametrize("keys", ["vat = 0.22", '[columns]\namount = "kw"', '[columns]\nkw = "Potencia"'])
def test_a_key_that_does_not_fit_is_refused(keys):
    assert "layout" in Read(long_file(), keys).refusal


def test_a_total_that_starts_again_each_day_is_a_running_total():
    counts = noisy_register(0, 30_000, 40_000)
    daily = [count - (counts[n - n % 24 - 1] if n >= 24 else 0) for n, count in enumerate(counts)]
    assert "running total" in Read(hourly(daily)).refusal


def test_a_running_total_is_refused_as_one_even_where_its_times_are_in_doubt():
    header, _, _, *rows = hourly(register()[:100]).replace("inicio", "fecha").splitlines(True)
    assert "running total" in Read(header + "".join(rows)).refusal


@pytest.mark.parametrize(("highest", "is_said"), [(999_999, True), (1200, False)])
def test_a_reading_far_above_the_others_gets_a_notice(highest, is_said):
    found = Read(hourly([400] * 100 + [highest] + [400] * 571))
    assert (len(found.facts), "row 102 is far above" in found.notices) == (1, is_said)


def test_an_asterisk_beside_a_reading_may_flag_it():
    header, *rows = hourly([400] * 672).splitlines()
    marked = [f"{row};{'*' * (n == 5)}" for n, row in enumerate(rows)]
    found = Read("\n".join([f"{header};M", *marked]))
    assert "may mark readings as estimated" in found.refusal
    assert found.answered().facts[0].estimated_intervals == 1
