"""The pages of a ledger with no year opened, and those of a transmitter that uses no other subject."""

import pytest

from api.pages.labels import LABELS
from projections.kernel import FIGURES
from projections.kernel.corrections import MAIN_SUBJECT
from tests.distribution.ledgers import EXAMPLES, PUBLISHED, Ledger
from tests.pages.reading import Reader, signed_in


@pytest.fixture
def tolls():
    gap = "month,point,mesh_hours_kw,zone_hours_kw\n2003-06,TOWN,,"
    return Ledger(PUBLISHED, EXAMPLES / "transitional-tolls", powers=gap).peaje


def test_an_agent_reads_its_transitional_tolls(tolls):
    # 250,000 kW at 1.645 dollars.
    text = signed_in(tolls, "agent", "HYDRO").page("/?lang=es").text
    assert "peajes transitorios" in text and "411.250,00" in text


def test_a_year_that_is_not_opened_has_its_findings_beside_its_figures(tolls):
    assert "PEAJE is provisional" in signed_in(tolls, "auditor").page("/figures").text


@pytest.mark.parametrize("address", ["/", "/figures", "/agents", "/log", "/corrections"])
def test_a_transmitter_sees_no_other_subject(auditor, address):
    others = [figure for figure in FIGURES.values() if figure.subject != MAIN_SUBJECT]
    text = auditor.page(address + "?year=2011").text
    assert not {figure.name for figure in others} & set(text.split())
    assert not [figure.subject for figure in others if LABELS[figure.subject] in text]


def test_the_api_gives_the_statement_and_the_findings_of_a_year_that_is_not_opened(tolls):
    client = Reader(tolls)
    client.headers["Authorization"] = f"Bearer {tolls.tokens.create('api', 'auditor')}"
    (account,) = client.get("/v1/years/2003/statements/HYDRO").json()["accounts"]
    (finding,) = client.get("/v1/years/2003/findings").json()["findings"]
    assert (account["months"][0]["due"]["value"], finding["code"]) == ("411250", "result-provisional")
