"""Synthetic index files, read by a layout."""

from decimal import Decimal

import pytest

from api.files.intake import ReadOptions, Upload
from api.files.layout import Layout, to_toml
from api.files.reading.formats import open_sheets
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.indices.choice import choose_series
from api.files.reading.indices.series import published
from api.files.reading.report import Report

RATES = (
    "Publicado;Mes;Venta;Venta;Estado\n2020-02-15;2020-01;10;40;firme\n2020-03-15;2020-02;11;42;previsto\n"
)
NAMED = '[fixed]\nseries = "TC"\n'


def read(keys, **options):
    options = ReadOptions(layout=Layout.parse(f'table = "indices"\n{keys}'), **options)
    report = Report()
    series = choose_series(open_sheets(Upload("f", RATES.encode()), bool), options)
    return {(f.series, f.month): f.value for _, f in published(series, options, report)}, report


@pytest.mark.parametrize(
    ("keys", "values"),
    [
        ('[columns]\nmonth = "Mes"\nvalue = "Venta#2"\n', {"2020-01": 40, "2020-02": 42}),
        ('[columns]\nmes = "B"\nvalor = "C"\n', {"2020-01": 10, "2020-02": 11}),
        ('month_shift = -1\nscale = 0.5\nignore = ["D"]\n', {"2020-01": 5, "2020-02": Decimal("5.5")}),
        (
            '[columns]\nmonth = "Mes"\nvalue = "D"\n[subtract]\nvalue = "C"\n[skip]\nEstado = "previsto"\n',
            {"2020-01": 30},
        ),
    ],
)
def test_a_layout_says_what_the_series_is(keys, values):
    found, report = read(keys + NAMED)
    assert not report.problems
    assert found == {("TC", month): value for month, value in values.items()}


def test_several_columns_are_a_doubt_that_a_layout_settles():
    found, report = read("", series="TC")
    assert not found
    assert list(read(to_toml(report.questions[0].answers[1].settings))[0].values()) == [40, 42]


@pytest.mark.parametrize("keys", ["vat = 0.22\n", '[columns]\nvalue = "C"\n[skip]\nTipo = "x"\n'])
def test_a_key_that_does_not_fit_is_refused(keys):
    with pytest.raises(Unreadable, match="layout"):
        read(keys + NAMED)
