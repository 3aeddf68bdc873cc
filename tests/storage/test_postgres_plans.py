"""PostgreSQL looks keys up by its index, whatever its statistics say."""

import pytest

from api import Peaje
from tests.databases import administer
from tests.storage.years import bill, reported_year, write_bills

ROWS = 20_000


def rows_discarded(plan):
    return plan.get("Rows Removed by Filter", 0) + sum(map(rows_discarded, plan.get("Plans", [])))


@pytest.mark.parametrize("analysed", ["never", "before the invoices", "after them"])
def test_a_small_import_does_not_read_every_invoice(postgres_location, tmp_path, monkeypatch, analysed):
    with Peaje.create(postgres_location) as peaje:
        peaje.record(fact for fact in reported_year(2025) if fact.table.name != "invoices")
        if analysed == "before the invoices":
            administer(postgres_location, "ANALYZE")
        peaje.import_files(write_bills(tmp_path / "bills.csv", ROWS))
        if analysed == "after them":
            administer(postgres_location, "ANALYZE")

        database, discarded = peaje.store.database, {}
        query = database.query

        def explaining(statement, parameters=()):
            [([result],)] = query(f"EXPLAIN (ANALYZE, FORMAT JSON) {statement}", parameters)
            discarded[statement] = max(discarded.get(statement, 0), rows_discarded(result["Plan"]))
            return query(statement, parameters)

        monkeypatch.setattr(database, "query", explaining)
        peaje.record(bill(f"NEW-{number}", 1) for number in range(50))

    assert any("identity" in statement for statement in discarded)
    assert {statement for statement, count in discarded.items() if count >= ROWS} == set()
