"""A file in doubt is settled with drop-down lists, and the answers are kept as a layout."""

from pathlib import Path

import pytest

from api import Peaje
from tests.pages.reading import HEADER, Page, signed_in

EXAMPLES = Path(__file__).parents[2] / "examples"
ERP = "Doc;Fe.contab;Deudor;Valor doc\n77;15.03.2025;100231;1.200,50\n78;16.03.2025;100231;10,00\n"
ERP_ANSWERS = {"concept": "power", "Which month does": "in the month after", "100231": "DIST"}


@pytest.fixture
def peaje():
    made = Peaje.in_memory()
    made.import_files([each for each in (EXAMPLES / "year").iterdir() if each.stem != "invoices"])
    return made


@pytest.fixture
def analyst(peaje):
    return signed_in(peaje, "transmitter")


def questions(page):
    return [each for each in page.selects if each.name == "answer"]


def answer(reader, page, choices, table="invoices", **fields):
    """A question that `choices` does not mention keeps the option that the page shows."""
    chosen = []
    for select in questions(page):
        words = next((words for asked, words in choices.items() if asked in select.question), None)
        chosen.append(next(value for value, label in select.options if words is None or words in label))
    form = page.form("/upload") | {"answer": chosen, "answer-table": table, **fields}
    return Page(reader.post("/upload", data=form))


def settled(reader, page, choices, **fields):
    for _ in range(4):
        page = answer(reader, page, choices, **fields) if page.status == 422 else page
    assert page.status == 200, page.text
    return page


def test_the_answers_read_the_file_and_then_the_next_one_unasked(peaje, analyst):
    asked = analyst.upload(ERP, "erp-03.csv")
    assert "77 15.03.2025 100231 1.200,50" in asked.text
    assert asked.inputs["keep_layout"]["value"] == "erp"
    preview = settled(analyst, asked, ERP_ANSWERS, keep_layout="erp")
    assert "Feb 2025 USD 2 1,210.50" in preview.text
    analyst.confirm(preview, "/upload")
    assert '[values.agent]\n"100231" = "DIST"' in peaje.layout("erp").text
    april = ERP.replace(".03.", ".04.").replace("\n7", "\n8")
    assert "Mar 2025 USD 2 1,210.50" in analyst.upload(april, "erp-04.csv").text

    asked = analyst.upload(april.replace("100231", "100232"), "erp-04.csv")
    assert "added to the kept layout erp" in asked.text
    analyst.confirm(
        settled(analyst, asked, {"100232": "CEMENTO"}, keep_layout="erp", reason="New"), "/upload"
    )
    assert '"100231" = "DIST"\n"100232" = "CEMENTO"' in peaje.layout("erp").text


def test_a_doubt_about_money_is_never_answered_for_the_user(analyst):
    asked = analyst.upload(
        HEADER.replace("amount", "amount,Estado") + "A,power,2025-01,DIST,5,X\nB,power,2025-01,DIST,7,\n"
    )
    assert [select.options[0] for select in questions(asked)] == [["", "Choose an answer"]]
    assert answer(analyst, asked, {}).status == 422


def test_another_table_can_be_chosen_and_a_column_given_one_value(peaje, analyst):
    asked = analyst.upload("Cuando;Recaudado\n01/2025;1.000,50\n02/2025;2.000,25\n", "it.csv")
    asked = answer(analyst, asked, {}, table="tariff-income")
    assert all("invoice" not in select.question for select in questions(asked))
    preview = answer(analyst, asked, {"tariff_income": "Recaudado"}, table="tariff-income")
    assert "tariff-income 2 0 0" in preview.text

    asked = analyst.upload("Doc;Cuando;Valor doc\n77;03/2025;1.200,50\n", "uno.csv")
    choices = {"concept": "power", "Which month does": "in the month billed"}
    assert "Mar 2025 USD 1 1,200.50" in answer(analyst, asked, choices, **{"fixed.agent": "DIST"}).text


def test_the_answers_can_be_changed_from_the_preview_or_forgotten(analyst):
    preview = settled(analyst, analyst.upload(ERP), ERP_ANSWERS)
    again = Page(analyst.post("/upload", data=preview.form("/upload") | {"edit": "yes"}))
    assert "Mar 2025 USD 2" in answer(analyst, again, {"Which month does": "in the month billed"}).text
    afresh = answer(analyst, again, {}, afresh="yes")
    assert afresh.form("/upload")["layout"] == ['table = "invoices"\n']


def test_a_files_text_stays_text_in_the_questions(analyst):
    page = analyst.upload(ERP.replace("Deudor", '<script>x()</script>"').replace("100231", "<img src=x>"))
    assert page.selects and not page.tags & {"script", "img"}


