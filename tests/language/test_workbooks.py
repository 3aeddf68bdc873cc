import pytest

from api import Peaje
from api.files.own_workbook import is_audit_workbook
from api.service.demo import ensure_demo
from api.service.template import EXTRAS, template_workbook
from tests.language.pseudo import english_in, in_the_demo, pseudo_translate
from tests.workbook.office import opened, resaved, values, without_results


@pytest.fixture(scope="module")
def demo():
    peaje = Peaje.in_memory()
    ensure_demo(peaje)
    return peaje


def text_of(content):
    book = opened(content)
    texts = [book.properties.title, *book.sheetnames]
    for sheet in book:
        texts += [sheet.oddFooter.left.text, sheet.oddFooter.right.text]
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            texts += [cell.data_type == "s" and cell.value, cell.comment and cell.comment.text]
    return "\n".join(filter(None, texts))


def numbers(content):
    sheets = values(content).values()
    return [cell for rows in sheets for row in rows for cell in row if isinstance(cell, float)]


@pytest.mark.parametrize("year", [2010, 2011, 2012])
def test_no_text_of_an_audit_workbook_bypasses_the_catalogue(demo, monkeypatch, year):
    pseudo_translate(monkeypatch)
    assert english_in(text_of(demo.view().audit_workbook(year, language="es")), *in_the_demo(demo)) == set()


def test_no_text_of_the_template_bypasses_the_catalogue(monkeypatch):
    pseudo_translate(monkeypatch)
    assert english_in(text_of(template_workbook("es", EXTRAS))) == set()


def test_a_spanish_audit_workbook_recalculates_and_is_still_known_as_one(demo, tmp_path):
    exported = {str(year): demo.view().audit_workbook(year, language="es") for year in (2010, 2011)}
    calculated = resaved(tmp_path, {name: without_results(content) for name, content in exported.items()})
    for name, content in exported.items():
        assert opened(content).sheetnames[0] == "Resumen"
        assert numbers(calculated[name]) == pytest.approx(numbers(content), abs=0.006)
        assert is_audit_workbook(content)
        assert is_audit_workbook(calculated[name])
