"""Every kind of page is in Spanish throughout, fits a phone, and passes axe-core."""

from html import escape
from pathlib import Path

import pytest

from api import Peaje
from api.language.spanish import Spanish
from api.pages import ROUTERS
from api.pages.drawing import words
from api.pages.labels import said
from ledger.options import CHOICES, FLAGS, VALUED
from ledger.phrases import phrase
from projections.kernel import FIGURES
from tests.http.clients import serving
from tests.pages.browser import out_of_sight, serious_faults
from tests.pages.english import untranslated
from tests.pages.reading import as_operator

ROOT = Path(__file__).parents[2]
PAGES = {
    "/": ["?year=2010", "?year=2012&set=correction_rate=9%25", "?year=2011&other=nada&as_of=ayer"],
    "/explain/{name}/{period}": ["/explain/CORRDEM/2010", "/explain/CORRFAC_AT_YEAR_END/2011-05"],
    "/history/{name}/{period}": ["/history/CORRDEM/2010"],
    "/figures/{name}": ["/figures/CORRFAC_AT_YEAR_END?year=2011"],
    "/events/{position}": ["/events/430", "/events/1033", "/events/99999"],
    "/months/{month}": ["/months/2011-05", "/months/2012-12"],
    "/tables/{table}": ["/tables/remuneration", "/tables/meters?year=2009", "/tables/years"],
    "/tables/{table}/row": ["/tables/contracts/row"],
    "/statement": ["?agent=EOL-1&year=2011", "?agent=GC-150&year=2011"],
    "/queries": ["?agent=GC-150"],
    "/findings": ["?year=2011"],
    "/closing": ["?year=2010", "?year=2012"],
}
"""Any other page is visited at its own path, so a new one is tested without being listed."""
_FILES = ("/static/", "/downloads/", "/log.csv", "/events/{position}/source")
ADDRESSES = [
    route.path + each if each.startswith("?") else each
    for router in ROUTERS
    for route in router.routes
    if "GET" in route.methods and not route.path.startswith(_FILES)
    for each in PAGES.get(route.path, [route.path])
]


def what_people_typed(peaje):
    found = {peaje.actor, "English", "peaje"}
    for event in peaje.view().events():
        found |= {event.actor, *(event.fields.get(name) for name in ("name", "source"))}
    return [text for text in found if text]


def test_no_page_of_the_demo_has_english_an_option_or_a_steps_name(demo):
    reader, typed = as_operator(demo), what_people_typed(demo)
    reader.get("/sign-in?lang=es")
    responses = {address: reader.get(address) for address in ADDRESSES}
    found = {at: untranslated(each.text, typed) for at, each in responses.items()}
    assert {address: left for address, left in found.items() if left} == {}
    assert {each.status_code for each in responses.values()} == {200, 400, 404}


def test_no_figure_of_any_subject_is_explained_in_english():
    in_words, found = words(Spanish())["in_words"], {}
    for figure in FIGURES.values():
        readings = (text for each in figure.readings for text in (each.name, each.text))
        texts = (figure.title, figure.formula, figure.article, *readings)
        found[figure.name] = untranslated(escape(" ".join(map(in_words, texts))))
    assert {name: left for name, left in found.items() if left} == {}


def test_the_check_finds_each_kind_of_leftover():
    page = '<p title="Upload">Falta the --amend en CORRFAC_AT_YEAR_END de CORRDEM</p><pre>table</pre>'
    assert untranslated(page) == ["--amend", "CORRFAC_AT_YEAR_END", "Upload", "amend", "the"]


def test_every_option_that_a_message_can_name_has_a_label():
    for option in {*FLAGS, *CHOICES, *VALUED} - {"expected-position"}:
        shown = said(Spanish(), phrase(f"--{option}"))
        assert untranslated(shown) == [] and "_" not in shown, option


@pytest.mark.parametrize("source", ["demo", "pesos"])
def test_no_amount_is_out_of_sight_and_axe_finds_nothing_serious(page, demo, tmp_path, source):
    addresses = ADDRESSES
    if source == "pesos":
        with Peaje.create(tmp_path / "pesos.db") as peaje:
            peaje.import_files(ROOT / "tests/cases/tolls-2015/input")
        addresses = ["/", "/corrections", "/agents", "/generators", "/months", "/statement?agent=DIST"]
    faults = {}
    with serving(tmp_path / f"{source}.db") as server:
        page.goto(server.link())
        for address in addresses:
            page.goto(server.url + address)
            found = [*out_of_sight(page), *(serious_faults(page) if source == "demo" else ())]
            faults |= {address: found} if found else {}
    assert faults == {}
