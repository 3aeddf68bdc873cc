"""A column that the table does not know is read if it is clear, refused if it is doubtful, or passed over."""

import pytest

from tests.reading.files import facts, refusal
from tests.reading.sheets import HEADER, beside, dollars, imported, ledger, march, put, refused, settled


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Estado", "Emitida", "Anulada"),
        ("Situación", "Vigente", "ANULADO"),
        ("Status", "Posted", "Voided"),
        ("State", "open", "cancelled"),
        ("Estado DGI", "Aceptado", "Rechazado"),
        ("Sit.", "Vigente", "Cancelada"),
        ("Control", "", "dada de baja"),
        ("Anulada", "No", "Sí"),
        ("¿Anulado?", "", "X"),
        ("Void", "FALSE", "TRUE"),
        ("Vigente", "S", "N"),
        ("Observaciones", "ok", "Anulada por error en la potencia"),
        ("Comentario", "", "factura anulada el 3/4"),
        ("", "", "ANULADA"),
    ],
)
def test_a_cancelled_row_is_left_out_and_named(heading, first, second):
    sums, notices = imported(beside(heading, first, second))
    assert sums == {"2025-03": 1000}
    assert ["cancelled: 3" in notice for notice in notices] == [True]


@pytest.mark.parametrize(
    "row", ["A-2 (anulada);potencia;mar-25;PAPEL;200", "A-2;potencia;mar-25;PAPEL;ANULADA", "A-2;ANULADA;;;"]
)
def test_a_row_may_be_cancelled_in_its_own_cells(row):
    assert march(f"{HEADER}\nA-1;potencia;mar-25;ACERO;1000\n{row}\n") == 1000


@pytest.mark.parametrize(
    ("number", "note"), [("A-2", "Nota: la factura A-2 fue anulada."), ("A-2*", "* anulada")]
)
def test_a_footnote_that_cancels_a_row_is_refused(number, note):
    table = f"{HEADER}\nA-1;potencia;mar-25;ACERO;1000\n{number};potencia;mar-25;PAPEL;200\n\n{note}"
    assert settled(table) == {"2025-03": 1000}


def test_an_invoice_that_is_both_in_force_and_cancelled_is_refused():
    table = beside("Estado", "Emitida", "Emitida") + "A-2;potencia;mar-25;PAPEL;200,00;Anulada"
    assert "same invoice in force" in str(refused(table))


def test_a_mark_is_found_among_thousands_of_distinct_remarks():
    lines = (
        f"A-{n};potencia;mar-25;ACERO;1;{'Anulada' if n == 2900 else f'lectura {n}'}" for n in range(3000)
    )
    assert march("\n".join([f"{HEADER};Obs", *lines])) == 2999


def test_a_row_cancelled_since_it_was_recorded_is_voided_by_an_amendment():
    peaje = ledger()
    put(peaje, beside("Estado", "Emitida", "Emitida"))
    put(peaje, beside("Estado", "Emitida", "Anulada"), amend=True, reason="cancelled")
    assert dollars(peaje) == {"2025-03": 1000}


