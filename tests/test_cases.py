"""Every case in tests/cases gives the figures that were worked out for it without peaje."""

import csv
from decimal import Decimal
from pathlib import Path

import pytest

from api import Peaje

CASES = sorted(path.parent for path in (Path(__file__).parent / "cases").glob("*/expected.csv"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_gives_its_expected_figures(case):
    expected = list(csv.DictReader((case / "expected.csv").read_text(encoding="utf-8").splitlines()))
    with Peaje.in_memory() as peaje:
        peaje.import_files(case / "input")
        listed = [
            each for year in {row["period"][:4] for row in expected} for each in peaje.view().figures(year)
        ]
    found = {(each.figure, str(each.period), each.key or ""): each.value for each in listed}

    def agrees(row):
        value = found.get((row["figure"], row["period"], row["key"]))
        return value is not None and abs(value - Decimal(row["value"])) <= Decimal(row["tolerance"])

    assert expected
    assert [row for row in expected if not agrees(row)] == []
