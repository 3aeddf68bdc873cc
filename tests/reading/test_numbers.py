from contextlib import suppress
from decimal import Decimal

import pytest
from babel.numbers import format_decimal
from hypothesis import given, settings
from hypothesis import strategies as st

from api.files.reading.values.numbers import DecimalMark
from api.files.reading.values.words import BadValue
from tests.reading.files import INVOICES, facts, intake, invoices, refusal

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)


def amounts(*written, **options):
    return [fact.amount for fact in facts(invoices(amounts=written), **options)]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("1.234.567,89", "1234567.89"),
        ("1,234,567.89", "1234567.89"),
        ("1.234.567", "1234567"),
        ("1\u00a0234\u00a0567,5", "1234567.5"),
        ("1'234.50", "1234.5"),
        ("US$ 1,234.50", "1234.5"),
        ("$ 1.234,50", "1234.5"),
        ("-$ 12,5", "-12.5"),
        ("$ (12,5)", "-12.5"),
        ("(120,00)", "-120"),
        ("−100,00", "-100"),
        ("100,00-", "-100"),
        ("+7", "7"),
        ("2,5E+06", "2500000"),
        ("1.234E+06", "1234000"),
        ("0,125", "0.125"),
        ("371264.567", "371264.567"),
        (",5", "0.5"),
        ("  12  ", "12"),
    ],
)
def test_an_amount_is_read_as_people_write_it(written, value):
    assert amounts(written) == [Decimal(value)]


@pytest.mark.parametrize(
    "written",
    [
        *(
            "1.23.456,00",
            "1,23,456.00",
            "12 34",
            "1.234,567.8",
            "--5",
            "(-5)",
            "(5",
            "1_000",
            "１２",
            "5 mil",
        ),
        *("NaN", "inf", "1e999", "9" * 19, "-", ".", "9,17%", "€ 5", "#¡DIV/0!", "#####", "=1+1", ""),
    ],
)
def test_what_is_not_an_amount_is_refused_in_its_place(written):
    assert refusal(invoices(amounts=[written])).startswith("file.csv, row 2, column amount")


def test_one_clear_number_settles_the_whole_file():
    assert amounts("3.000", "110,7", "116,62") == [3000, Decimal("110.7"), Decimal("116.62")]
    assert amounts("3.000", "110.7") == [3, Decimal("110.7")]


@pytest.mark.parametrize("file", [invoices(amounts=["3.000"]), INVOICES + "A,2025-01,DIST,power,3.000"])
def test_a_doubtful_amount_is_refused_until_the_option_settles_it(file):
    assert "--decimal" in refusal(file)
    assert facts(file, decimal="comma")[0].amount == 3000
    assert facts(file, decimal="point")[0].amount == 3


def test_an_index_in_a_comma_separated_file_has_a_decimal_point_and_says_so():
    found = intake("series,month,value\nTC,2006-12,24.449\n")
    assert found.drafts[0].fact.value == Decimal("24.449")
    assert "24.449 with a decimal point" in found.notices[0]
    assert "--decimal" in refusal("series;month;value\nTC;2006-12;24.449\n")


def test_two_decimal_marks_in_one_file_are_refused():
    assert "row 4" in refusal(invoices(amounts=["1,5", "2,5", "3.5"]))


def test_the_option_gives_way_only_in_a_file_with_no_doubt():
    assert amounts("1.5", decimal="comma") == [Decimal("1.5")]
    assert "under --decimal comma" in refusal(invoices(amounts=["1.5", "3.000"]), decimal="comma")


def test_a_rate_may_be_a_percentage():
    [year] = facts("año;régimen;moneda;tasa de retorno;tasa_correccion\n2.025;2015;pesos;9,170%;6 %\n")
    assert (year.year, year.currency) == (2025, "UYU")
    assert (year.return_rate, year.correction_rate) == (Decimal("0.0917"), Decimal("0.06"))


def test_a_dollar_sign_gives_the_row_its_currency():
    assert [fact.currency for fact in facts(invoices(amounts=["U$S 5", "$U 5", "$ 5"]))] == [
        "USD",
        "UYU",
        None,
    ]
    assert "marked USD" in refusal("invoice,month,agent,concept,amount,currency\nA,2025-01,D,power,US$ 5,UYU")


def read_column(texts):
    decimal = DecimalMark()
    decimal.observe(*texts)
    return [decimal.read(text, decimal.settle()) for text in texts]


@seeded
@given(
    st.lists(
        st.builds(Decimal.scaleb, st.integers(-(10**12), 10**12).map(Decimal), st.integers(-5, 0)), max_size=4
    ),
    st.sampled_from(["es_UY", "en_US", "fr_FR", "de_CH", "sv_SE"]),
    st.booleans(),
)
def test_numbers_of_any_locale_are_read_right_or_called_doubtful(numbers, locale, grouped):
    texts = [
        format_decimal(number, locale=locale, decimal_quantization=False, group_separator=grouped)
        for number in numbers
    ]
    try:
        assert read_column(texts) == numbers
    except BadValue as error:
        assert "give --decimal" in error.message


@seeded
@given(st.text("0123456789.,-+() $US%eE−'", max_size=12) | st.text(max_size=8))
def test_any_text_is_refused_or_read_with_all_its_digits(text):
    with suppress(BadValue):
        [number] = read_column([text])
        digits = "".join(filter(str.isdigit, text.lower().partition("e")[0]))
        assert int("".join(map(str, number.as_tuple().digits))) == int(digits)
