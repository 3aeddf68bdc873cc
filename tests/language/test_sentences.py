"""Spanish sentences name columns, choices and steps as a Spanish reader knows them."""

import ast
import re
from html import escape
from pathlib import Path

import pytest

from api import Peaje
from api.language.recorded import as_phrase
from api.language.spanish import Spanish
from api.language.translations import translations
from ledger.errors import Refusal
from ledger.facts import TABLES
from ledger.phrases import phrase
from tests.pages.english import untranslated

ROOT = Path(__file__).parents[2]
LEDGERS = [
    *("examples/year", "examples/assets", "examples/distribution/customers"),
    *("examples/distribution/deviation", "examples/distribution/tariffs", "tests/cases/bills-2013/input"),
]


def test_no_translation_has_a_columns_english_name():
    columns = {name for table in TABLES.values() for name in table.columns if "_" in name}
    english = {name for name in columns if Spanish().column(None, name) != name}
    assert [text for text in translations().values() if english & set(re.findall(r"\w+", text))] == []


def test_every_sentence_is_written_where_the_catalogue_can_find_it():
    """A template that reaches `phrase` or `tr` through a variable or an f-string is never extracted."""
    hidden = {
        path.relative_to(ROOT).as_posix()
        for package in ("api", "ledger", "projections")
        for path in (ROOT / package).rglob("*.py")
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("phrase", "tr")
        if isinstance(call.args[0], (ast.Name, ast.JoinedStr))
    }
    assert hidden == {"api/language/recorded.py", "api/language/verbatim.py"}


def test_a_list_of_figures_shows_steps_by_their_titles_and_leaves_a_key_alone():
    listed = phrase("{names}", names="CORRDEM, DUE_POWER[2025-03, RECOGNISED 2025-04]")
    assert Spanish().say(listed) == "CORRDEM, «Debido por potencia contratada» [mar 2025, RECOGNISED 2025-04]"
    assert Spanish().say(phrase("{name}", name="La DEVIATION de Ana")) == "La DEVIATION de Ana"


@pytest.mark.parametrize("folder", LEDGERS)
def test_what_a_ledger_says_of_a_missing_table_is_in_spanish(folder):
    files, said, found, typed = sorted((ROOT / folder).iterdir()), set(), set(), set()
    for left_out in files:
        peaje = Peaje.in_memory()
        try:
            said |= set(peaje.import_files([each for each in files if each != left_out]).notices)
        except Refusal as refusal:
            said |= {each.message for each in refusal.problems}
        view = peaje.view()
        found |= {each.message for year in view.years_in_use() for each in view.check(year).findings}
        typed |= {event.fields.get(name) for event in view.events() for name in ("asset", "guarantee", "key")}
    texts = [Spanish().say(each) for each in said | found]
    assert texts
    assert [Spanish().say(as_phrase(str(each))) for each in found] == [Spanish().say(each) for each in found]
    assert {text: left for text in texts if (left := untranslated(escape(text), filter(None, typed)))} == {}


def test_a_recorded_sentence_keeps_a_users_code_and_an_unknown_one_stays_as_it_is():
    recorded = "1.500 was invoiced 1,234.50 for power in 2025-03, and 7.00 was due."
    said = "A 1.500 se le facturaron 1.234,50 por potencia en mar 2025, y correspondían 7,00."
    assert Spanish().say(as_phrase(recorded)) == said
    assert Spanish().say(as_phrase("No release ever said 1,234.50.")) == "No release ever said 1,234.50."
