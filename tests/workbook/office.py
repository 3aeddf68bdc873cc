"""LibreOffice as the judge of our workbooks, and plain ways to look inside one."""

import re
import shutil
import subprocess
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook


def resaved(folder, workbooks, suffix="xlsx"):
    """Some workbooks, by name, as LibreOffice saves them. It starts slowly, so it takes all at once."""
    office = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    for name, content in workbooks.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    files = [f"{name}.xlsx" for name in workbooks]
    command = [office, profile, "--headless", "--convert-to", suffix, "--outdir", "saved", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: (folder / "saved" / f"{name}.{suffix}").read_bytes() for name in workbooks}


def opened(content):
    return openpyxl.load_workbook(BytesIO(content))


def saved(book):
    """openpyxl keeps each formula and drops its result, so whatever opens this must calculate it."""
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def without_results(content):
    """The very same file, but for the saved result of each formula."""
    whole, file = ZipFile(BytesIO(content)), BytesIO()
    with ZipFile(file, "w") as bare:
        for name in whole.namelist():
            bare.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", whole.read(name)))
    return file.getvalue()


def values(content):
    """The saved value of every cell, as rows by sheet."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def row_of(rows, *start):
    """The first row that starts with these cells, without its blanks."""
    filled = ([cell for cell in row if cell != ""] for row in rows)
    return next(row for row in filled if row[: len(start)] == list(start))
