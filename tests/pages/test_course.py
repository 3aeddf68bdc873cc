"""The shortcuts through a year: its figures in one form, a quiet month, and the published values."""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from api import Peaje
from api.files.intake import Upload
from api.pages.labels import PUBLISHED_TITLES
from api.service.published import published_names
from tests.pages.reading import signed_in

YEAR = Path(__file__).parents[2] / "examples/year"


@pytest.fixture
def peaje():
    made = Peaje.in_memory()
    made.import_files([each for each in YEAR.iterdir() if each.stem != "figures"])
    return made


@pytest.fixture
def analyst(peaje):
    reader = signed_in(peaje, "transmitter")
    reader.get("/log?lang=es")
    return reader


def give(reader, **fields):
    return reader.submit("/inputs", year="2025", source="Sintéticas", **fields)


def test_the_form_has_the_inputs_of_the_years_regime(analyst):
    figures = {name for name in analyst.page("/inputs").inputs if name.isupper()}
    assert figures == {"POT1", "POT2", "POT4", "POT4P", "POT5", "FPP500", "FPP150", "IT_EXPECTED"}


def test_what_is_filled_in_is_stated_and_what_is_still_lacking_leads_back(peaje, analyst):
    analyst.confirm(give(analyst, POT2="1.270.000", FPP500="1,004", POT4=""), "/inputs")
    assert peaje.view().figure("POT2", 2025).value == 1_270_000
    assert peaje.view().figure("FPP500", 2025).value == Decimal("1.004")
    months = analyst.page("/months")
    assert "POT4[2025]" in months.text and "/inputs?year=2025" in [each.href for each in months.links]


def test_only_a_changed_value_is_amended_and_that_needs_a_reason(peaje, analyst):
    analyst.confirm(give(analyst, POT2="1.270.000", POT4="60.000"), "/inputs")
    assert analyst.page("/inputs").inputs["POT4"]["value"] == "60.000"
    assert give(analyst, POT2="1.270.000", POT4="61.000").status == 400
    assert "cifras 0 1 0" in give(analyst, POT2="1.270.000", POT4="61.000", reason="Otra resolución").text


def test_a_slip_is_said_beside_its_figure(analyst):
    page = give(analyst, POT2="mucho", POT4="60.000")
    assert [name for name, each in page.inputs.items() if "aria-invalid" in each] == ["POT2"]
    assert page.inputs["POT4"]["value"] == "60.000"


def test_a_month_with_no_deviation_is_reported_with_one_button(peaje, analyst):
    action, before = "/tables/performance/row", peaje.view().figure("CORRDD", 2025)
    done = analyst.confirm(analyst.confirm(analyst.page("/months/2025-12"), action), action)
    after = peaje.view().figure("CORRDD", 2025)
    assert (before.status, after.status, after.value) == ("provisional", "computed", before.value)
    assert done.url.path == "/months/2025-12"


def test_the_published_values_are_recorded_from_the_tables_page(peaje, analyst):
    assert sorted(PUBLISHED_TITLES) == published_names()
    analyst.confirm(analyst.submit("/published", name="transitional-tolls-2002"), "/published")
    assert "use-matrix" in peaje.view().tables()
    assert analyst.submit("/published", name="../demo").status == 400


@pytest.mark.parametrize(("language", "read"), [("es", "POT4=61500"), ("en", "POT4=61.5000")])
def test_the_pages_language_settles_a_what_ifs_number(analyst, language, read):
    page = analyst.page(f"/?lang={language}&other=POT4=61.500")
    assert (page.status, page.url.params["set"]) == (200, read)


@pytest.mark.parametrize(
    ("language", "typed", "advice"), [("es", "1.004", "1,004 o 1004"), ("en", "1,004", "1.004 or 1004")]
)
def test_a_factor_typed_with_the_other_mark_is_not_taken_for_a_thousand(analyst, language, typed, advice):
    analyst.get(f"/log?lang={language}")
    page = give(analyst, FPP500=typed, POT4=typed)
    assert [name for name, each in page.inputs.items() if "aria-invalid" in each] == ["FPP500"]
    assert advice in page.text


@pytest.mark.parametrize("left_out", [(), ("contracts",)])
def test_a_month_is_incomplete_while_one_agents_invoice_is_missing(left_out):
    """With no contracts nothing is known to be due, and only the pattern of the other months tells."""
    lines = (YEAR / "invoices.csv").read_bytes().splitlines(keepends=True)
    kept = b"".join(each for each in lines if not re.search(rb"power,2025-0[38],DIST", each))
    peaje = Peaje.in_memory()
    peaje.import_files([each for each in YEAR.iterdir() if each.stem not in ("invoices", *left_out)])
    peaje.import_uploads([Upload("invoices.csv", kept)])
    analyst = signed_in(peaje, "transmitter")
    march, april = (analyst.page(f"/months/2025-{number}") for number in ("03", "04"))
    assert "incomplete Open errors: 1" in march.text and "the invoice of power to DIST" in march.text
    assert "incomplete" not in april.text
    assert analyst.page("/months").text.count("the invoice of power to DIST") == 2
    [address] = (each.href for each in march.links if each.text == "Add a row")
    assert analyst.page(address).inputs["row.agent"]["value"] == "DIST"
