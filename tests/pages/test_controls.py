"""Sorting, downloading, what-ifs, As of, tokens, the demo and the API's reference."""

import re

import pytest

from api import Peaje
from tests.pages.reading import LATE_INVOICE, Page, Reader, as_operator, signed_in


def link(page, words):
    return next(each.href for each in page.links if each.text.strip() == words)


def marked(page):
    return [name for name, each in page.inputs.items() if "aria-invalid" in each]


def test_a_table_sorts_by_value_both_ways_keeps_its_total_last_and_downloads(auditor):
    def gross(page):
        lines = auditor.get(link(page, "CSV")).text.splitlines()
        assert lines[0].startswith("\ufeffGenerador;Peaje bruto") and lines[-1].startswith("Total;")
        cells = [line.replace(",", ".").split(";") for line in lines[1:-1]]
        return {name.split(" ")[0]: float(amount) for name, amount, *_ in cells if amount}

    page = auditor.page("/generators?year=2011&lang=es")
    amounts = gross(page)
    for descending in (False, True):
        page = auditor.page(link(page, "Peaje bruto"))
        shown = [each.text for each in page.links if each.text in amounts]
        assert [amounts[code] for code in shown] == sorted(amounts.values(), reverse=descending)
        assert page.text.index("Total") > page.text.index(shown[-1])


def test_a_row_with_no_amounts_goes_last_and_does_not_hold_the_others_apart(auditor):
    page = auditor.page("/agents?year=2011&sort=-1.3")
    section = page.text.partition("Due less invoiced")[2]
    assert section.split()[0] == "DIST"
    assert section.index("Nothing is due") > max(map(section.index, ("GC-500", "HIDRO-N", "TERM-1")))


def test_a_downloaded_table_holds_no_formula_and_a_wrong_number_is_no_table(demo, transmitter):
    transmitter.confirm(transmitter.upload('agent,name\n"=1+1",</table>\n'), "/upload")
    assert "\n'=1+1 </table>," in transmitter.get("/agents?year=2011&csv=1").text
    assert transmitter.page("/agents?csv=9").status == 404
    assert transmitter.page("/agents?sort=1.99").status == 200


def test_the_what_ifs_fields_take_spanish_and_become_settings(auditor):
    page = auditor.page("/?lang=es&year=2011")
    assert (page.inputs["return_rate"]["value"], page.inputs["correction_rate"]["value"]) == ("9,17%", "6%")
    fields = {"return_rate": "9,17%", "correction_rate": "7,5 %", "other": "CORRDEM[2010] = -984.855,47"}
    page = Page(auditor.get("/", params={"year": 2011, **fields}))
    assert page.url.params.get_list("set") == [fields["other"], "correction_rate=7,5%"]
    assert (page.status, page.inputs["correction_rate"]["value"]) == (200, "7,5%")
    assert "tasa de corrección = 7,5%" in page.text


@pytest.mark.parametrize(
    ("address", "field", "still"),
    [
        ("/?year=2011&correction_rate=nueve", "correction_rate", "-984,855.47"),
        ("/?year=2011&other=CORDEM%3D1", "other", "-984,855.47"),
        ("/?year=2011&as_of=31/02/2026", "as_of", "-984,855.47"),
        ("/log?period=soon", "period", "Only those in force"),
        ("/changes?since=then", "since", "Compare"),
        ("/tables/invoices?month=soon", "month", "Download the selection"),
    ],
)
def test_a_slip_is_said_beside_its_field_and_keeps_the_page(auditor, address, field, still):
    page = auditor.page(address)
    assert (page.status, marked(page), still in page.text) == (400, [field], True)
    assert page.inputs[field]["value"] == page.url.params[field]


@pytest.mark.parametrize("address", ["/downloads/figures.csv?year=2011", "/log.csv?", "/agents?csv=1"])
def test_a_slip_in_as_of_never_gives_a_file_of_the_present(auditor, address):
    response = auditor.get(f"{address}&as_of=yesterday")
    assert (response.status_code, "html" in response.headers["content-type"]) == (400, True)


