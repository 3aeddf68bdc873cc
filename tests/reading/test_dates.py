from contextlib import suppress
from datetime import date

import pytest
from babel.dates import format_date
from hypothesis import given, settings
from hypothesis import strategies as st

from api.files.reading.values.dates import DateOrder
from api.files.reading.values.words import BadValue
from tests.reading.files import facts, invoices, refusal

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)
days = st.dates(date(1950, 1, 1), date(2049, 12, 31))


def months(*written, **options):
    return [fact.month for fact in facts(invoices(months=written), **options)]


@pytest.mark.parametrize(
    "written",
    [
        *("2025-09", "2025-9", "2025/09", "202509", "2025M09", "09/2025", "9-2025", "2025-09-30"),
        *("set-25", "sep-25", "Sept. 2025", "SET/2025", "Setiembre 2025", "septiembre de 2025", "2025-Sep"),
        *(
            "30/09/2025",
            "9/30/2025",
            "30.09.25",
            "30-set-25",
            "Sep 30, 2025",
            "martes, 30 de setiembre de 2025",
        ),
        *("2025-09-01T00:00:00Z", "30/9/2025 0:00", "9/30/2025 12:00:00 AM", "1/9/2025", "9/1/2025"),
    ],
)
def test_september_is_read_as_people_write_it(written):
    assert months(written) == ["2025-09"]


@pytest.mark.parametrize(
    "written", ["2025", "2025-13", "31/02/2025", "09/25", "25-Sep", "set", "2025.1", "1899-12"]
)
def test_what_is_not_clearly_a_month_is_refused(written):
    assert "expected a month" in refusal(invoices(months=[written]))


def test_a_date_that_lost_its_format_is_named_as_one():
    assert "lost its format" in refusal(invoices(months=["45901"]))


def test_first_days_settle_the_order_of_a_month_column():
    assert months("1/1/2025", "2/1/2025", "3/1/2025") == ["2025-01", "2025-02", "2025-03"]
    assert months("1/1/2025", "1/2/2025", "1/3/2025") == ["2025-01", "2025-02", "2025-03"]


def test_one_day_past_the_twelfth_settles_the_column():
    assert months("3/1/2025", "25/1/2025") == ["2025-01", "2025-01"]


def test_a_doubtful_order_is_refused_until_the_option_settles_it():
    assert "--dates" in refusal(invoices(months=["3/4/2025"]))
    assert "--dates" in refusal(invoices(months=["3/1/2025", "5/5/2025"]))
    assert months("3/4/2025", dates="dmy") == ["2025-04"]
    assert months("3/4/2025", dates="mdy") == ["2025-03"]
    assert months("3/1/2025", dates="dmy") == ["2025-01"]


def test_two_orders_in_one_column_are_refused():
    assert "other way round from 25/1/2025" in refusal(invoices(months=["25/1/2025", "1/25/2025"]))


def test_a_period_is_a_year_or_a_month():
    stated = facts("figure,period,value,source\nA,2025,1,s\nA,mar-25,1,s\n")
    assert [fact.period for fact in stated] == [2025, "2025-03"]


@seeded
@given(
    st.lists(days, max_size=4),
    st.sampled_from(["es_UY", "es_ES", "en_US", "en_GB"]),
    st.sampled_from(["short", "medium", "long", "full"]),
)
def test_dates_of_any_locale_are_read_right_or_called_doubtful(dates, locale, length):
    texts = [format_date(day, length, locale) for day in dates]
    order = DateOrder()
    for text in texts:
        order.observe(text)
    try:
        assert [order.day(text) for text in texts] == dates
    except BadValue as error:
        assert "give --dates" in error.message


@seeded
@given(st.text("0123/-. :mset", max_size=12) | st.text(max_size=12))
def test_any_text_is_a_month_or_a_refusal(text):
    with suppress(BadValue):
        assert 1900 <= DateOrder().month(text).year <= 2199
