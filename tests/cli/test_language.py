"""Choosing the language, what does not depend on it, and typing back what Spanish shows."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from api.cli import choosing


@pytest.mark.parametrize(
    ("command", "variable", "first"),
    [
        ("status", "", "Ledger"),
        ("--lang es status", "", "Libro"),
        ("status --lang=es", "en", "Libro"),
        ("status", "es_UY.UTF-8", "Libro"),
        ("status --lang en", "es", "Ledger"),
    ],
)
def test_the_option_wins_over_the_variable(peaje, monkeypatch, command, variable, first):
    peaje("init")
    monkeypatch.setenv("PEAJE_LANG", variable)
    assert peaje(command).out.split()[0] == first


@pytest.mark.parametrize(
    ("variables", "is_terminal", "first"),
    [
        ({"LANG": "es_UY.UTF-8"}, True, "Libro"),
        ({"LANG": "es_UY.UTF-8"}, False, "Ledger"),
        ({"LANG": "es_UY.UTF-8", "LC_ALL": "C"}, True, "Ledger"),
        ({"LANG": "en_GB.UTF-8", "LANGUAGE": "es:en"}, True, "Libro"),
        ({"LANG": "et_EE.UTF-8"}, True, "Ledger"),
    ],
)
def test_only_a_terminal_follows_the_locale(peaje, monkeypatch, variables, is_terminal, first):
    peaje("init")
    for name in ("LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
        monkeypatch.setenv(name, variables.get(name, ""))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: is_terminal)
    assert peaje("status").out.split()[0] == first


def test_windows_gives_its_display_language(monkeypatch):
    kernel = type("Kernel", (), {"GetUserDefaultUILanguage": staticmethod(lambda: 0x380A)})
    monkeypatch.setattr("ctypes.windll", type("Libraries", (), {"kernel32": kernel}), raising=False)
    monkeypatch.setattr(choosing, "sys", type("System", (), {"platform": "win32"}))
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    assert choosing._locale().startswith("es_")


@pytest.mark.parametrize("command", ["status --lang pt", "status --lang"])
def test_another_language_is_bad_usage(peaje, command):
    assert peaje(command).code == 2


@pytest.mark.parametrize("form", ["json", "csv"])
@pytest.mark.parametrize("command", ["check 2011 --strict", "report 2010", "explain CDD 2011", "report 1999"])
def test_data_and_exit_statuses_do_not_change_with_the_language(demo, command, form):
    english, spanish = (demo(f"{command} --format {form} --lang {code}") for code in ("en", "es"))
    assert (english.code, english.out) == (spanish.code, spanish.out)


def test_english_loads_neither_babel_nor_the_catalogue(demo):
    script = (
        "import atexit, sys; from api.cli import main; from api.language.translations import translations; "
        "atexit.register(lambda: print('babel' in sys.modules, translations.cache_info().misses)); main()"
    )
    root = str(Path(__file__).parents[2])
    command = [sys.executable, "-c", f"import sys; sys.path.insert(0, {root!r}); {script}", "report", "2011"]
    assert subprocess.run(command, capture_output=True, check=True).stdout.split()[-2:] == [b"False", b"0"]


def test_a_spanish_report_has_spanish_numbers_months_and_titles(demo):
    text = " ".join(demo("report 2011 --lang es").out.split())
    assert "set 2011 7.059.952,87 7.206.893,44 -146.940,57" in text
    assert "CORRDEM -984.855,47 USD" in text
    assert "«Mensualidad reconocida" in text
    assert "RECOGNISED" not in text


@pytest.mark.parametrize(
    ("spanish", "english"),
    [
        (["figures", "CORRFAC", "--period", "mar 2011"], ["figures", "CORRFAC", "--period", "2011-03"]),
        (
            ["explain", "Faltante de la demanda con sus intereses", "09/2011"],
            ["explain", "CORRFAC_AT_YEAR_END", "2011-09"],
        ),
        (
            ["report", "2012", "--set", "CORRDEM[2011]=-984.000,47"],
            ["report", "2012", "--set", "CORRDEM[2011]=-984000.47"],
        ),
        (
            ["report", "2011", "--set", "Tasa de correccion=7,5 %"],
            ["report", "2011", "--set", "correction_rate=7.5%"],
        ),
        (
            ["report", "2011", "--set", "signo del ingreso tarifario=invertido"],
            ["report", "2011", "--set", "tariff_income_sign=reversed"],
        ),
        (
            ["report", "2011", "--set", "trasladar correcciones=sí"],
            ["report", "2011", "--set", "carry_corrections=yes"],
        ),
        (
            ["report", "2011", "--set", "«Mensualidad reconocida, ítems g) y h)» [set 2011, L500]=1.234.567"],
            ["report", "2011", "--set", "RECOGNISED[2011-09, L500]=1234567"],
        ),
        (
            ["log", "--table", "desempeno", "--month", "marzo de 2011"],
            ["log", "--table", "performance", "--month", "2011-03"],
        ),
        (["status", "--as-of", "21/12/2099"], ["status", "--as-of", "2099-12-21"]),
    ],
)
def test_what_spanish_shows_is_taken_back(demo, spanish, english):
    typed, plain = (demo("", *arguments, "--format", "json") for arguments in (spanish, english))
    assert (typed.code, typed.out) == (0, plain.out)


def test_a_number_that_could_be_read_two_ways_is_refused(demo):
    code, _, err = demo("report 2011 --lang es --set RATA=7.000")
    assert code == 2
    assert "'RATA=7.000'" in err


@pytest.mark.parametrize("code", ["en", "es"])
def test_a_conflict_and_a_rule_quote_the_sheets_own_heading_and_words(demo, code):
    head = "Nro factura;Mes facturado;Cliente;Concepto;Importe neto\nZ-1;ago 2012;"
    Path("a.csv").write_text(f"{head}GC-150;Potencia;1.000,50\n")
    assert json.loads(demo("import a.csv --format json").out)["added"] == 1
    Path("b.csv").write_text(f"{head}GC-150;Potencia;2.000,50\n")
    Path("c.csv").write_text(f"{head}NADIE;Exportación;3,50\n")
    conflict, rule = (demo(f"import {name}.csv --lang {code}").err for name in "bc")
    assert "Importe neto: '2.000,50'" in conflict
    assert "Cliente: 'NADIE'" in rule
    assert {"en": "Z-1 power", "es": "Z-1 potencia"}[code] in conflict
    assert {"en": "with 1000.5;", "es": "con 1.000,5;"}[code] in conflict
