from datetime import datetime
from decimal import Decimal

import pytest
from babel.messages.pofile import read_po
from hypothesis import given
from hypothesis import strategies as st

from api.language.language import Language
from api.language.spanish import Spanish
from api.language.translations import CATALOGUE, translations
from api.language.typed import typed_moment, typed_number, typed_period
from ledger.values import montevideo
from projections.kernel import FIGURES


def test_the_quick_reader_of_the_catalogue_agrees_with_babel():
    with CATALOGUE.open("rb") as file:
        assert translations() == {each.id: each.string for each in read_po(file) if each.id and each.string}


@pytest.mark.parametrize("language", [Language(), Spanish()])
def test_every_month_and_moment_that_is_shown_is_read_back(language):
    for number in range(1, 13):
        month, at = f"2025-{number:02}", datetime(2025, number, 3, 9, 5, 7, tzinfo=montevideo())
        assert typed_period(language.period(month)) == typed_period(language.period(month, "MMMM y")) == month
        assert typed_moment(language.moment(at)) == f"{month}-03T09:05:07"


@given(st.decimals(1000, 10**12, places=2), st.sampled_from([1, -1]))
def test_an_amount_is_read_back_from_either_language(amount, sign):
    for language in (Language(), Spanish()):
        assert Decimal(typed_number(language.digits(amount * sign))) == amount * sign


@pytest.mark.parametrize("text", ["7.000", "7,000", "1.23.456", "12.345.67", "03/25", "13/2025", "ju 2025"])
def test_what_is_in_doubt_is_left_to_be_refused(text):
    assert typed_number(text) == typed_period(text) == typed_moment(text) == text


def test_steps_go_by_titles_that_tell_them_apart_and_the_decrees_names_stay():
    shown = {name: Spanish().figure(name) for name in FIGURES}
    assert len(set(shown.values())) == len(shown)
    assert all(shown[name] == name for name in ("CORRDEM", "RART", "CARGO_PP", "f1mes", "IT_EXPECTED"))
    assert all(" " in shown[name] for name in ("CORRFAC_AT_YEAR_END", "RECOGNISED", "UNBILLED_POWER"))
