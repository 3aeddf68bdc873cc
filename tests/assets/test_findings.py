"""What `check` says of examples/assets, where a line planned for April enters service in July."""

from decimal import Decimal

from ledger.facts import AssetServiceChanged, RemunerationRecognised
from tests.assets.example import Example
from tests.assets.register import FRC, asset, at_year_end, instalment


def test_a_late_asset_is_found_only_while_it_is_out_of_service():
    assert not Example("assets").found(2011, "asset-off-plan")
    books = Example("assets", without=lambda fact: isinstance(fact, AssetServiceChanged))
    (finding,) = books.found(2011, "asset-off-plan")
    assert finding.message == "North line is planned for 2011-12, but not in service."
    assert finding.amount == round(at_year_end(instalment(12_000_000 * FRC, 240_000), range(4, 13)), 2)


def test_an_asset_that_was_never_recorded_as_retired_is_found():
    (finding,) = Example("assets", asset("Old line", planned_until="2011-06")).found(2011, "asset-off-plan")
    assert finding.message == "Old line is in service in 2011-12, but not planned."


def test_a_row_that_replaces_the_register_shows_its_gap():
    def gaps(caoym):
        row = RemunerationRecognised(
            month="2011-07", substage="T500", avnr=round(56_000_000 * FRC, 2), caoym=caoym
        )
        return [each.amount for each in Example("assets", row).found(2011, "row-differs-from-register")]

    # The transformers cost 3% of 56,000,000 a year, and the row is in force for half of it.
    assert gaps(1_680_000) == []
    assert gaps(1_680_000 + 120_000) == [Decimal(60_000)]
