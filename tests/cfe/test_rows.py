"""Each row's number, concept, agent and month, and the doubts that a layout settles."""

import pytest

from api.files.intake import KeptLayout
from api.files.layout import merged
from api.files.reading.cfe import header_of
from ledger.values import Month
from tests.cfe.documents import BUYER, ISSUER, OTHER, document, envelope, line
from tests.cfe.reading import CONCEPTS, accepted, layout, read, refusal


def note(number, *refers, kind=112):
    return document(number, kind=kind, period=None, issued="2025-06-10", refers=refers)


def test_a_number_repeats_across_types():
    kinds = {111: "A-1", 112: "NC A-1", 113: "ND A-1", 101: "TK A-1", 122: "NC EXP A-1", 211: "CONT A-1"}
    documents = [document(1, line(tax=10), kind=kind) for kind in kinds]
    assert [fact.invoice for fact in accepted(envelope(*documents)).facts] == list(kinds.values())


def test_only_lines_that_share_a_concept_are_numbered():
    facts = accepted(document(1, line(), line(name="Potencia excedentaria"), line())).facts
    assert [(fact.concept, fact.line) for fact in facts] == [
        ("power", "1"),
        ("excess-power", None),
        ("power", "3"),
    ]


@pytest.mark.parametrize(
    ("name", "code", "concept"),
    [
        ("Cargo por POTÉNCIA\n  excedentaria (marzo)", None, "excess-power"),
        ("Potencia excedentaria", "pot", "power"),
        ("Peaje por potencia", "X1", "power"),
    ],
)
def test_a_key_matches_the_code_or_else_words_in_the_name(name, code, concept):
    assert accepted(document(1, line("1", name, code))).facts[0].concept == concept


@pytest.mark.parametrize("name", ["Multa por mora", "Repotenciación", "Potencia de marzo excedentaria"])
def test_a_line_in_doubt_is_one_problem_that_each_answer_settles(name):
    sent = envelope(*(document(number, line("30", name)) for number in range(1, 9)))
    result = read(sent)
    [problem], [question] = result.problems, result.questions
    assert all(part in problem for part in (name, "240.00 USD", "(8)", "A-1"))
    for answer in (question.answers[0], question.answers[-1]):
        accepted(sent, **merged({"values": {"concept": CONCEPTS}}, answer.settings))


def test_a_skipped_name_wins_over_a_concepts_word_in_it():
    sent = document(1, line("1", "Intereses sobre potencia"), line("2"))
    assert accepted(sent, skip={"NomItem": "intereses"}).amounts == ["2"]


def test_the_agent_is_the_layouts_or_else_the_rut():
    foreign = [document(n, line(tax=10), kind=121, buyer=f"30-{n}", buyer_name=f"Sur {n}") for n in (3, 4)]
    sent = envelope(document(1), document(2, buyer=OTHER), *foreign)
    agents = {"21.999981.001-8": "PAPEL", "30-3": "X", "SUR 4": "Y"}
    facts = accepted(sent, values={"concept": CONCEPTS, "agent": agents}).facts
    assert [fact.agent for fact in facts] == [BUYER, "PAPEL", "X", "Y"]
    assert "[values.agent]" in refusal(foreign[0])


def test_a_ticket_with_no_buyer_needs_a_fixed_agent_or_a_skip():
    ticket = document(kind=101, buyer=None)
    [question] = read(ticket).questions
    assert accepted(ticket, **question.answers[0].settings).facts == []
    assert accepted(ticket, fixed={"agent": "A"}).facts[0].agent == "A"


def test_the_issue_date_gives_the_month_only_with_a_shift():
    assert "month_shift" in refusal(envelope(document(1, period=None), document(2, period=None)))
    for shift, month in ((0, "2025-04"), (-1, "2025-03")):
        facts = accepted(document(1, period=None), document(2, period="2025-01"), month_shift=shift).facts
        assert [fact.month for fact in facts] == [month, "2025-01"]


def test_a_period_over_several_months_is_refused():
    assert "several months" in refusal(document(period=("2025-03-15", "2025-04-14")), month_shift=0)


