"""What a remark, a cell's comment or a number format says of its own row."""

import pytest

from tests.reading.files import workbook
from tests.reading.sheets import HEADER, beside, imported, march, refused, rows, settled

NOT_COUNTING = [
    "Error de RUT, anulada",
    "Mal el importe; se anula",
    "Emitida dos veces (duplicada)",
    "Wrong customer - was cancelled",
    "Estimado, falta la medida",
    "Importe provisorio",
    "Todavía sin emitir",
    "Anulación total por RUT incorrecto",
    "Dejada sin efecto por Res. 123/25",
    "Se dio de baja",
    "No tener en cuenta",
    "ERROR",
]
AGAINST = [
    "Es una nota de crédito",
    "Crédito por error de medida",
    "A favor del cliente",
    "Va restando",
    "N.C. parcial",
    "Devolución, ver mail",
]
IN_PESOS = ["Facturada en pesos", "Ojo, va en pesos uruguayos", "Invoiced in UYU", "Importe en $"]
HARMLESS = [
    "Reemplaza a la A-0, anulada",
    "Cheque rechazado, anulado",
    "Recargo anulado",
    "Cancelada, recibo 44",
    "Pago estimado para mayo",
    "Cobrada en pesos",
    "Equivale a $U 8.000",
    "Pidió que se facture en pesos",
    "Ver NC de abril",
    "Revisado por Ana",
    "Emitida tras anulación de la anterior",
    "Refactura de la A 490 (anulada)",
    "Débito automático dado de baja",
    "Error en la dirección, corregido",
    "Peaje con tarifa de enero",
    "Cobrar en $",
]


def commented(comment, amount=200, at="E3"):
    return workbook(
        {"Facturas": rows(1000, amount)}, lambda book: book.worksheets()[0].write_comment(at, comment)
    )


def remarked(remark, amount=200):
    header, first, second = rows(1000, amount)
    return workbook({"Facturas": [[*header, "Observaciones"], first, [*second, remark]]})


def formatted(first, second, amounts=(1000, 8000), heading="Importe"):
    def dress(book):
        sheet = book.worksheets()[0]
        sheet.write(0, 4, heading)
        for row, (form, amount) in enumerate(zip((first, second), amounts, strict=True), 1):
            sheet.write(row, 4, amount, book.add_format({"num_format": form}))

    return workbook({"Facturas": rows(*amounts)}, dress)


@pytest.mark.parametrize("written", [remarked, commented])
@pytest.mark.parametrize(
    ("remark", "amount", "total"),
    [
        *((remark, 200, 1000) for remark in NOT_COUNTING),
        *((remark, 200, 800) for remark in AGAINST),
        *((remark, 8000, 1200) for remark in IN_PESOS),
    ],
)
def test_a_remark_that_may_change_its_row_is_refused(written, remark, amount, total):
    assert settled(written(remark, amount), "f.xlsx", says="rows: 3") == {"2025-03": total}


@pytest.mark.parametrize("written", [remarked, commented])
@pytest.mark.parametrize("remark", HARMLESS)
def test_a_remark_on_something_else_is_passed_over(written, remark):
    assert imported(written(remark), "f.xlsx") == ({"2025-03": 1200}, ())


def test_a_comment_is_read_without_its_author_and_on_a_heading_is_about_every_row():
    assert settled(commented("Ana Pérez:\nAnulada", at="A3"), "f.xlsx") == {"2025-03": 1000}
    assert settled(commented("En miles de dólares", at="E1"), "f.xlsx") == {"2025-03": 1_200_000}


def test_a_note_at_the_side_of_the_header_is_a_title():
    header, *body = rows(1000, 200)
    book = workbook({"Facturas": [[*header, "", "Importes en miles"], *body]})
    assert settled(book, "f.xlsx", says="scale") == {"2025-03": 1_200_000}


@pytest.mark.parametrize("form", ['#,##0 "miles"', '0.0" kUSD"', '0 "mil USD"'])
def test_a_scale_in_a_number_format_is_refused(form):
    assert settled(formatted(form, form, (1, 2)), "f.xlsx", says="scale") == {"2025-03": 3000}


