"""What synthetic workbooks show beyond their values, and quotation marks that swallow rows."""

import shutil
import subprocess

import pytest

from api.files.intake import Upload
from api.files.reading.formats import open_sheets
from api.files.reading.formats.sheet import PercentCell
from api.files.reading.values.currencies import currency_in
from tests.reading.files import facts, refusal, workbook

FORMATS = ["0.00%", '0.0"%"', "[$€-2] #,##0", '"R$" 0', "[$$-2C0A] 0", "[$$-409] 0", "[$US$-409] 0"]
HEADER = "Factura;Concepto;Mes;Agente;Importe;Observaciones\n"


def dress(book):
    sheet, struck = book.worksheets()[0], book.add_format({"font_strikeout": True})
    for column, form in enumerate(FORMATS):
        sheet.write(0, column, 0.0917, book.add_format({"num_format": form}))
    sheet.write_row(1, 1, ["gone", 5, None], struck)
    sheet.write_rich_string(2, 0, struck, "all ", struck, "gone")
    sheet.write_rich_string(2, 1, struck, "half", " left")
    sheet.set_row(3, None, struck)
    sheet.set_row(4, None, None, {"hidden": True, "level": 1})
    sheet.set_row(5, 0)
    sheet.set_column(2, 3, None, None, {"hidden": True})
    sheet.merge_range(6, 1, 7, 3, "wide")


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_each_format_tells_how_its_cells_look(suffix, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(workbook({"s": [["x"]] * 9}, dress))
    if suffix != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("LibreOffice is not installed")
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "book.xlsx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    [sheet] = open_sheets(Upload("book", (tmp_path / f"book.{suffix}").read_bytes()), bool)
    cells = next(sheet.rows())[1]
    assert cells == ["0.0917"] * 7
    assert [isinstance(cell, PercentCell) for cell in cells] == [True] + [False] * 6
    assert [getattr(cell, "currency", None) for cell in cells[2:]] == ["EUR", "BRL", "ARS", None, "USD"]
    assert sheet.struck_rows == {2: {1, 2}, 3: {0}, 4: {0}}
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({5, 6}, {2, 3})
    assert sheet.spans == {(7, 1): 3, (8, 1): 3}


@pytest.mark.parametrize(
    ("currency", "texts"),
    [
        ("EUR", ['#,##0.00\\ "€"', "[$EUR] 0", "Importes en euros", "5EUR"]),
        ("USD", ["U$S 5", "importe_usd", "En dólares", "\\U\\S\\$\\ 0", "ImporteUSD"]),
        ("UYU", ['"$U" 0', "[$$U-380A] 0", "en pesos uruguayos", "UYU 5"]),
        ("ARS", ["[$ARS] 0", "[$$-es-AR] 0", "pesos argentinos"]),
        ("GBP", ["[$£-809]#,##0"]),
        (None, ["$ 5", "General", "[$-380A]0", "_-* #,##0.00\\ _€_-", "Europa", "$ unitario", "Bob Pen"]),
    ],
)
def test_the_currency_of_a_format_or_a_text(currency, texts):
    assert [currency_in(text) for text in texts] == [currency] * len(texts)


@pytest.mark.parametrize(
    "rows",
    [
        'A-1;potencia;mar-25;X;4;"\nA-2;potencia;mar-25;Y;3;"\n',
        'A-1;potencia;mar-25;";4;\nA-2;potencia;mar-25;";3;\n',
        'A-1;potencia;mar-25;X;4;"\nA-2;";mar-25;Y;3;\n',
        'A-1;potencia;mar-25;X;4;"urgente\nA-2;potencia;mar-25;Y;3;caño de 2"\n',
        'A-1;potencia;mar-25;X;4;\nA-2;";";Y;3;\n',
    ],
)
def test_quotation_marks_never_swallow_a_row(rows):
    assert "quotation" in refusal(HEADER + rows)


@pytest.mark.parametrize("remark", ["una\ndos", "\nuna\n", "a; b\nc; d; e; f; g; h; i", ";"])
def test_a_remark_may_span_lines(remark):
    assert len(facts(HEADER + f'A-1;potencia;mar-25;X;4;"{remark}"\nA-2;potencia;mar-25;Y;3;\n')) == 2
