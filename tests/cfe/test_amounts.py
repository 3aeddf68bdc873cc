"""Each billable line is a row, net of VAT, and the lines come to the document's totals."""

from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.cfe.documents import document, line, saved
from tests.cfe.reading import OUTSIDE, accepted, needs_outside, refusal


@pytest.mark.parametrize(
    ("lines", "keys", "amounts"),
    [
        ([line("1220")], {"with_vat": True}, ["1000"]),
        (
            [line("1220"), line("110", tax=2), line("7", tax=1), line("105", tax=4)],
            {"with_vat": True},
            ["1000", "100", "7", "100"],
        ),
        ([line("100"), line("100"), line("100")], {"with_vat": True}, ["81.97", "81.97", "81.96"]),
        ([line("1220"), line("-1220")], {"with_vat": True}, ["1000", "-1000"]),
        ([line("1220")], {"with_vat": True, "totals": {"MntNetoIVATasaBasica": "999.97"}}, ["999.97"]),
        ([line("1342")], {"with_vat": True, "adjustments": [("D", "122", 3)]}, ["1000"]),
        (
            [line("900"), line("100"), line("50", tax=1)],
            {"adjustments": [("D", "100", 3)]},
            ["810", "90", "50"],
        ),
        ([line("1100"), line("-100")], {"adjustments": [("R", "30", 3), ("D", "20", 3)]}, ["1111", "-101"]),
        ([line("100")], {"adjustments": [("D", "100", 3)]}, ["0"]),
        (
            [
                line("5", tax=12),
                line("0.10", "Redondeo", tax=7),
                line("9", "Otro", tax=6),
                line("0", "Regalo", tax=5),
            ],
            {},
            ["5"],
        ),
        ([line("200"), line("-50")], {"kind": 112}, ["-200", "50"]),
        ([line("200")], {"kind": 113}, ["200"]),
        ([line("0")], {}, ["0"]),
    ],
)
def test_the_net_amounts(lines, keys, amounts):
    assert accepted(document(1, *lines, **keys)).amounts == amounts


def test_a_skipped_line_takes_its_share_of_a_discount():
    lines = line("900"), line("100", "Alquiler de fibra, marzo")
    result = accepted(
        document(1, *lines, adjustments=[("D", "100", 3)]), skip={"NomItem": ["alquiler de fibra"]}
    )
    assert result.amounts == ["810"]
    assert "left out 90.00 USD" in result.notices


@settings(max_examples=40)
@given(st.lists(st.integers(-(10**5), 10**9), min_size=1, max_size=6).filter(lambda each: sum(each) > 1000))
def test_lines_with_vat_and_a_discount_add_up_to_the_net_total(cents):
    amounts = [Decimal(each).scaleb(-2) for each in cents]
    xml = document(1, *map(line, amounts), with_vat=True, adjustments=[("D", "3.33", 3)])
    net = round((sum(amounts) - Decimal("3.33")) / Decimal("1.22"), 2)
    facts = accepted(saved(xml)).facts
    assert sum(fact.amount for fact in facts) == net
    for fact, amount in zip(facts, amounts, strict=True):
        assert abs(fact.amount - net * amount / sum(amounts)) < Decimal("0.02")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (
            {"totals": {"MntNetoIVATasaBasica": "1000.01"}},
            "1,000.00 net of VAT, but its MntNetoIVATasaBasica is 1,000.01",
        ),
        ({"with_vat": True, "totals": {"MntNetoIVATasaBasica": "1000"}}, "come to 819.67"),
        ({"totals": {"MntNetoIVATasaBasica": None}}, "MntNetoIVATasaBasica is 0.00"),
        ({"adjustments": [("R", "5", 1)]}, "no lines over which to share its MntNoGrv"),
        ({"currency": "EUR"}, "'EUR'"),
    ],
)
def test_a_bad_document_is_named_by_its_file_type_and_number(keys, cause):
    problem = refusal(document(7, **keys))
    assert problem.startswith("1.xml: e-Factura (111) A-7: ")
    assert cause in problem


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<MontoItem>1000.00", "<MontoItem>1.000,00", "'1.000,00' is not a valid MontoItem"),
        ("<MontoItem>1000.00", "<MontoItem>NaN", "not a valid MontoItem"),
        ("<MontoItem>1000.00", "<MontoItem>1000<b/>0", "holds other elements"),
        ("<MontoItem>1000.00</MontoItem>", "", "it has no MontoItem"),
        ("</MontoItem>", "</MontoItem><MontoItem>1</MontoItem>", "MontoItem more than once"),
        ("<IndFact>3", "<IndFact>99", "not a valid IndFact"),
        ("<TipoCFE>111", "<TipoCFE>119", "not a valid TipoCFE"),
        ("2025-03-31", "2025-02-31", "not a valid PeriodoHasta"),
        ("2025-03-31", "2025-02-28", "ends before it begins"),
        ("<FmaPago>", "<MntBruto>2</MntBruto><FmaPago>", "taxes other than VAT"),
        ("<TpoMoneda>USD</TpoMoneda>", "", "it has no TpoMoneda"),
    ],
)
def test_a_value_that_cannot_be_trusted_is_refused(old, new, cause):
    assert cause in refusal(saved(document().replace(old, new)))


def test_a_surcharge_is_not_shared_among_lines_that_all_but_cancel_out():
    lines = line("99999999999.01"), line("-99999999999")
    assert "no lines over which" in refusal(document(1, *lines, adjustments=[("R", "9999999", 3)]))


@needs_outside
def test_the_tax_authoritys_example():
    result = accepted(
        Path(OUTSIDE, "cfe", "dgi-example.xml").read_bytes(),
        month_shift=0,
        values={
            "concept": dict.fromkeys(
                ["bananas", "manzanas", "papas", "rec.tb", "harina", "azúcar", "uvas"], "power"
            ),
            "agent": {"13353214": "A", "214844360018": "B"},
        },
    )
    sums = Counter()
    for fact in result.facts:
        sums[fact.invoice, fact.agent, fact.currency] += fact.amount
    assert sums == {
        ("TK A-1", "A", "UYU"): Decimal("138484.92"),
        ("NC TK A-1", "A", "UYU"): -75_000,
        ("ND TK A-1", "A", "UYU"): Decimal("24790.16"),
        ("A-1", "B", "UYU"): 20_000,
        ("NC A-1", "B", "UYU"): -150_000,
    }
    assert "not revenue: 3" in result.notices
