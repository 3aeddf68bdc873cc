from decimal import Decimal
from html import escape
from string import Formatter

import pytest

from api.language.browsers import chosen
from api.language.catalogue import messages
from api.language.language import Language
from api.language.spanish import Spanish
from api.language.translations import translations
from api.language.vocabulary import LABELS
from api.service.access import Role
from ledger.phrases import phrase
from projections.kernel import FIGURES
from tests.pages.english import untranslated

REFRESH = "run python -m api.language.catalogue, and fill in api/language/es.po"


def placeholders(text):
    return {tuple(field) for _, *field in Formatter().parse(text) if field[0] is not None}


def test_the_catalogue_translates_every_message_and_no_other():
    assert set(messages()) ^ set(translations()) == set(), REFRESH


def test_a_translation_has_the_placeholders_of_its_message():
    assert [
        text for text, spanish in translations().items() if placeholders(text) != placeholders(spanish)
    ] == []


def test_every_subject_and_role_has_a_label():
    assert {*(figure.subject for figure in FIGURES.values()), *Role} <= set(LABELS)


@pytest.mark.parametrize(
    ("language", "written"),
    [(Language(), "-123,456,789,012,345.68"), (Spanish(), "-123.456.789.012.345,68")],
)
def test_each_language_has_its_number_format(language, written):
    assert language.number(Decimal("-123456789012345.675"), "USD") == written


def test_a_run_of_months_is_named_by_its_ends():
    assert Spanish().months("2010-11, 2010-12, 2011-01, 2011-09") == "nov 2010 – ene 2011, set 2011"


def test_a_users_text_is_never_translated():
    sentence = phrase("{agent} has no node; the agents table takes it.", agent="Overview")
    assert Spanish().say(sentence).startswith("Overview no tiene nodo")
    assert Spanish().say("Overview") == "Overview"


@pytest.mark.parametrize(
    ("wishes", "code"),
    [((None,), "es"), (("pt-BR, en-GB;q=0.8, es;q=0.5",), "en"), (("es", "en"), "es"), (("xx", "en"), "en")],
)
def test_the_first_wish_that_can_be_met_chooses_the_language(wishes, code):
    assert chosen(*wishes).code == code


def test_the_language_chosen_is_kept(auditor):
    auditor.get("/log?lang=es")
    text = auditor.page("/?year=2011").text
    assert "USD 984.855,47 para los consumidores, a pagar por el trasmisor" in text
    assert "A GC-150 se le facturaron 15.613,84 por potencia en may 2011" in text


def test_columns_and_readings_are_named_in_spanish(transmitter):
    transmitter.get("/log?lang=es")
    assert "Si «signo del ingreso tarifario» fuera «invertido»" in transmitter.page("/?year=2011").text
    assert "agente, importe" in transmitter.upload("invoice,concept,month\nA,power,2011-01").text


@pytest.mark.parametrize(
    ("setting", "named"),
    [("excess_pricing=x", "franja, tramos (bracket, slices)"), ("carry_corrections=x", "sí o no")],
)
def test_a_wrong_reading_is_refused_in_spanish(auditor, setting, named):
    text = auditor.page(f"/?lang=es&set={setting}").text
    assert named in text
    assert "Input" not in text


@pytest.mark.parametrize("agent", ["GC-150", "EOL-1"])
@pytest.mark.parametrize("part", ["months", "invoices", "workings"])
def test_a_statements_download_is_in_the_pages_language(auditor, agent, part):
    address = f"/statement?agent={agent}&year=2011&download={part}"
    english, spanish = (auditor.get(f"{address}&lang={code}") for code in ("en", "es"))
    assert len(spanish.text.splitlines()) == len(english.text.splitlines()) > 1
    assert untranslated(escape(spanish.text)) == []
    assert f"estado-de-cuenta-{agent}-2011" in spanish.headers["content-disposition"]
