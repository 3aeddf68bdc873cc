from api import Peaje
from tests.assets.example import EXAMPLES, Example


def test_an_asset_with_no_substage_is_read_back_from_the_ledger(tmp_path):
    with Peaje.create(tmp_path / "peaje.db") as peaje:
        peaje.import_files(EXAMPLES / "assets")
    with Peaje.open(tmp_path / "peaje.db") as peaje:
        stored = peaje.view().figure("MOAE", "2011-01").value
    assert stored == Example("assets").outcome("MOAE", "2011-01").value > 0
