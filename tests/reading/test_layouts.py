"""A layout says once how one source's files become a table."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from api.files.layout import Layout
from api.files.reading import Upload
from ledger.errors import Refusal
from tests.reading.files import facts, refusal, workbook
from tests.reading.sheets import HEADER, beside, dollars, imported, ledger, march, put, refused, settled

ERP = """Doc.;Cl.;Fe.contab.;Deudor;Texto;Valor;Div.;Usuario
1800000123;DR;15.04.2025;0000100234;Peaje potencia;1.200,00;USD;batch
1600000007;DG;22.04.2025;0000100234;PEAJE POTENCIA;8.000,00;UYU;batch
1800000124;DR;15.04.2025;0000100235;Alquiler de fibra;77,00;USD;batch
"""
ERP_LAYOUT = """table = "facturas"
month_shift = -1
ignore = ["Usuario"]
[columns]
invoice = "Doc."
month = "Fe.contab."
agent = "Deudor"
concept = "Texto"
amount = "Valor"
[values.agent]
"100234" = "ACERO"
[values.concept]
"Peaje potencia" = "power"
[negate]
"Cl." = ["DG"]
[skip]
"Texto" = ["Alquiler de fibra"]
"""
POWER = 'table = "invoices"\n{}\n[fixed]\nconcept = "power"\n'
ACROSS = POWER.format('months_in = "columns"')


def layout(text):
    return {"layout": Layout.parse(text)}


def test_an_erps_export_is_read_by_its_layout():
    assert march(ERP, layout=ERP_LAYOUT) == 1000


def test_what_a_layout_does_not_settle_is_still_examined():
    later = ERP.replace("Usuario", "Usuario;Estado").replace("UYU;batch", "UYU;batch;Anulado")
    assert march(later.replace("USD;batch", "USD;batch;"), layout=ERP_LAYOUT) == 1200
    fine = refused(ERP.replace("Alquiler de fibra", "Multa"), layout=ERP_LAYOUT)
    assert '"Multa" = "?"' in fine.layouts[0]
    assert "month_shift = -1" in fine.layouts[0]


def test_an_unknown_table_is_refused_with_a_layout_to_start_from():
    offered = Layout.parse(refused(ERP).layouts[0])
    columns = {
        "invoice": "Doc.",
        "month": "Fe.contab.",
        "agent": "Deudor",
        "concept": "Texto",
        "amount": "Valor",
    }
    assert (offered.table, offered.columns) == ("invoices", columns)


def test_a_guess_that_cannot_be_made_is_left_blank_and_refused_as_it_is():
    table = "Cliente;ene-25;feb-25\nACERO;10;20"
    [offered] = refused(table).layouts
    assert "fixed concept: is blank" in str(refused(table, layout=offered))
    assert settled(f"Peajes de potencia\n{table}") == {"2025-01": 10, "2025-02": 20}


@pytest.mark.parametrize(
    "top",
    [
        [["Agente", "feb-25", "mar-25", "Total"]],
        [["Agente", date(2025, 2, 1), date(2025, 3, 1), "Total"]],
        [["Agente", "1/2/2025", "1/3/2025", "Total 2025"]],
        [["Peajes 2025"], ["Agente", "Febrero", "Marzo", "Total"]],
        [["", 2025], ["Agente", "Feb", "Mar", "Total"]],
    ],
)
def test_months_may_be_columns(top):
    table = [*top, ["ACERO", 20, 600, 620], ["PAPEL", None, 400, 400], ["Total", 20, 1000, 1020]]
    assert imported(workbook({"f": table}), layout=ACROSS) == ({"2025-02": 20, "2025-03": 1000}, ())


@pytest.mark.parametrize("rows", ["ACERO;20;600;720", "ACERO;20;600;620\nTotal;20;700;720"])
def test_with_months_across_the_totals_are_checked_both_ways(rows):
    assert "total is" in str(refused(f"Agente;feb-25;mar-25;Total\n{rows}", layout=ACROSS))


def test_a_value_merged_across_months_is_refused():
    book = workbook(
        {"f": [["Agente", "feb-25", "mar-25"], ["ACERO"]]},
        lambda b: b.worksheets()[0].merge_range("B2:C2", 9),
    )
    assert "merged across" in str(refused(book, layout=ACROSS))


def test_rows_with_no_numbers_are_counted_once_as_the_sheet_grows():
    peaje = ledger()
    put(peaje, "Agente;feb-25\nACERO;20", layout=ACROSS, keep_layout="peajes")
    receipt = put(peaje, "Agente;feb-25;mar-25\nAceros del Sur;20;600")
    assert (dollars(peaje), receipt.skipped) == ({"2025-02": 20, "2025-03": 600}, 1)
    assert any("kept layout peajes" in notice for notice in receipt.notices)


def test_months_across_serve_other_tables():
    text = 'table = "performance"\nmonths_in = "columns"\ncells = "actual_caoym"\nyear = 2025'
    found = facts("Subetapa;Ene;Feb\nL500;5;6", **layout(text))
    assert [(fact.month, fact.actual_caoym) for fact in found] == [("2025-01", 5), ("2025-02", 6)]


@pytest.mark.parametrize(
    "names", [("Febrero 2025", "Marzo 2025"), ("2025-02", "2025-03"), ("feb", "mar"), ("02", "03")]
)
def test_months_may_be_sheets(names):
    header = ["Factura", "Fecha", "Agente", "Importe"]
    sheets = {name: [header, [f"A-{n}", "15/04/2025", "ACERO", n]] for n, name in enumerate(names, 1)}
    book = workbook(sheets | {"Resumen": [["Mes", "Importe"], ["feb", 1], ["mar", 2]]})
    sums, _ = imported(book, "peajes 2025.xlsx", layout=POWER.format('months_in = "sheets"'))
    assert sums == {"2025-02": 1, "2025-03": 2}


def test_debit_and_credit_columns_give_one_amount():
    table = "Factura;Concepto;Mes;Agente;Debe;Haber\nA-1;potencia;mar-25;ACERO;1.000,00;"
    table += "\nA-2;potencia;mar-25;ACERO;;200,00"
    assert settled(table + "\nTotal;;;;1.000,00;200,00") == {"2025-03": 800}


def test_a_row_of_units_is_read_if_it_is_ours_and_needs_a_layout_if_not():
    table = f"{HEADER}\n;;;;{{}}\nA-1;potencia;mar-25;ACERO;40"
    assert march(table.format("UYU")) == 1
    assert settled(table.format("miles de pesos"), says="row of units") == {"2025-03": 1000}
    contracts = "mes;agente;uso;tensión;potencia máxima\n;;;kV;MW\n2025-01;A;demanda;150;1,5"
    [contract] = facts(contracts, **layout('table = "contracts"\nunits_row = true'))
    assert (contract.kv, contract.max_kw) == (150, 1500)


def test_a_heading_that_a_layout_names_keeps_its_unit_and_currency():
    table = f"{HEADER} (miles de pesos)\nA-1;potencia;mar-25;ACERO;40"
    assert settled(table) == {"2025-03": 1000}


def test_a_scale_applies_to_amounts_alone():
    text = 'table = "generators"\nscale = 1000'
    [row] = facts("año;agente;peaje anual;semanas;potencia nominal\n2025;G;1,5;26;30", **layout(text))
    assert (row.annual_toll, row.weeks, row.nominal_mw) == (1500, 26, 30)


def test_columns_may_be_named_by_letter_or_by_their_place_among_equals():
    letters = POWER.format("") + '[columns]\ninvoice = "A"\nmonth = "B"\nagent = "C"\namount = "D"'
    assert march("A-1;mar-25;ACERO;400\nA-2;mar-25;ACERO;600", layout=letters) == 1000
    assert march(beside("Importe", "5", "6"), layout='table = "invoices"\ncolumns.amount = "Importe#2"') == 11


def test_a_layout_leaves_the_other_tables_of_an_import_alone():
    peaje = ledger()
    others = Upload("o.csv", b"referencia;mes;agente;ingreso;importe\nO-1;mar-25;ACERO;IUO;7")
    uploads = [others, Upload("f.csv", b"Agente;Mes;Importe\nACERO;mar-25;2")]
    receipt = peaje.import_uploads(uploads, layout=POWER.format("scale = 1000"))
    assert (dollars(peaje), receipt.added) == ({"2025-03": 2000}, 2)
    assert peaje.view().figure("IUO", "2025-03").value == 7


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('table = "invoice"', "did you mean invoices?"),
        ('table = "invoices"\nmonth_shfit = 1', "did you mean month_shift?"),
        ('table = "invoices"\nscale = 0', "scale"),
        ('table = "invoices"\n[columns]\nimporte = "Importe"', "did you mean amount?"),
        ('table = "invoices"\n[columns]\namount = "Valor"', "fits none"),
        ('table = "invoices"\n[skip]\nEstdo = ["X"]', "did you mean Estado?"),
        ('table = "invoices"\n[fixed]\nconcept = "export"', "fixed one"),
        ('table = "invoices"\n[negate]\nEstado = ["abonada"]', "already below zero"),
        ('table = "years"', "fits none"),
        ("table = invoices\n", "not TOML"),
    ],
)
def test_a_layout_that_does_not_fit_is_refused_with_the_cause(text, said):
    with pytest.raises(Refusal) as error:
        put(ledger(), beside("Estado", "emitida", "abonada", ("1.000,00", "-200,00")), **layout(text))
    assert said in str(error.value)


def test_a_layout_is_not_applied_against_the_file():
    billed = "Factura;Concepto;Fecha;Mes facturado;Agente;Importe\nA-1;potencia;15/04/2025;mar-25;ACERO;1"
    assert march(billed, layout='table = "invoices"\nmonth_shift = -1') == 1
    exempt = beside("IVA", "220,00", "0", ("1.220,00", "200,00"))
    assert "has no VAT" in str(refused(exempt, layout='table = "invoices"\nvat = 0.22'))


@pytest.mark.parametrize(("title", "heading"), [("", "Total con IVA"), ("IVA incluido", "Valor")])
def test_naming_the_amount_does_not_settle_its_vat(title, heading):
    table = f"{title}\nFactura;Concepto;Mes;Agente;{heading}\nA-1;potencia;mar-25;ACERO;1220"
    [offered] = refused(table, layout=f'table = "invoices"\ncolumns.amount = "{heading}"').layouts
    assert march(table, layout=offered) == 1000


def test_a_month_with_no_year_needs_the_layouts():
    table = f"{HEADER}\nA-1;potencia;marzo;ACERO;1"
    assert "year" in refusal(table)
    assert facts(table, **layout('table = "invoices"\nyear = 2025'))[0].month == "2025-03"


@given(st.text(st.characters(exclude_categories=["Cs"]), max_size=12), st.decimals("0.01", "1000", places=2))
def test_a_layout_reads_back_from_its_text(word, scale):
    written = Layout(
        table="invoices", scale=Decimal(scale), skip={word: [word]}, values={"agent": {word: word}}
    )
    assert Layout.parse(written.text) == written


IN_COLUMNS = 'table = "invoices"\nmonths_in = "columns"\nyear = 2025\n[fixed]\nconcept = "power"'


def test_months_across_may_be_numbered():
    sums, _ = imported("Agente;1;2;3\nACERO;100;200;300", **layout(IN_COLUMNS))
    assert sums == {"2025-01": 100, "2025-02": 200, "2025-03": 300}


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Agente;Nov;Dic;Ene\nACERO;100;200;300", "another year"),
        ("Agente;Enero;Febrro;Marzo\nACERO;100;200;300", "neither a month"),
        ("Agente;Enero;Febrero;Ajustes\nACERO;100;200;50", "neither a month"),
        ("Agente;Enero;Febrero (est.)\nACERO;100;200", "Febrero (est.)"),
    ],
)
def test_a_column_among_the_months_that_is_not_plainly_one_is_refused(table, said):
    assert said in str(refused(table, **layout(IN_COLUMNS)))


@pytest.mark.parametrize(("heading", "value"), [("Bimestre", 300), ("Promedio", 150), ("Var. %", 100)])
def test_a_column_that_is_worked_out_from_the_months_is_passed_over(heading, value):
    table = f"Agente;Enero;Febrero;{heading}\nACERO;100;200;{value}"
    assert imported(table, **layout(IN_COLUMNS)) == ({"2025-01": 100, "2025-02": 200}, ())


def test_a_row_of_vat_under_months_across_is_no_agent():
    table = "Agente;Enero;Febrero\nACERO;100;200\nIVA 22%;22;44\nTotal;122;244"
    assert imported(table, **layout(IN_COLUMNS))[0] == {"2025-01": 100, "2025-02": 200}


def test_a_shift_that_is_meant_for_the_date_is_not_applied_to_the_month_beside_it():
    table = f"{HEADER};Fecha\nA-1;potencia;mar-25;ACERO;1000;15/04/2025"
    assert march(table, **layout('table = "invoices"\nmonth_shift = -1')) == 1000


def test_the_layout_offered_for_a_column_with_vat_takes_the_vat_off():
    table = "Factura;Concepto;Mes;Agente;Total con IVA\nA-1;potencia;mar-25;ACERO;1.220,00"
    assert settled(table) == {"2025-03": 1000}


def test_a_decimal_comma_is_not_taken_for_the_separator_of_a_file_with_no_header():
    columns = '[columns]\nagent = "A"\namount = "B"\n[fixed]\nconcept = "power"\nmonth = "2025-03"'
    assert march("ACERO;1000,50\nPAPEL;200,50", **layout(f'table = "invoices"\n{columns}')) == 1201


@pytest.mark.parametrize(
    ("line", "example"),
    [("vat = 22", "0.22"), ("vat = -0.1", "0.22"), ("scale = 0", "1000"), ("month_shift = 25", "-24 to 24")],
)
def test_a_number_out_of_range_is_refused_with_what_is_expected(line, example):
    with pytest.raises(Refusal) as refusal:
        Layout.parse(f'table = "invoices"\n{line}')
    [problem] = refusal.value.problems
    assert example in problem.message
