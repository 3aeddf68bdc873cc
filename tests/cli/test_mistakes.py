"""An analyst's usual slips lose nothing, and each gets an answer that says what to do."""

from pathlib import Path


def test_an_export_replaces_an_audit_workbook_and_no_other(demo):
    demo("template mine.xlsx")
    filled = Path("mine.xlsx").read_bytes()
    refused = demo("export mine.xlsx --year 2011")
    assert (refused.code, Path("mine.xlsx").read_bytes()) == (1, filled)
    assert "is not an audit workbook" in refused.err
    assert [demo("export audit.xlsx --year", year).code for year in (2010, 2011)] == [0, 0]


def test_an_audit_workbook_left_among_the_tables_is_not_imported(demo):
    demo("export audit.xlsx --year 2011")
    Path("agents.csv").write_text("agent,name\nNEW,A synthetic consumer")
    run = demo("import .")
    assert run.code == 0
    assert "audit.xlsx: skipped, as it is an audit workbook" in run.err
