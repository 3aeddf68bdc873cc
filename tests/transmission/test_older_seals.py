"""What `verify` says of a seal that today's formulas do not give."""

from projections.admission.closing import seals
from projections.transmission import corrdem
from tests.books import ONE_PERCENT, Ledger, on_plan


def test_a_seal_of_earlier_formulas_is_recomputed_and_named_if_it_differs(monkeypatch):
    ledger = Ledger(on_plan(2011, rates=(0, ONE_PERCENT)), invoices=["X,2011-11,D,export,100"])
    ledger.peaje.close_year(2011)
    difference = "CORRDEM[2011] is sealed at -101.00, and is recomputed as -100.00."
    with monkeypatch.context() as later:
        later.setattr(seals, "RULES", seals.RULES + 1)
        assert ledger.peaje.evidence.verify().warnings == ()
        later.setattr(corrdem, "correction_factor", lambda books, month: 1)
        result = ledger.peaje.evidence.verify()
        assert result.ok and [difference in each for each in result.warnings] == [True]

    monkeypatch.setattr(corrdem, "correction_factor", lambda books, month: 1)
    result = ledger.peaje.evidence.verify()
    assert not result.ok and difference in [each.message for each in result.problems]