def test_a_note_takes_the_month_of_its_invoice_wherever_that_is():
    files = note(1, (112, 1), kind=113), note(1, (111, 1)), note(2, (111, 9)), note(3, (111, 8)), document(1)
    result = accepted(*files, ledger={"A-9": Month("2025-02")}, month_shift=-1)
    assert [(fact.month, fact.refers_to) for fact in result.facts] == [
        ("2025-03", "NC A-1"),
        ("2025-03", "A-1"),
        ("2025-02", "A-9"),
        ("2025-05", "A-8"),
        ("2025-03", None),
    ]
    assert "were not found: 1 (nota de crédito de e-Factura (112) A-3)" in result.notices


def test_a_note_whose_month_is_in_doubt_is_refused():
    both, months = note(1, (111, 1), (111, 2)), {"A-1": Month("2025-03"), "A-2": Month("2025-03")}
    assert accepted(both, ledger=months).facts[0].refers_to == "A-1, A-2"
    assert "A-2 (2025-04)" in refusal(both, ledger=months | {"A-2": Month("2025-04")}, month_shift=0)
    assert "A-2 (?)" in refusal(both, document(1), month_shift=0)
    assert "(A-1)" in refusal(note(1, (111, 1)))
    assert "month_shift" in refusal(note(1, None))
    assert "circle" in refusal(note(1, (112, 1)))


def test_a_note_keeps_the_references_that_fit():
    result = accepted(document(kind=112, refers=[(111, number) for number in range(100, 140)]))
    assert result.facts[0].refers_to.startswith("A-100, A-101")
    assert "refers to 40 invoices, and the ledger keeps the first 14" in result.notices


def test_a_document_counts_once_and_its_copies_must_agree():
    assert accepted(document(1), envelope(document(1), document(2))).amounts == ["1000", "1000"]
    assert refusal(document(1), document(1, line("5"))) == (
        "2.xml: e-Factura (111) A-1: it differs from the document with that number in 1.xml"
    )


def test_what_is_not_revenue_is_counted():
    result = accepted(envelope(document(1, receipt=True), document(2, kind=141, issuer=OTHER), document(3)))
    assert [fact.invoice for fact in result.facts] == ["A-3"]
    assert "not revenue: 2" in result.notices


def test_several_issuers_are_refused_unless_the_layout_picks_one():
    bad = document(2, issuer=OTHER, totals={"MntNetoIVATasaBasica": 1})
    files = document(1), document(1, line("5"), issuer=OTHER)
    [question] = read(*files).questions
    assert [answer.settings for answer in question.answers] == [{"issuer": ISSUER}, {"issuer": OTHER}]
    assert accepted(*files, bad, issuer=ISSUER).amounts == ["1000"]
    assert "A-2" in refusal(*files, bad, issuer=OTHER)
    assert "no document is from the layout's issuer" in refusal(*files, issuer=BUYER)


def test_a_kept_layout_is_used_unasked_for_its_issuer():
    seen, named = (
        KeptLayout("seen", layout(), (header_of(ISSUER),)),
        KeptLayout("named", layout(issuer=ISSUER), ()),
    )
    for kept in (seen, named):
        result = accepted(document(), given=False, kept=[kept])
        assert f"kept layout {kept.name}" in result.notices
        assert result.found[0][0].layout == kept.layout.text
        assert "[values.concept]" in refusal(document(issuer=OTHER), given=False, kept=[kept])
    assert "seen, named" in refusal(document(), given=False, kept=[seen, named])


def test_a_layouts_mistakes_are_told():
    assert "did you mean power?" in refusal(document(), values={"concept": {"potencia": "powr"}})
    result = accepted(document(), vat="0.22", skip={"Estado": "X"})
    assert result.amounts == ["1000"]
    assert "do not apply to electronic invoices: vat, skip.Estado" in result.notices


def test_a_fixed_agent_that_takes_several_buyers_names_them():
    settings = {"fixed": {"agent": "ACERO"}}
    assert accepted(document(1), document(2), **settings).notices == ""
    assert f"{BUYER}, {OTHER}" in accepted(document(1), document(2, buyer=OTHER), **settings).notices
