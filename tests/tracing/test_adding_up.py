"""An explanation's lines add up, under a seal and beside its restatement."""

import csv
from decimal import Decimal

from api.service.log import LogFilter
from projections.kernel import cents
from tests.pages.reading import signed_in


def test_the_restated_month_is_marked_with_its_event(demo, peaje):
    restatement = demo.view().explain("CORRDEM", 2010).restatement
    total = restatement.total
    assert (total.sealed, total.restated) == (Decimal("-1423635.38"), Decimal("-1151000.51"))
    assert [(at.period, at.values.difference, at.events) for at in restatement.lines if at.changed] == [
        ("2010-10", Decimal("272634.87"), (1039,))
    ]
    page = signed_in(demo, "auditor").page("/explain/CORRDEM/2010")
    assert "changed #1039 -466,119.20 -193,484.33 272,634.87" in page.text
    assert "Total -1,423,635.38 -1,151,000.51 272,634.87" in page.text
    assert "272,634.87  ← #1039" in peaje("explain CORRDEM 2010").out
    rows = csv.DictReader(peaje("explain CORRDEM 2010 --format csv").out.splitlines())
    assert [row["period"] for row in rows if row["changed_by"] == "1039"] == ["2010", "2010-10"]


def test_a_seal_that_nothing_changed_has_no_second_side(demo):
    assert demo.view(1037).explain("CORRDEM", 2010).restatement is None
    assert demo.view().explain("CORRDEM", 2011).restatement is None


def test_every_restated_correction_adds_up_on_both_sides(demo):
    def nodes(node):
        return [node, *(each for part in node.parts for each in nodes(part))]

    for table in ("performance", "invoices"):
        first = next(demo.view().events(LogFilter(table=table, period=2010)))
        demo.void(first.position, restate=True, reason="A test")
    for name in ("CORRDD", "CORRDEM"):
        explanation = demo.view().explain(name, 2010)
        both = explanation.restatement
        for side in ("sealed", "restated", "difference"):
            lines = sum(getattr(line.values, side) or 0 for line in both.lines)
            assert lines + getattr(both.remainder, side) == getattr(both.total, side)
            assert abs(getattr(both.remainder, side)) < Decimal("0.07")
        assert all(line.events for line in both.lines if line.changed)
        summed = [node for node in nodes(explanation.tree) if node.total is not None]
        assert summed
        assert all(sum(cents(part.value) for part in at.parts) + at.rounding == at.total for at in summed)
