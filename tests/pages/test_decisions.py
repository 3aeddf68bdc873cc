"""Approving, carrying and accepting, with the open errors in sight."""

from api.files.intake import Upload
from api.language.spanish import Spanish
from api.service.new_year import copies, open_next_year
from tests.books import Ledger, on_plan
from tests.closing.december import MISSING, december, lacking, the_error, until_november
from tests.pages.english import untranslated
from tests.pages.reading import HEADER, signed_in

WARNING = "These charges take in the corrections of 2025, which may be wrong. Its open errors: 1."


def with_the_next_year(peaje):
    names = [each.name for each in copies(peaje.view(), 2025, Spanish())]
    open_next_year(peaje, 2025, names, Spanish(), reason="A copy")
    return peaje


def test_an_approval_warns_of_last_years_errors_until_they_are_accepted():
    peaje = with_the_next_year(lacking())
    assert WARNING in signed_in(peaje, "regulator").submit("/approve", year=2026, reason="Resolution").text
    peaje.accept(the_error(peaje).id, reason="It is billed in January")
    assert WARNING not in peaje.approve(2026, reason="Resolution").notices


def test_the_regulator_approves_from_the_schedule_and_comes_back_to_it():
    peaje = with_the_next_year(until_november())
    regulator, auditor = (signed_in(peaje, role) for role in ("regulator", "auditor"))
    assert "/approve" not in [each.action for each in auditor.page("/schedule?year=2026").forms]
    assert "/approve" in [each.action for each in regulator.page("/schedule?year=2026").forms]
    done = regulator.confirm(regulator.submit("/approve", year=2026, reason="Resolution 9"), "/approve")
    assert (done.url.path, "Resolution 9" in done.text) == ("/schedule", True)


def three_errors():
    """Two of D's, which have one cause, and those that E lacks."""
    contracts = [f"2011-01,{agent},demand,500,,,10" for agent in "DE"]
    invoices = ["X,2011-03,D,power,7", "Y,2011-04,D,power,7"]
    figures = ["CARGO_PMAX,2011,,10"]
    return Ledger(on_plan(2011), agents=["E,Este"], figures=figures, contracts=contracts, invoices=invoices)


def accept_those_of_d(ledger, reader, seen, **fields):
    first = next(each.id for each in ledger.view.check(2011).open_errors if each.agent == "D")
    form = {"finding": first, "year": 2011, "skip": 0, "seen": seen, "review": "accept", "reason": "Agreed"}
    return reader.submit("/findings", **form, **fields)


def test_findings_with_one_cause_are_accepted_together_only_on_request():
    for fields, left in (({}, ["D", "E"]), ({"same_cause": "on"}, ["E"])):
        ledger = three_errors()
        auditor = signed_in(ledger.peaje, "auditor")
        assert "Accept all 2 with this cause" in auditor.page("/findings?year=2011").text
        accept_those_of_d(ledger, auditor, ledger.view.position, **fields)
        assert sorted(each.agent for each in ledger.view.check(2011).open_errors) == left


def test_none_is_accepted_if_one_of_them_changed_since_the_page_was_drawn():
    ledger = three_errors()
    auditor, seen = signed_in(ledger.peaje, "auditor"), ledger.view.position
    ledger.amend(invoices=["Y,2011-04,D,power,8"])
    assert accept_those_of_d(ledger, auditor, seen, same_cause="on").status == 409
    assert len(ledger.view.check(2011).open_errors) == 3


def test_a_typed_invoice_that_is_not_what_was_due_shows_its_error_in_the_preview():
    row = {"invoice": "F-1", "concept": "power", "month": "2025-03", "agent": "CEMENTO", "amount": "1250"}
    analyst = signed_in(until_november(), "transmitter")
    preview = analyst.submit("/tables/invoices/row", **{f"row.{name}": text for name, text in row.items()})
    assert "Open errors: 1" in preview.text


def test_carrying_a_restatement_that_the_charges_never_took_in_gives_both_amounts():
    peaje = with_the_next_year(until_november())
    peaje.approve(2026, reason="On the outlook")
    peaje.import_uploads(december())
    peaje.close_year(2025)
    late = Upload("late.csv", f"{HEADER}L-1,power,2025-12,DIST,{MISSING}\n".encode())
    peaje.import_uploads([late], restate=True, reason="It came late")
    [left] = (at for at in peaje.view().account().corrections if (at.figure, at.year) == ("CORRDEM", 2025))
    assert "take in another amount" in left.verdict
    assert any("carry what is uncollected" in each.message for each in peaje.view().check(2025).findings)
    regulator = signed_in(peaje, "regulator")
    plain, whole = (
        regulator.submit(action, year=2025, into=2026, reason="Late").text
        for action in ("/carry", "/carry-uncollected")
    )
    assert f"-{MISSING:,} of CORRDEM[2025], but what is uncollected is {left.uncollected:,}" in plain
    assert "what is uncollected is" not in whole


def test_a_restatement_is_carried_with_no_notice_if_the_charges_took_in_the_seal():
    peaje = with_the_next_year(lacking())
    peaje.close_year(2025)
    peaje.approve(2026, reason="On the seal")
    late = Upload("late.csv", f"{HEADER}L-1,power,2025-12,DIST,{MISSING}\n".encode())
    peaje.import_uploads([late], restate=True, reason="It came late")
    assert peaje.carry(2025, 2026, reason="Late").notices == ()


def test_the_overview_opens_with_the_open_errors():
    assert "Open errors: 1. The figures below" in signed_in(lacking(), "auditor").page("/").text
    assert "Open errors" not in signed_in(until_november(), "auditor").page("/").text


def test_reviews_and_approvals_are_in_spanish_though_the_log_keeps_them_in_english():
    peaje = with_the_next_year(lacking())
    peaje.query(the_error(peaje).id, reason="¿Y esta factura?")
    peaje.approve(2026, reason="Resolución")
    peaje.import_uploads([Upload("tarde.csv", f"{HEADER}L-1,power,2025-12,DIST,{MISSING}\n".encode())])
    reader = signed_in(peaje, "auditor")
    for address in ("/findings?year=2025", "/log?table=reviews", "/tables/charges?year=2026"):
        page = reader.get(f"{address}&lang=es")
        assert untranslated(page.text, ["analyst", "auditor-0", "English", "synthetic"]) == [], address
        assert ("aprobación" if "charges" in address else "no tiene factura de potencia") in page.text