def test_an_invoice_cancelled_by_a_credit_note_is_not_taken_off_twice():
    table = beside("Estado", "Emitida", "Anulada") + "N-1;potencia;mar-25;PAPEL;-200,00;Emitida\n"
    assert settled(table, says="both or neither") == {"2025-03": 1000}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Estado", "Emitida", "Cancelada"),
        ("Estado", "V", "X"),
        ("Status", "Posted", "Draft"),
        ("Tipo de dato", "Real", "Presupuesto"),
        ("Escenario", "Actual", "Forecast"),
        ("Anulado con", "", "1600000009"),
        ("Fecha de anulación", "", "03/04/2025"),
        ("Incluir", "Sí", "No"),
        ("Contabilizar", "x", ""),
        ("Estado", "Emitida", "Pendiente de emisión"),
        ("Estado", "Emitida", "Anualda"),
        ("Status", "Posted", "Frozen"),
        ("Origen", "Facturación", "Provisión"),
        ("Observaciones", "", "Cambió de RUT y quedó anulada"),
        ("Observaciones", "", "NO VA"),
        ("Documento", "Factura", "Recibo"),
        ("Comprobante", "e-Factura", "e-Resguardo"),
        ("FacAnulada", "0", "1"),
        ("Emitida", "Sí", "No"),
        ("Habilitado", "S", "N"),
        ("Real/Estimado", "R", "E"),
        ("Estado", "Cobrada", "Sin validez"),
        ("Etapa", "Definitiva", "Prefactura"),
        ("Tipo", "Emitida", "Recibida"),
        ("Estado", "Emitida", "Preliminar"),
        ("Control", "ok", "mal el RUT, se anuló"),
    ],
)
def test_a_row_that_may_not_count_is_refused_with_its_money(heading, first, second):
    assert settled(beside(heading, first, second), says="rows: 3; at stake: 200.00") == {"2025-03": 1000}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Tipo", "Factura", "Nota de crédito"),
        ("Comprobante", "e-Factura", "Nota de Crédito de e-Factura"),
        ("Doc", "FAC", "N/C"),
        ("Clase", "F", "NC"),
        ("Tipo doc.", "Factura crédito", "N. Crédito"),
        ("Document type", "Invoice", "Credit memo"),
        ("Tipo CFE", "111", "112"),
        ("Cód. DGI", "111", "112"),
        ("Nota de crédito", "No", "Sí"),
        ("Obs", "", "nota de credito"),
    ],
)
@pytest.mark.parametrize("amount", ["200,00", "-200,00"])
def test_a_credit_note_counts_against_whichever_sign_it_has(heading, first, second, amount):
    assert march(beside(heading, first, second, ("1.000,00", amount))) == 800


