"""An accountant can reconcile a statement, and learns nothing of another agent from it."""

import re
from decimal import Decimal

from api.files.results import csv_lines, to_json
from api.files.statement_rows import PARTS
from ledger.facts import TollInvoiced
from ledger.values import Month
from projections.kernel import cents
from tests.http.clients import Api
from tests.pages.reading import signed_in


def working(statement, figure, period):
    return next(each for each in statement.workings if (each.figure, each.period) == (figure, period))


def test_a_calculator_gives_the_amount_due_from_what_is_shown(demo):
    due = working(demo.view().statement("GC-150", 2011), "DUE_POWER", "2011-05")
    charge = {term.figure: term.shown for term in due.terms}
    [contract] = [row.typed() for row in due.rows if row.table == "contracts"]
    peak, highest = contract["peak_kw"], contract["max_kw"]
    assert cents(charge["CARGO_PP"] * peak + charge["CARGO_DIF"] * (highest - peak)) == due.value


def test_a_refund_is_the_agents_share_of_the_months_income(demo):
    statement = demo.view().statement("HIDRO-S", 2011)
    refunds = [each for each in statement.workings if each.figure.startswith("REFUND") and each.value]
    assert refunds
    for refund in refunds:
        [income] = [term.shown for term in refund.terms if term.key is None]
        [share] = [term.shown for term in refund.terms if term.is_share]
        assert abs(income * share - refund.value) < Decimal("0.01")


def test_every_amount_is_explained_and_nothing_is_another_agents(demo):
    view = demo.view()
    for year in view.years:
        statements = [view.statement(each.agent, year) for each in view.agents]
        for own in statements:
            worked = {(each.figure, each.period) for each in own.workings}
            for account in own.accounts:
                for line in account.months:
                    assert line.due is None or (line.due.figure, line.period) in worked
                    listed = (
                        at for at in own.invoices if (at.month, at.concept) == (line.period, account.concept)
                    )
                    assert sum(at.counted for at in listed) == (line.invoiced.value if line.invoiced else 0)
            files = ("".join(csv_lines(rows(own))) for rows in PARTS.values())
            text = " ".join([to_json(own).decode(), *files])
            words = set(re.findall(r"[\w.-]+", text))
            for other in (each for each in statements if each is not own):
                assert words.isdisjoint([other.agent, *(line.invoice for line in other.invoices)])
            assert ".csv" not in text
            shown = {(term.figure, term.key) for each in own.workings for term in each.terms}
            assert shown.isdisjoint({("MFALM", None), ("CONNECTION", None)})


def test_a_note_follows_its_invoice_across_years_and_never_brings_another_agents(demo, peaje):
    def note(number, month, refers_to):
        terms = {"concept": "power", "agent": "GC-150", "amount": Decimal(-len(number))}
        return TollInvoiced(invoice=number, month=Month(month), refers_to=refers_to, **terms)

    demo.record([note("NC-1", "2011-09", "A-000328"), note("NC-22", "2012-01", "a-000328")])
    demo.record([note("NC-333", "2011-09", "A-000286")])
    lines = [(each.invoice, each.counted) for each in demo.view().statement("GC-150", 2011).invoices]
    assert lines[:3] == [("A-000328", Decimal("156138.36")), ("NC-1", -4), ("NC-22", None)]
    assert "A-000286" not in dict(lines)
    assert demo.view().statement("GC-150", 2012).invoices[0].invoice == "A-000328"
    assert "NC-1, on A-000328" in peaje("statement GC-150 2011").out
    assert "NC-1 (A-000328)" in peaje("statement GC-150 2011 --format csv").out
    assert "NC-1, on A-000328" in signed_in(demo, "agent", "GC-150").page("/?year=2011").text


def test_an_agent_downloads_its_own_statement_and_no_other(demo):
    client, reader = Api(demo).agent, signed_in(demo, "agent", "GC-150")
    for part, expected in (("months", "A-000328"), ("invoices", "156138.36"), ("workings", "CARGO_PP")):
        own = client.get(f"/v1/years/2011/statements/GC-150?format=csv&part={part}")
        assert expected in own.text
        assert own.headers["content-disposition"].startswith("attachment")
        assert reader.get(f"/statement?agent=GC-150&year=2011&download={part}").text == own.text
        assert client.get(f"/v1/years/2011/statements/DIST?format=csv&part={part}").status_code == 403
        assert reader.get(f"/statement?agent=DIST&year=2011&download={part}").status_code == 403
