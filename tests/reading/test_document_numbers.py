"""What a document's number and its series say about it."""

import pytest

from tests.reading.files import facts
from tests.reading.sheets import HEADER, beside, march, settled


def test_a_credit_note_may_have_the_number_of_an_invoice():
    assert march(beside("Tipo", "Factura", "NC").replace("A-2", "A-1")) == 800
    assert march(f"{HEADER}\nA-1;potencia;mar-25;ACERO;1000\nNC-1;potencia;mar-25;ACERO;200\n") == 800


@pytest.mark.parametrize("heading", ["Serie", "Series", "Serie CFE", "Prefijo"])
def test_a_series_is_part_of_the_number(heading):
    table = beside(heading, "A", "B").replace("A-1", "101").replace("A-2", "101")
    assert [fact.invoice for fact in facts(table)] == ["A-101", "B-101"]
    assert [fact.invoice for fact in facts(beside(heading, "A", "A"))] == ["A-1", "A-2"]


@pytest.mark.parametrize("number", ["RINV/2025/0001", "A NC 7", "0001-NC-7", "A-7 NC"])
def test_a_credit_note_is_known_by_its_number(number):
    assert march(f"{HEADER}\nA-1;potencia;mar-25;ACERO;1000\n{number};potencia;mar-25;ACERO;200\n") == 800


@pytest.mark.parametrize("number", ["Proforma 7", "BORRADOR-7", "Draft 7"])
def test_a_number_that_calls_its_invoice_a_draft_is_refused(number):
    table = f"{HEADER}\nA-1;potencia;mar-25;ACERO;1000\n{number};potencia;mar-25;ACERO;200\n"
    assert settled(table) == {"2025-03": 1000}


def test_a_series_of_credit_notes_is_refused():
    assert settled(beside("Serie", "A", "NC"), says="sign") == {"2025-03": 800}
