"""Tables as analysts keep them, which must give the facts of the clean table."""

from decimal import Decimal

import pytest

from api.files.reading import Upload, read_rows
from projections.network.inputs import Element
from tests.reading.files import INVOICES, facts, intake, refusal, workbook

INVOICE = INVOICES + "A,2025-03,D,power,0.3"
YEAR = "year,regime,currency,return_rate,correction_rate\n2025,2007,USD,0.0917,0.06"
IN_PERCENT = ["Año", "Régimen", "Moneda", "Tasa de retorno (%)", "Tasa de corrección en %"]
COSTS = "month,substage,avnr,caoym\n2025-01,CC,5,0"


@pytest.mark.parametrize(
    ("kept", "clean"),
    [
        ("Factura;Fecha;Período;Agente;Concepto;Importe\nA;15/04/2025;2025-03;D;potencia;0,3", INVOICE),
        ("Nro. de factura;Año;Mes;Cliente;Concepto;Importe $\nA;2025;Marzo;D;potencia;0,3", INVOICE),
        ("invoice,month,agent,client,concept,amount,year\nA,3,D,Distribuidora,power,0.3,2025", INVOICE),
        (INVOICES + "A,2025-03,D,power,0.30000000000000004", INVOICE),
        (
            INVOICES.replace("amount", "Importe (US$)") + "A,2025-03,D,power,5",
            INVOICES + "A,2025-03,D,power,USD 5",
        ),
        (";".join(IN_PERCENT) + "\n2025;2007;USD;9,17;6%", YEAR),
        (YEAR.replace("2007", "2007.0"), YEAR),
        ("mes;subetapa;avnr;caoym;canon\n2025-01;CC;5; $ -   ;-", COSTS),
        ("mes;subetapa;avnr;responsable;Total del mes\n2025-01;CC;5;Ana;5", COSTS),
        ("fecha;ingreso tarifario\n01/01/2025 0:00;5", "month,tariff_income\n2025-01,5"),
        ("agent,name\nA,Alfa\nTotal,1", "agent,name\nA,Alfa"),
        (
            "Mes;Agente;Uso;Tensión (kV);Potencia máxima (kW)\n2025-01;A;demanda;31,5;100",
            "month,agent,use,kv,max_kw\n2025-01,A,demand,31.5,100",
        ),
        (
            "mes;agente;demanda punta;energía inyectada (MWh)\n2025-01;A;812,125;2",
            "month,agent,peak_demand_kw,injected_mwh\n2025-01,A,812.125,2",
        ),
    ],
)
def test_a_table_as_it_is_kept_gives_the_clean_facts(kept, clean):
    assert facts(kept) == facts(clean)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (workbook({"a": [IN_PERCENT, [2025, 2007, "USD", 0.0917, 6]]}), "a fraction or a percentage"),
        ("month,substage,actual_avnr\n2025-01,CC,-", "zero or no value"),
        ("month,tariff_income\n,miles\n2025-01,5", "row of units"),
        ("month,agent,use,kv,max_kw\n2025-01,A,demand,150,90.000", "--decimal"),
        ("invoice,month,agent,concept,amount USD,currency\nA,2025-01,D,power,5,UYU", "marked USD"),
    ],
    ids=range(5),
)
def test_a_habit_that_leaves_doubt_is_refused_with_its_cause(content, said):
    assert said in refusal(content)


def test_an_index_among_semicolons_has_a_decimal_comma_and_says_so():
    found = intake("serie;mes;valor\nTC;2006-12;24,449\n")
    assert found.drafts[0].fact.value == Decimal("24.449")
    assert "24,449 with a decimal comma" in found.notices[0]


@pytest.mark.parametrize("amount", ["0.3000000000000000000001", "119262.53562104571", "12345678901234567"])
def test_digits_that_are_no_float_noise_are_kept(amount):
    assert facts(INVOICES + f"A,2025-03,D,power,{amount}")[0].amount == Decimal(amount)


def test_a_total_in_place_of_a_code_is_known_by_its_sum():
    notices = []
    content = "element,vnr\nlínea 1,5\nlínea 2,6\nTotal,11\n".encode("cp1252")
    assert len(read_rows(Upload("elements.csv", content), Element, notices=notices)) == 2
    assert ["Windows-1252" in notice for notice in notices] == [True]