@pytest.mark.parametrize("content", ["", "\x00\x01\x02", "PK\x03\x04"])
def test_a_file_with_nothing_to_ask_about_is_just_refused(analyst, content):
    page = analyst.upload(content)
    assert (page.status, "files" in page.inputs) == (422, True)


def test_a_month_given_for_one_file_is_not_kept_for_the_next(peaje, analyst):
    rows = "Factura;Agente;Concepto;Importe\n{};DIST;potencia;10,00\n"
    for number, month, shown in (("K-1", "2025-03", "Mar 2025"), ("K-2", "2025-04", "Apr 2025")):
        asked = analyst.upload(rows.format(number), month=month)
        assert (questions(asked), asked.inputs["fixed.month"]["value"]) == ([], shown)
        assert "reason" not in asked.inputs
        preview = answer(analyst, asked, {}, keep_layout="short", **{"fixed.month": shown})
        assert f"{shown} USD 1 10.00" in preview.text
        analyst.confirm(preview, "/upload")
    assert peaje.layout("short").text == 'table = "invoices"\n'


def test_months_across_with_no_year_ask_for_it_and_do_not_keep_it(peaje, analyst):
    choices = {"Where are": "Each month", "concept": "power", "invoice": "no numbers"}
    asked = answer(analyst, analyst.upload("Cliente;Ene;Feb\nDIST;10,00;20,00\n"), choices)
    assert "answer-year" in asked.inputs
    preview = answer(analyst, asked, choices, keep_layout="across", **{"answer-year": "2025"})
    assert "Jan 2025 USD 1 10.00 invoices Feb 2025 USD 1 20.00" in preview.text
    analyst.confirm(preview, "/upload")
    assert "2025" not in peaje.layout("across").text
    assert "(sin número)" in analyst.page("/tables/invoices?lang=es").text


def test_a_heading_can_be_any_column_and_not_only_the_one_guessed(analyst):
    asked = analyst.upload("mes;subetapa;Anualidad;O&M\n07/2025;T500;5.600,00;2.300,00\n", "remuneracion.csv")
    preview = answer(analyst, asked, {"Anualidad": "avnr", "O&M": "caoym"}, table="remuneration")
    assert "Jul 2025 T500 5,600.00 2,300.00" in preview.text


def test_an_optional_column_can_be_pointed_out_and_the_preview_shows_it_read(analyst):
    asked = analyst.upload("Suministro;Periodo;P1\nCEMENTO;03/2025;39.000,5\n")
    asked = answer(analyst, asked, {}, table="meters", refresh="yes")
    chosen = {"column.peak_demand_kw": "P1"}
    assert set(chosen) < {each.name for each in asked.selects}
    preview = answer(analyst, asked, {"agent": "Suministro"}, table="meters", **chosen)
    assert "Peak demand kw Mar 2025 CEMENTO 39,000.5" in preview.text


def test_asking_again_never_skips_a_question_that_was_left_blank(analyst):
    asked = analyst.upload("Nro;Mes;Cliente;Concepto;Importe\nE-1;03/2025;DIST;potencia;10,00\n")
    again = answer(analyst, asked, {}, refresh="yes")
    assert [each.question for each in questions(again)] == ["Which month does each row bill?"]


def test_with_nothing_left_to_ask_a_bad_cell_is_said_to_be_the_files(analyst):
    asked = analyst.upload("Nro;Mes;Cliente;Concepto;Importe\nE-1;03/2025;DIST;potencia;s/d\n")
    assert "Mend the file" not in asked.text
    assert "Mend the file" in answer(analyst, asked, {"Which month does": "in the month billed"}).text


def test_a_bad_cell_is_listed_while_another_is_asked_about(analyst):
    asked = analyst.upload("mes;subetapa;avnr\n2025-07;T15O;5\n2025-07;T500;mucho\n", "remuneracion.csv")
    assert [each.question for each in questions(asked)] == ["T15O: What does it mean?"]
    listed = asked.text.partition("These cells cannot be read")[2].partition("Its first rows")[0]
    assert ("mucho" in listed, "T15O" in listed) == (True, False)


def test_a_doubt_that_an_option_would_settle_is_put_as_a_question(analyst):
    asked = analyst.upload("factura;mes;agente;concepto;importe\nE-1;03/04/2025;DIST;potencia;7.000\n")
    assert sorted(each.question for each in questions(asked)) == [
        "03/04/2025: Which is first, the day or the month?",
        "7.000: Which is the decimal mark?",
    ]
