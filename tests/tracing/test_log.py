"""The log tells current facts from past ones, and finds what the pages show."""

import csv
import json
from decimal import Decimal

import pytest

from api import Peaje
from api.service.log import LogFilter
from tests.http.clients import Api
from tests.pages.reading import signed_in
from tests.pages.test_trail import follow
from tests.storage.test_clocks import FUTURE, stamped


def found(view, **wanted):
    return [event.position for event in view.events(LogFilter(**wanted))]


def test_past_facts_are_marked_filtered_and_left_out_of_the_sums(demo, peaje):
    demo.void(431, reason="Billed twice")
    view, wanted = demo.view(), LogFilter(table="invoices")
    events = list(view.events(wanted))
    past = {each.position: (each.status, each.replaced_by) for each in events if each.replaced_by}
    assert past == {334: ("amended", 1039), 431: ("voided", view.position - 1)}
    assert demo.view(1037).event(334).status == "in-force"
    assert view.log(wanted, 1000).events == tuple(events)
    in_force = found(view, table="invoices", in_force=True)
    assert {each.position for each in events} - set(in_force) == {334, 431, view.position - 1}
    totals = view.log_totals(wanted)
    assert (totals.events, totals.amended, totals.voided, totals.voidings) == (len(events), 1, 1, 1)
    for currency, each in zip(("USD", "UYU"), totals.sums, strict=True):
        years = [year for year, terms in view.books.facts.years.items() if terms.currency == currency]
        groups = [group for year in years for group in view.books.snapshot.invoice_totals(year)]
        assert (each.currency, each.amount) == (currency, sum(group.amount for group in groups))
    assert sum(each.facts for each in totals.sums) == len(in_force)
    auditor = Api(demo).auditor
    assert auditor.get("/v1/events/334").json()["replaced_by"] == 1039
    assert auditor.get("/v1/events/totals?table=invoices&in_force=true").json()["events"] == len(in_force)
    assert "(amended by #1039)" in " ".join(peaje("log --search A-000286").out.split())
    listed = json.loads(peaje("log --search A-000286 --in-force --format json").out)
    assert [each["position"] for each in listed] == [1039]
    assert "Amended by #1039" in signed_in(demo, "auditor").page("/log?text=A-000286").text


@pytest.mark.parametrize("text", ["6.695.394,64", "6,695,394.64", "6695394,64", "6695394.64", "695.394,64"])
def test_an_amount_is_found_however_it_is_written(demo, text):
    view = demo.view()
    expected = [each.position for each in view.events() if each.fields.get("amount") == "6695394.64"]
    assert 1039 in expected
    assert found(view, table="invoices", text=text) == expected


def test_a_month_and_a_rate_are_found_as_the_pages_show_them(demo):
    view = demo.view()
    assert found(view, text="set 2011") == found(view, text="2011-09") != []
    assert found(view, table="years", text="9,17%") == found(view, table="years", text="0.0917") != []


def test_the_search_takes_the_pages_words(demo):
    view = demo.view()
    assert 433 in found(view, text="213.500,00")
    assert found(view, text="aceria") == found(view, text="ACERÍA") == [12]
    power = found(view, text="potencia", table="invoices")
    assert {view.event(at).fields["concept"] for at in power} == {"power", "excess-power"}
    assert found(view, text="digits swapped") == [1039]
    assert found(view, text='no such "text\\') == []


def test_the_page_goes_both_ways_from_the_newest_and_downloads_the_whole_selection(demo):
    def shown(page):
        return [int(link.text[1:]) for link in page.links if link.href.startswith("/events/")]

    reader = signed_in(demo, "auditor")
    wanted = found(demo.view(), table="invoices", period=2011, in_force=True)[::-1]
    first = reader.page("/log?table=invoices&period=2011&in_force=on")
    second = follow(reader, first, "Older")
    assert shown(first) + shown(second) == wanted[:200]
    assert follow(reader, second, "Newer").text == first.text
    oldest = follow(reader, first, "Oldest")
    assert (shown(oldest), "Older" in oldest.text) == (wanted[-100:], False)
    link = next(link.href for link in second.links if link.text == "Download the selection")
    text = reader.get(link).text
    rows = list(csv.DictReader(text.splitlines()))
    assert [int(row["position"]) for row in rows] == wanted[::-1]
    assert f"{sum(Decimal(row['amount']) for row in rows):,.2f}" in first.text
    assert Api(demo).auditor.get("/v1/exports/events?table=invoices&period=2011&in_force=true").text == text


def test_an_answer_as_of_a_date_warns_of_a_wrong_clock():
    ledger = Peaje.in_memory()
    stamped(ledger.store, 2020, FUTURE, 2022)
    auditor, reader = Api(ledger).auditor, signed_in(ledger, "auditor")
    for as_of, is_warned in (("2021-12-31", True), ("3", False)):
        warning = auditor.get(f"/v1/events?as_of={as_of}").headers.get("Peaje-Warning", "")
        assert ("a clock was wrong" in warning) == is_warned
        assert ("a clock was wrong" in reader.page(f"/log?as_of={as_of}").text) == is_warned


def test_decisions_are_listed_and_not_added_up(demo):
    end, finding = (
        demo.view().position,
        next(each for each in demo.view().check(2011).findings if each.amount),
    )
    demo.query(finding.id, reason="Why?")
    demo.close_year(2011)
    reader = signed_in(demo, "auditor")
    for event in demo.view().events(LogFilter(after=end)):
        assert reader.page(f"/events/{event.position}").status == 200
    page = reader.page("/log")
    assert finding.id in page.text
    assert {"/findings", "/closing"} <= {link.href for link in page.links}
    assert {each.table for each in demo.view().log_totals().sums} == {"invoices", "occasional"}
