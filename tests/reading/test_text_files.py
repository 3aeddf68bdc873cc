import hashlib
import unicodedata
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.files.reading import limits
from ledger.batches import Source
from ledger.facts import TollInvoiced
from tests.reading.files import INVOICES, facts, intake, refusal

CLEAN = INVOICES + "0012,2025-09,PEÑAROL,power,1234.5\nA-2,2025-10,DIST,excess-power,-7\n"
SPANISH = (
    "Factura;Mes;Agente;Concepto;Importe\n"
    "0012;set-25;PEÑAROL;Potencia;1.234,50\nA-2;oct-25;DIST;Exceso de potencia;(7)\n"
)
FACTS = [
    TollInvoiced(invoice="0012", month="2025-09", agent="PEÑAROL", concept="power", amount=Decimal("1234.5")),
    TollInvoiced(invoice="A-2", month="2025-10", agent="DIST", concept="excess-power", amount=Decimal(-7)),
]


def test_each_fact_keeps_its_file_and_row():
    content = "Facturación\n\n" + CLEAN
    found = intake(content)
    assert found.sources == [Source(file="file.csv", sha256=hashlib.sha256(content.encode()).hexdigest())]
    assert found.drafts == [(FACTS[0], 0, 4), (FACTS[1], 0, 5)]
    assert found.notices == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_every_encoding_and_separator_gives_the_same_facts(encoding, separator):
    assert facts(SPANISH.replace(";", separator).replace("\n", "\r\n").encode(encoding)) == FACTS


@pytest.mark.parametrize(
    "content",
    [
        "sep=;\n" + SPANISH,
        "UTE, Gerencia de Trasmisión, 2025\nMes;setiembre\n;;;;\n" + SPANISH,
        SPANISH.replace("\n", "\r"),
        SPANISH.replace("\n", ";;\n\n"),
        "".join(f";{line}\n" for line in SPANISH.splitlines()),
        CLEAN.replace(",", " , "),
        "".join(" , ".join(f'"{cell}"' for cell in line.split(",")) + " \n" for line in CLEAN.splitlines()),
        CLEAN.replace(INVOICES, INVOICES.upper()).replace("0012", '="0012"'),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN + "\x1a",
    ],
)
def test_layout_does_not_change_the_facts(content):
    assert facts(content) == FACTS


@pytest.mark.parametrize(
    "row",
    [
        "Total,,,,1227.5",
        ",,,TOTAL GENERAL:,1227.5",
        ",,DIST Total,,-7",
        "Subtotal,2025-10,,,-7",
        ",,,,1227.5",
        "Fuente: sistema comercial",
        INVOICES,
    ],
)
def test_a_row_that_is_no_fact_is_passed_over(row):
    found = intake(CLEAN + row)
    assert ([draft.fact for draft in found.drafts], found.problems, found.notices) == (FACTS, [], [])


@pytest.mark.parametrize(
    "row",
    [
        "A-3",
        ",,,,99",
        "A-3,,Total Energías,power,5",
        "A-3,2025-10,Total,,5",
        "TOTAL,2025-10,DIST,power,1227.5",
        "A-3;2025-10;DIST SUR;power;5",
        "A-3,2025-10,DIST,power,1,50",
        'A-3,2025-10,"DIST,power,1\nA-4,2025-10,DIST,power,1',
        "1.23457E+11,2025-10,DIST,power,1",
        "A-3,2025-10,#N/A,power,1",
    ],
)
def test_a_damaged_row_is_refused_not_skipped(row):
    assert "row 4" in refusal(CLEAN + row)


def test_a_decimal_comma_does_not_spill_into_an_ignored_column():
    assert "row 2" in refusal("month,tariff_income,observaciones\n2025-01,12,50,\n")


def test_a_total_never_becomes_a_code():
    assert "looks like a totals row" in refusal("series,month,value\nIPC,2025-01,1\nTotal,2025-01,1\n")


def test_a_presumed_code_page_is_named():
    assert "Windows-1252" in intake(CLEAN.encode("cp1252")).notices[0]


def test_an_agent_may_be_called_total():
    agents = facts("agent,name\nTOTAL,Total Uruguay\nagente,nombre\n")
    assert [agent.agent for agent in agents] == ["TOTAL"]


def test_data_sorted_above_the_header_is_refused():
    assert "row 1: is a row of data above" in refusal("2025-01,5\nmonth,tariff_income\n2025-02,6\n")


def test_a_title_that_scales_the_amounts_is_refused():
    assert "en miles de pesos" in refusal("Importes en miles de pesos\n" + CLEAN)


def test_a_short_row_is_pointed_out():
    assert "row 2" in intake("month,substage,avnr,caoym,canon\n2025-01,CC,1,3\n").notices[0]


def test_every_bad_cell_is_listed_with_the_nearest_name():
    problems = intake(INVOICES + "A,2025-14,DIST,powr,1\nB,2025-01,DIST,power,x\n").problems
    assert [(p.row, p.column, p.value, p.suggestion) for p in problems] == [
        (2, "month", "2025-14", None),
        (2, "concept", "powr", "power"),
        (3, "amount", "x", None),
    ]


def test_an_unfilled_prompt_is_skipped_but_half_a_figure_is_not():
    header = "figure,period,key,value,source\n"
    found = intake(header + "POT1,2025,,,\nPOT2,,,,\n")
    assert (found.drafts, found.problems) == ([], [])
    assert "column value" in refusal(header + "POT1,2025,,,URSEA\n")
    assert "column source" in refusal(header + "POT1,2025,,5,\n")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0", "nor text"),
        (CLEAN.encode() + "B,2025-01,AÑO,power,1".encode("cp1252"), "row 4: is neither"),
        (b"<html><table><tr><td>invoice</td></tr></table></html>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "password"),
        (CLEAN + "x" * (limits.MAX_CELL_LENGTH + 1), "cell longer"),
        (CLEAN + "x," * (limits.MAX_COLUMNS + 1), "columns"),
        ("\n" * (limits.MAX_ROWS + 1), "rows"),
        (CLEAN + "x,x\n" * limits.MAX_PROBLEMS, "stopped after"),
    ],
    ids=range(10),
)
def test_a_file_that_cannot_be_read_says_why(content, said):
    assert said in refusal(content)


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.integers(0, len(CLEAN)), st.binary(max_size=6) | st.text('",;\n\r #=', max_size=6).map(str.encode))
def test_no_damage_to_a_file_raises_or_goes_without_a_word(position, noise):
    content = CLEAN.encode()
    found = intake(content[:position] + noise + content[position:])
    assert len(found.drafts) == 2 or found.problems or found.notices
