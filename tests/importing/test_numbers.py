"""Which spellings of an invoice's number are one number."""

import pytest

from ledger.facts.numbers import normalised


@pytest.mark.parametrize(
    "spellings",
    [
        [
            "A-12",
            "a 0012",
            "e-Factura A 12",
            "eFac A/12",
            "FAC A-12",
            "Fact. Nº A-12",
            "111-A-12",
            "111 A0012",
        ],
        ["NC A-12", "N/C A 12", "112-A-12", "Nota de crédito A-12", "NOTA CREDITO A 0012"],
        ["ND A-12", "113/A/12", "Nota de débito A-12"],
    ],
)
def test_spellings_of_one_number_are_alike(spellings):
    assert len(set(normalised(spellings))) == 1


def test_other_series_types_and_numbers_stay_apart():
    numbers = ["A-12", "FA-12", "12", "111-12", "11112", "110-A-12", "112-A-12", "113-A-12", "FAC-12", "1-2"]
    assert len(set(normalised(numbers))) == len(numbers)
