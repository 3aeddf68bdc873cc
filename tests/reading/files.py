"""Synthetic files, and short ways to read them."""

import io
import zipfile

import xlsxwriter

from api.files.reading import ReadOptions, Upload, read

INVOICES = "invoice,month,agent,concept,amount\n"


def intake(content, name="file.csv", **options):
    data = content.encode() if isinstance(content, str) else content
    return read([Upload(name, data)], ReadOptions(**options))


def facts(content, name="file.csv", **options):
    found = intake(content, name, **options)
    assert not found.problems, [str(problem) for problem in found.problems]
    return [draft.fact for draft in found.drafts]


def refusal(content, name="file.csv", **options):
    found = intake(content, name, **options)
    assert found.problems, found.drafts
    return "\n".join(map(str, found.problems))


def invoices(*, amounts=("1",), months=("2025-09",)):
    """A semicolon file with one invoice for each amount and month."""
    pairs = [(month, amount) for month in months for amount in amounts]
    rows = [f"A-{n};{month};DIST;power;{amount}\n" for n, (month, amount) in enumerate(pairs)]
    return INVOICES.replace(",", ";") + "".join(rows)


def workbook(sheets, edit=None, **settings):
    """An xlsx file of `{name: rows}`. `edit` is given the workbook before it is closed."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "dd/mm/yyyy hh:mm", **settings}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if edit:
            edit(book)
    return buffer.getvalue()


def ods(rows_xml):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        table = f'<table:table table:name="Hoja1">{rows_xml}</table:table>'
        archive.writestr("content.xml", f"<office:document-content {names}>{table}</office:document-content>")
    return buffer.getvalue()