def test_the_pages_take_back_what_they_show_in_spanish(auditor):
    assert "984.855,47" in auditor.page("/?lang=es&year=2011&as_of=21/12/2099").text
    assert "A-000001" in auditor.page("/log?text=6.246.892,00&period=ene 2009").text
    assert "A-000001" in auditor.page("/tables/facturas?month=ene 2009&text=potencia").text


def test_as_of_offers_the_batches_to_readers_and_none_to_an_agent(demo, auditor):
    offered = re.findall(r'<option value="(\d+)" label="[^"]*demo', auditor.get("/log?as_of=0").text)
    assert list(map(int, offered)) == [each.last for each in demo.store.snapshot().batches][::-1]
    assert "<option" not in signed_in(demo, "agent", "GC-150").get("/").text


def test_the_operator_makes_a_token_that_is_shown_once_and_revokes_it(demo):
    operator = as_operator(demo)
    made = operator.post("/tokens", data={"csrf": operator.csrf, "name": "ana", "role": "auditor"})
    [secret] = re.findall(r"peaje_[0-9a-f]{64}", made.text)
    assert made.headers["cache-control"] == "no-store"
    assert secret not in operator.get("/tokens").text
    ana = Reader(demo, secret)
    assert (ana.page("/log").status, ana.page("/tokens").status) == (200, 403)
    assert marked(operator.submit("/tokens", name="ana", role="auditor")) == ["name"]
    assert "revoked" in operator.submit("/tokens/revoke", name="ana").text
    assert ana.page("/log").status == 401


@pytest.mark.parametrize(
    "fields", [{"role": "operator"}, {"role": "agent"}, {"role": "agent", "agent": "NOBODY"}, {"csrf": "old"}]
)
def test_a_token_is_refused_unless_all_of_it_is_right(demo, fields):
    page = as_operator(demo).submit("/tokens", **{"name": "ana", "role": "auditor", **fields})
    assert (page.status in (400, 403), demo.tokens.list()) == (True, [])


def test_the_demo_is_offered_beside_an_empty_ledger_and_never_enters_it():
    peaje = Peaje.in_memory()
    operator = as_operator(peaje)
    demo = operator.page(link(operator.page("/"), "Open the demo"))
    assert "-984,855.47" in demo.text and "synthetic" in demo.text
    preview = operator.submit("/demo/upload", [("files", ("late.csv", LATE_INVOICE))])
    assert "--" not in preview.text
    assert "Recorded." in operator.confirm(preview, "/demo/upload").text
    assert "No year is opened" in operator.page(link(demo, "Back to your ledger")).text
    assert peaje.view().position == 0
    assert Reader(peaje).page("/demo/log").status == 401
    assert signed_in(peaje, "auditor").page("/demo/upload").status == 403


def test_the_reference_has_every_operation_and_loads_nothing_from_elsewhere(demo):
    reader = Reader(demo)
    response, document = reader.get("/reference"), reader.get("/openapi.json").json()
    page = Page(response)
    for path, operations in document["paths"].items():
        assert all(f"{method.upper()} {path}" in page.text for method in operations)
    assert "Peaje-Warning" in page.text
    assert "script" not in page.tags and not re.search(r'(href|src)="(https?:)?//', response.text)
    assert all(f'id="{each.href[1:]}"' in response.text for each in page.links if each.href[0] == "#")


def test_a_what_if_says_how_much_of_its_difference_is_a_restatement(auditor):
    restated, unchanged = (auditor.page(f"/?year={year}&set=correction_rate=9%25") for year in (2010, 2009))
    assert re.search(r"a closed year's restatement: CORRDEM\[2010\] -?272,634.87", restated.text)
    assert "a closed year's restatement" not in unchanged.text