def test_credit_notes_of_both_signs_are_in_doubt():
    table = beside("Tipo", "Factura", "NC") + "A-3;potencia;mar-25;PAPEL;-50,00;NC\n"
    assert "other signs" in str(refused(table))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("D/H", "D", "H"),
        ("Signo", "+", "-"),
        ("x", "1", "-1"),
        ("Movimiento", "Débito", "Crédito"),
        ("Dr/Cr", "Dr", "Cr"),
        ("Tipo", "Cargo", "Abono"),
        ("Tipo", "Factura", "Crédito"),
        ("Clase", "DR", "DG"),
        ("Trx", "INV", "CM"),
        ("Ind. D/H", "S", "H"),
        ("Tipo", "Venta", "Devolución"),
        ("Movimiento", "Alta", "Extorno"),
        ("Origen", "Emisión", "Contraasiento"),
        ("Billing type", "F2", "G2"),
        ("Suma/Resta", "S", "R"),
        ("Sentido", "A cobrar", "A pagar"),
        ("Tipo comprobante", "Venta Crédito", "Devolución Crédito"),
        ("Tipo de factura", "Factura de cliente", "Factura rectificativa de cliente"),
        ("Documento", "Factura", "Ajuste"),
        ("Documento", "Venta crédito", "Dev. contado"),
        ("Total", "1.220,00", "-244,00"),
        ("IVA", "220,00", "-44,00"),
        ("move_type", "out_invoice", "out_refund"),
        ("Detalle", "Peaje", "Nota de crédito por error de medición"),
    ],
)
def test_a_sign_in_a_column_is_refused_and_settled_by_the_layout_offered(heading, first, second):
    assert settled(beside(heading, first, second), says=f"column {heading}") == {"2025-03": 800}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Mon.", "USD", "UYU"),
        ("Divisa", "U$S", "$"),
        ("Ccy", "usd", "uyu"),
        ("Expresado en", "Dólares", "Pesos"),
        ("Cód. moneda", "840", "858"),
        ("Moneda", "US$", "$"),
        ("Moneda", "Dólares americanos", "Pesos uruguayos"),
        ("", "US$", "$U"),
        ("Unidad", "dls", "$"),
    ],
)
def test_a_column_of_currencies_is_the_currency_whatever_it_is_called(heading, first, second):
    assert march(beside(heading, first, second, ("1.000,00", "8.000,00"))) == 1200


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (beside("Divisa", "USD", "EUR"), "EUR"),
        (beside("Obs", "", "en pesos"), "UYU"),
        (beside("Equivalente USD", "25,00", "5,00"), "UYU"),
        (beside("Obs", "", "", ("U$S 1.000,00", "$ 8.000,00")), "bare $"),
        (beside("Obs", "", "", ("1.000,00", "€ 200,00")), "EUR"),
        (beside("Unidad", "USD", "miles de USD"), "scale"),
        (beside("Factor", "1000", "1000"), "scale"),
        ("mes;subetapa;avnr;Moneda\n2025-01;L500;5;UYU", "UYU"),
        ("mes;agente;uso;tensión;potencia máxima;Unidad\n2025-01;ACERO;demanda;150;90;MW", "unit"),
        ("cifra;período;valor;fuente;unidad\nPOT2;2025;1270;x;MW", "unit"),
        ("mes;subetapa;avnr;caoym;Total\n2025-01;L500;5;7;15", "not the sum"),
        (beside("Descuento", "100,00", "0"), "taken off"),
    ],
    ids=range(12),
)
def test_another_currency_scale_or_sum_is_refused_in_any_table(table, said):
    assert said in str(refused(table))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Neto;IVA", "1.000,00;220,00", "200,00;44,00"),
        ("I.V.A.", "220,00", "44,00"),
        ("Base", "1.000,00", "200,00"),
        ("Tax", "220.00".replace(".", ","), "44,00"),
        ("IVA incluido", "Sí", "Sí"),
        ("Observaciones", "IVA incluido", "importe con IVA"),
    ],
)
def test_an_amount_that_includes_vat_is_refused(heading, first, second):
    assert settled(beside(heading, first, second, ("1.220,00", "244,00")), says="VAT") == {"2025-03": 1200}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("IVA;Total", "220,00;1.220,00", "44,00;244,00"),
        ("IVA;Total con IVA", "220,00;1.220,00", "0;200,00"),
        ("Total c/IVA", "1.220,00", "244,00"),
        ("IVA", "0", "0"),
        ("Tasa IVA", "22%", "22%"),
        ("Neto", "1.000,00", "200,00"),
        ("Bruto;Descuento", "1.100,00;100,00", "200,00;0"),
        ("Estado", "Pagada", "Pendiente"),
        ("Estado", "Cancelada", "Vencida"),
        ("Estado de pago", "Cancelada", ""),
        ("Status", "Paid", "Overdue"),
        ("Pagada", "Sí", "No"),
        ("Anulada", "No", "No"),
        ("Anulado con", "", "-"),
        ("Forma de pago", "Contado", "Crédito"),
        ("Condición", "Contado", "Crédito"),
        ("Tipo", "Factura", "Nota de débito"),
        ("Tipo", "Gran consumidor", "Distribuidor"),
        ("Tipo de cliente", "GC", "DI"),
        ("D/H", "H", "H"),
        ("Vencimiento;Fecha de cobro", "20/04/2025;02/05/2025", "20/04/2025;"),
        ("Fecha de emisión", "15/04/2025", "15/04/2025"),
        ("Mes de cobro", "abr-25", "may-25"),
        ("Moneda de pago", "UYU", "USD"),
        ("Moneda;TC;Importe en moneda local", "USD;40;40.000,00", "USD;40;8.000,00"),
        ("Equivalente en pesos", "40.000,00", "8.000,00"),
        ("kW;Precio;Unidad", "500;2,00;kW", "100;2,00;kW"),
        ("Saldo;Cobrado", "0;1.000,00", "200,00;0"),
        ("Tensión", "Alta", "Baja"),
        ("Estado", "Emitida", "En gestión de cobro"),
        ("Envío de mail;Orden de compra", "Enviado;Vigente", "Rechazado;Anulada"),
        ("Cancelada con;Iniciales;NC asociada", "Recibo;ML;", "NC;NC;NC-7"),
        ("Zona;Crédito;Lectura", "C;30;Real", "D;60;Estimada"),
        ("Cobrado en;Último mes facturado", "Pesos;2025-02", "Dólares;2025-02"),
        ("Referencia;Documento", "OC 55;F-1", "OC 56;F-2"),
        ("Usuario;Centro de costo;RUT", "jperez;4100;210000000012", "mgomez;4100;210000000029"),
        ("Observaciones", "reemplaza a la factura anulada A-0", "anula y sustituye la A-9"),
        ("Observaciones", "Anulada la anterior", "no anulada"),
        ("Observaciones", "ver nota de crédito de abril", "pagó en pesos"),
        ("Observaciones", "incluye ajuste de febrero", "más IVA"),
        ("Estado", "Emitida", "Notificada"),
        ("Estado", "Emitida", "A vencer"),
        ("Tipo", "AT", "MT"),
        ("Tipo", "Factura", "Complementaria"),
        ("Código", "P01", "P02"),
        ("Confirmada", "", "Sí"),
        ("Pago/Impago", "P", "I"),
        ("Ciclo", "1", "2"),
        ("Tipo", "Factura", "Liquidación"),
        ("Agente comercial;País", "NC;UY", "ML;UY"),
        ("TC", "40,00", "39,85"),
        ("Diferencia", "3,00", "-7,00"),
        ("Notas", "no incluye IVA", "consumo estimado por el cliente"),
    ],
)
def test_a_harmless_column_is_passed_over_in_silence(heading, first, second):
    assert imported(beside(heading, first, second)) == ({"2025-03": 1200}, ())


