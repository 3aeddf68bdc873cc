"""Layouts and receipts on the command line."""

from pathlib import Path

from api.cli.output import complain
from ledger.errors import Problem, Refusal

HEADER = "invoice,concept,month,agent,amount\n"


def test_a_layout_is_kept_listed_shown_and_withdrawn(demo):
    Path("erp.toml").write_text('table = "invoices"\n', encoding="utf-16")
    Path("f.csv").write_text(HEADER + "X-1,power,2011-12,GC-150,100.00\n")
    assert demo("import f.csv --layout erp.toml --keep-layout erp").code == 0
    assert "erp" in demo("layout list").out
    assert demo("layout show erp").out == 'table = "invoices"\n'
    assert "Nothing new" in demo("import f.csv --layout erp").out
    assert demo("export audit.xlsx --year 2011").code == 0
    assert "give --reason" in demo("layout withdraw erp").err
    assert demo("layout withdraw erp --reason unused").code == 0
    assert "no layout of this name" in demo("import f.csv --layout erp").err


def test_a_mended_key_is_voided_and_the_receipt_shows_it(demo):
    Path("f.csv").write_text(HEADER + "X-9,power,2011-12,GC-150,1200.50\n")
    assert "2011-12 USD 1 1,200.50" in " ".join(demo("import f.csv").out.split())
    Path("f.csv").write_text(HEADER + "X-90,power,2011-12,GC-150,1200.50\n")
    assert "use --void-missing with --reason" in demo("import f.csv").err
    assert "invoices X-9 power: invoice X-9" in demo("import f.csv --void-missing --reason mended").out
    Path("f.csv").write_text(HEADER + "X-90,power,2011-12,GC-150,1300\n")
    assert "X-90 power: amount 1200.5 → 1300" in demo("import f.csv --amend --reason mended").out


def test_a_refusal_ends_with_its_layout_ready_to_copy(capsys):
    layout = 'table = "invoices"\nscale = 1000\n'
    complain(Refusal("No.", [Problem("one", layout=layout), Problem("two", layout=layout)]))
    error = capsys.readouterr().err
    assert error.endswith(f"\n{layout}") and error.count("scale") == 1