@pytest.mark.parametrize(
    "form",
    ['#,##0, "miles"', '"$" #,##0.00', "[$$-409]#,##0", "0;[Red]-0", "_-* #,##0_-", "_($* 0_)", '0 "neto"'],
)
def test_a_format_that_only_changes_how_a_number_looks_is_passed_over(form):
    assert imported(formatted(form, form), "f.xlsx") == ({"2025-03": 9000}, ())


@pytest.mark.parametrize("pesos", ['"$" #,##0', "[$$-380A] #,##0"])
def test_a_format_with_a_bare_dollar_sign_beside_one_of_dollars_is_refused(pesos):
    assert "bare $" in str(refused(formatted('"U$S" #,##0', pesos), "f.xlsx"))


def test_a_bare_dollar_sign_on_every_amount_under_a_heading_of_dollars_is_dollars():
    assert march(formatted('"$" #,##0', '"$" #,##0', heading="Importe (USD)"), "f.xlsx") == 9000
    assert march(f"{HEADER} USD\nA-1;potencia;mar-25;ACERO;$ 1000\nA-2;potencia;mar-25;ACERO;$ 200") == 1200


def test_a_sheet_headed_with_a_bare_dollar_sign_beside_one_of_dollars_is_refused():
    (header, first, second), sheets = rows(1000, 8000), {}
    for name, heading, row in (("Grandes", "Importe U$S", first), ("Otros", "Importe $", second)):
        sheets[name] = [[*header[:4], heading], row]
    assert "bare $" in str(refused(workbook(sheets), "f.xlsx"))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("TC", "1", "40,00"),
        ("Cotización", "1,00", "39,85"),
        ("Cuenta", "Ventas M/E", "Ventas M/N"),
        ("Cuenta", "4101 Peajes U$S", "4102 Peajes $"),
        ("En pesos", "", "X"),
    ],
)
def test_a_rate_an_account_or_a_cross_that_shows_pesos_is_refused(heading, first, second):
    assert settled(beside(heading, first, second, ("1.000,00", "8.000,00")), says="UYU") == {"2025-03": 1200}


@pytest.mark.parametrize(
    "title", ["Importes en $", "Facturación ($)", "Moneda: $", "Moneda del reporte: $", "Moneda: Nacional"]
)
def test_a_title_in_bare_dollar_signs_may_mean_pesos(title):
    assert settled(f"{title}\n{HEADER}\nA-1;potencia;mar-25;ACERO;40000", says="UYU") == {"2025-03": 1000}


@pytest.mark.parametrize("mark", ["$", "($)"])
def test_an_amount_headed_with_a_bare_dollar_sign_is_in_the_years_currency_with_a_notice(mark):
    text = f"{HEADER} {mark}\nA-1;potencia;mar-25;ACERO;40000"
    assert march(text) == 40000
    assert "may mean pesos or dollars" in " ".join(imported(text)[1])


@pytest.mark.parametrize("written", [remarked, commented])
@pytest.mark.parametrize(
    "remark", ["De febrero", "Consumo febrero", "Período 02/2025", "Peaje feb-25 atrasado"]
)
def test_a_remark_that_gives_its_row_another_month_is_refused(written, remark):
    assert "another month" in str(refused(written(remark), "f.xlsx"))


@pytest.mark.parametrize("form", ["-#,##0.00", "(#,##0.00)", "[Red]\\-0"])
def test_a_format_that_shows_an_amount_below_zero_is_refused(form):
    assert settled(formatted("0", form, (1000, 200)), "f.xlsx", says="sign") == {"2025-03": 800}


def captioned(text, *, is_printed):
    def caption(book):
        if is_printed:
            book.worksheets()[0].set_header(f"&LUTE&C&14{text}&R&P")
        else:
            book.worksheets()[0].insert_textbox("H2", text)

    return workbook({"Facturas": rows(40_000)}, caption)


@pytest.mark.parametrize("is_printed", [True, False])
def test_a_text_box_or_a_printed_header_may_give_the_currency_but_is_no_title(is_printed):
    assert settled(captioned("Importes en pesos", is_printed=is_printed), "f.xlsx") == {"2025-03": 1000}
    assert march(captioned("Borrar las anuladas de febrero", is_printed=is_printed), "f.xlsx") == 40_000
