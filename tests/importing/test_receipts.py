"""Agents by name, what a receipt says, kept layouts, and the position that a write expects."""

from dataclasses import astuple
from decimal import Decimal

import pytest

from api.service.layouts import resolved
from ledger.errors import BadUsage, Conflict, LedgerMoved, NotFound, Refusal
from ledger.facts import AgentRegistered, MeterRead
from ledger.options import in_http, in_python, on_the_command_line, reworded
from ledger.phrases import phrase
from tests.books import Ledger, on_plan
from tests.importing.sheets import AMEND, bill, opened, stored

LAYOUT = 'table = "invoices"\nignore = ["Año"]\n'


@pytest.mark.parametrize("name", ["aceros del sur sa", "ACEROS DEL SUR, S. A.", "21.999982.0013", "acero"])
def test_an_agent_is_known_by_its_name_or_its_rut_in_any_table(name):
    peaje = opened()
    receipt = peaje.record([bill("A-1", agent=name), MeterRead(month="2025-03", agent="PAPELERIA NORTE")])
    assert [stored(peaje)[0].agent, stored(peaje, MeterRead)[0].agent] == ["ACERO", "PAPEL"]
    (notice,) = receipt.notices
    assert "PAPELERIA NORTE = PAPEL" in notice


def test_a_stated_figures_key_may_be_an_agents_name():
    assert Ledger(on_plan(2011), figures=["PLM,2011-01,tres,5"])("PLM", "2011-01", "G3") == 5


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        (
            [AgentRegistered(agent="P2", name="Papeleria Norte"), bill("1", agent="papelería norte")],
            "several",
        ),
        ([AgentRegistered(agent="X", name="X", rut="219999820014")], "check digit"),
        ([AgentRegistered(agent="X", name="X", rut="21-999982-001-3")], "also the RUT of ACERO"),
    ],
)
def test_an_agent_in_doubt_is_refused(facts, cause):
    with pytest.raises(Refusal, match=cause):
        opened().record(facts)


def test_a_receipt_sums_by_month_and_currency():
    peaje = opened()
    peaje.record([bill("A-1", 100)])
    rows = [bill("A-1", 70), bill("A-2", 5, currency="USD"), bill("A-3", 40, currency="UYU")]
    assert list(map(astuple, peaje.record(rows, **AMEND).sums)) == [
        ("invoices", "2025-03", "USD", 2, 75, 100),
        ("invoices", "2025-03", "UYU", 1, 40, 0),
    ]


def test_notices_of_one_kind_are_few():
    rows = [bill(f"A-{at}", Decimal("1.005"), f"2025-{at:02}", currency="UYU") for at in range(1, 13)]
    cents, *rates = opened().record(rows).notices
    assert "fractions of a cent" in cents and "and 7 more" in cents
    assert len(rates) == 3 and "9 more of this kind" in rates[-1]


@pytest.mark.parametrize(
    "write",
    [
        lambda peaje, **how: peaje.record([bill("A-1", month="2011-01", agent="D")], **how),
        lambda peaje, **how: peaje.void(8, reason="why", **how),
        lambda peaje, **how: peaje.close_year(2011, **how),
        lambda peaje, **how: peaje.keep_layout("erp", LAYOUT, **how),
    ],
)
def test_a_write_is_refused_unless_the_ledger_is_where_it_was_expected(write):
    peaje = Ledger(on_plan(2011)).peaje
    position = peaje.view().position
    with pytest.raises(LedgerMoved):
        write(peaje, expected_position=0)
    assert write(peaje, expected_position=position).position == position + 3


def test_a_layout_is_kept_replaced_and_withdrawn_though_a_year_is_closed():
    peaje = Ledger(on_plan(2011)).peaje
    peaje.close_year(2011)
    assert [peaje.keep_layout("erp", LAYOUT).added for _ in range(2)] == [1, 0]
    with pytest.raises(Conflict, match="amend=True"):
        peaje.keep_layout("ERP", 'table = "meters"')
    assert peaje.keep_layout("ERP", 'table = "meters"', **AMEND).restates == ()
    assert [(each.name, each.text) for each in peaje.layouts()] == [("erp", 'table = "meters"\n')]
    with pytest.raises(BadUsage):
        peaje.keep_layout("a/b", LAYOUT)
    assert peaje.withdraw_layout("erp", reason="unused").restates == ()
    with pytest.raises(NotFound):
        peaje.layout("erp")
    assert peaje.evidence.verify().problems == ()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_layouts_file_is_read_as_notepad_saves_it_and_a_string_is_never_a_path(encoding, tmp_path):
    path, snapshot = tmp_path / "erp.toml", opened().store.snapshot()
    path.write_bytes(LAYOUT.replace("\n", "\r\n").encode(encoding))
    assert resolved(snapshot, path).ignore == ("Año",)
    with pytest.raises(NotFound):
        resolved(snapshot, str(path))


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        (in_python, '--reason: give decimal="point", cumulative=False or layout= here, or --port'),
        (in_http, "--reason: give decimal=point, cumulative=false or the field layout here, or --port"),
        (on_the_command_line, "--reason: give --decimal point, --no-cumulative or --layout here, or --port"),
    ],
)
def test_options_are_named_in_the_callers_terms_and_a_users_text_is_left_alone(terms, expected):
    message = phrase(
        "{file}: give --decimal point, --no-cumulative or --layout here, or --port", file="--reason"
    )
    assert reworded(reworded(message, in_python), terms) == expected