def test_signs_that_the_amounts_already_have_are_no_doubt():
    assert march(beside("D/H", "D", "H", ("1.000,00", "-200,00"))) == 800


def test_the_net_amount_is_read_where_there_is_no_other():
    assert (
        march("Factura;Concepto;Mes;Agente;Neto;IVA;Total\nA-1;potencia;mar-25;ACERO;1000;220;1220") == 1000
    )


def test_other_tables_are_judged_alike():
    table = "mes;ingreso tarifario;Estado\n2025-01;5;Real\n2025-02;6;{}"
    assert [fact.month for fact in facts(table.format("Anulado"))] == ["2025-01"]
    assert "forecast" in refusal(table.format("Estimado"))
    occasional = "referencia;mes;agente;tipo;importe;Clase\nO-1;2025-01;A;IUO;5;Nota de crédito"
    assert facts(occasional)[0].amount == -5


def test_a_price_and_a_quantity_may_show_that_the_amount_includes_vat():
    table = beside("kW;Precio", "500;2,00", "100;2,00", ("1.220,00", "244,00"))
    assert settled(table, says="VAT") == {"2025-03": 1200}


def test_two_tables_side_by_side_are_refused_with_no_layout_that_would_lose_one():
    table = f"{HEADER};;{HEADER}\nA-1;potencia;mar-25;ACERO;1000;;A-2;potencia;mar-25;PAPEL;200"
    found = refused(table)
    assert ("repeats the column" in str(found), list(found.layouts)) == (True, [])


def test_codes_that_go_with_the_agent_are_no_classes_of_document():
    table = beside("Tipo", "GC", "DI") + "A-3;potencia;mar-25;ACERO;1;GC\nA-4;potencia;mar-25;PAPEL;2;{}"
    assert march(table.format("DI")) == 1203
    assert "sign" in str(refused(table.format("GC")))
