import csv
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from api import Peaje
from api.cli.app import app
from api.files.intake import Upload
from api.files.reading.tables.shapes import shape_of
from api.files.workbook.template.wording import Wording
from api.service.template import EXTRAS, template_workbook
from ledger.errors import BadUsage, Conflict
from ledger.facts import TABLES, FigureStated, TollInvoiced
from projections.kernel import FIGURES
from tests.workbook.ledgers import CORRECTIONS, ROOT, facts_in, invoice
from tests.workbook.office import opened, resaved, saved

LANGUAGES = ("en", "es")
LEADING_ZEROS = invoice("000123", "2011-01", 0)


def listed(sheet, column):
    """The choices of a column's drop-down list."""
    cell = sheet.cell(2, column).coordinate
    rules = [rule.formula1 for rule in sheet.data_validations.dataValidation if cell in rule.sqref]
    return rules[0].strip('"').split(",") if rules else []


def filled_in(language):
    """As an analyst would: under the rows that are there, and choosing from the lists."""
    book = opened(template_workbook(language))
    for fact in [*facts_in(CORRECTIONS), LEADING_ZEROS]:
        sheet = book[fact.table.spanish if language == "es" else fact.table.name]
        row = []
        for column, field in enumerate(shape_of(type(fact)).fields, 1):
            value = getattr(fact, field.name)
            options = (True, False) if isinstance(value, bool) else field.choices
            row.append(listed(sheet, column)[options.index(value)] if value in options else value)
        sheet.append(row)
    return saved(book)


def imported(content):
    peaje = Peaje.in_memory()
    peaje.import_uploads([Upload("plantilla.xlsx", content)])
    return peaje.view()


@pytest.fixture(scope="module")
def filled():
    return {language: filled_in(language) for language in LANGUAGES}


@pytest.fixture(scope="module")
def filled_and_resaved(filled, tmp_path_factory):
    return resaved(tmp_path_factory.mktemp("template"), filled)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("how", ["filled", "filled_and_resaved"])
def test_filled_in_it_gives_the_figures_of_the_case(language, how, request):
    view = imported(request.getfixturevalue(how)[language])
    with (ROOT / CORRECTIONS).with_name("expected.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            value = view.figure(row["figure"], row["period"], row["key"] or None).value
            assert abs(value - Decimal(row["value"])) <= Decimal(row["tolerance"]), row
    assert LEADING_ZEROS in view.books.facts.where(TollInvoiced)
    stated = {fact for fact in facts_in(CORRECTIONS) if isinstance(fact, FigureStated)}
    assert set(view.books.facts.where(FigureStated)) == stated


@pytest.mark.parametrize("language", LANGUAGES)
def test_untouched_it_records_nothing_and_raises_no_problem(language):
    assert imported(template_workbook(language, EXTRAS)).position == 0


def test_other_subjects_have_sheets_only_when_asked_for():
    def subjects(*extras):
        return {TABLES[name].subject for name in opened(template_workbook("en", extras)).sheetnames[1:]}

    assert subjects() == {"transmission"}
    assert subjects("assets") == {"transmission", "assets"}
    with pytest.raises(BadUsage) as refusal:
        subjects("asets")
    assert refusal.value.problems[0].suggestion == "assets"


def test_it_prompts_for_every_plain_input_and_codes_are_text():
    book = opened(template_workbook("en", EXTRAS))
    prompted = {row[0] for row in book["figures"].values}
    assert prompted >= {name for name, figure in FIGURES.items() if figure.is_input} | {"FACDEME", "CORRDEM"}
    assert book["invoices"].column_dimensions["A"].number_format == "@"


def test_every_note_and_prompt_is_translated():
    english, spanish = (opened(template_workbook(language, EXTRAS)) for language in LANGUAGES)
    for ours, theirs in zip(english.worksheets[1:], spanish.worksheets[1:], strict=True):
        for name in TABLES[ours.title].columns:
            column = TABLES[ours.title].columns.index(name) + 1
            meaning, translated = (
                sheet.cell(1, column).comment.text.splitlines()[0] for sheet in (ours, theirs)
            )
            assert meaning != translated, (ours.title, name)
    words = [Wording(language) for language in LANGUAGES]
    for figure in (figure for figure in FIGURES.values() if figure.is_input):
        assert words[1].title(figure) != figure.title
        assert not figure.keys or words[1].key(figure) != figure.keys.name


def test_the_command_replaces_a_file_only_by_force(tmp_path):
    def template(*options):
        return CliRunner().invoke(app, ["template", str(file), *options], catch_exceptions=False)

    file = tmp_path / "mine.xlsx"
    file.write_bytes(b"a month of work")
    with pytest.raises(Conflict, match="--force"):
        template()
    assert file.read_bytes() == b"a month of work"
    template("--force", "--spanish")
    assert opened(file.read_bytes()).sheetnames[:2] == ["Instrucciones", "años"]
    assert list(tmp_path.iterdir()) == [file]
