"""What every database must do alike."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from decimal import Decimal

import pytest

from ledger.batches import BatchOpened, Entry
from ledger.errors import Damaged, NotFound, ReadOnly, StorageError
from ledger.facts import AgentRegistered, TollInvoiced
from ledger.storage.cache import KEYS, TOTALS
from tests.storage.ledgers import append, invoice, invoiced, is_postgres, opened, run_sql, tamper

TOTAL = Decimal("450.5")  # 150 (amended from 100) + 300.5; the 200 was voided


def test_opening_creates_no_ledger(location):
    for _ in range(2):
        with pytest.raises(NotFound, match="peaje init"), opened(location):
            pass


def test_creating_again_leaves_the_ledger_as_it_is(store, location):
    with opened(location, create=True) as again:
        assert again.log.tree().root == store.log.tree().root
        assert again.snapshot().position == 14


def test_facts_come_back_as_they_went_in(store):
    snapshot = store.snapshot()
    assert snapshot.table(AgentRegistered)["ñandú"].event.name == 'Línea "sur"\n\u2028100% \\ ?'
    assert [entry.event for entry in snapshot.table(TollInvoiced).values()] == [
        invoice(1, "150"),
        invoice(3, "300.5"),
    ]


def test_facts_are_found_by_identity(store):
    found = store.snapshot().find(TollInvoiced, {invoice(n).identity for n in (1, 2, 9)})
    assert [entry.position for entry in found.values()] == [10]
    assert store.snapshot().find(TollInvoiced, set()) == {}


def test_a_past_position_sees_whole_batches_only(store):
    totals = [invoiced(store.snapshot().at(position)) for position in (7, 8, 10, 11, 14)]
    assert totals == [0, Decimal("600.5"), Decimal("600.5"), Decimal("650.5"), TOTAL]


def test_a_snapshot_keeps_still_while_another_writer_appends(store, location):
    before = store.snapshot()
    with opened(location) as other:
        append(other, invoice(4, "1"))
    assert (invoiced(before), invoiced(store.snapshot())) == (TOTAL, TOTAL + 1)


def test_a_failed_transaction_leaves_nothing(store):
    with pytest.raises(ZeroDivisionError), store.database.writing():
        append(store, invoice(4))
        assert store.snapshot().position == 17
        raise ZeroDivisionError
    assert (store.snapshot().position, invoiced(store.snapshot())) == (14, TOTAL)


@pytest.mark.parametrize(("position", "size"), [(15, 1), (17, 1), (16, 2)])
def test_a_batch_prepared_for_another_place_is_refused(store, position, size):
    opening = BatchOpened(actor="analyst", recorded_at=datetime.now(UTC), size=size)
    with pytest.raises(ValueError, match="another position"):
        store.append(opening, [Entry(position, invoice(4))])


def test_threads_take_turns(store):
    with ThreadPoolExecutor(16) as threads:
        ends = list(threads.map(lambda n: append(store, invoice(n, "1")), range(10, 42)))
    assert sorted(ends) == list(range(17, 14 + 32 * 3 + 1, 3))
    assert invoiced(store.snapshot()) == TOTAL + 32


@pytest.mark.parametrize("change", ["update", "delete", "truncate", "replace", "upsert"])
def test_the_database_itself_refuses_to_change_the_log(store, location, change):
    row = "INTO stored_events SELECT * FROM stored_events WHERE originator_version = 5"
    upsert = f"INSERT {row} ON CONFLICT (originator_id, originator_version) DO UPDATE SET topic = 'x'"
    statement = {
        "update": "UPDATE stored_events SET topic = 'x' WHERE originator_version = 5",
        "delete": "DELETE FROM stored_events WHERE originator_version = 14",
        "truncate": "TRUNCATE stored_events" if is_postgres(location) else "DELETE FROM stored_events",
        "replace": upsert if is_postgres(location) else f"REPLACE {row}",
        "upsert": upsert,
    }[change]
    with pytest.raises(Exception, match="append-only"):
        run_sql(location, statement)
    assert store.database.missing_guards() == []


def test_a_position_cannot_be_written_twice(store):
    with pytest.raises(StorageError):
        store.database.append([store.log.last()])


def test_a_read_only_ledger_reads_and_refuses_to_write(store, location):
    with opened(location, read_only=True) as reader:
        assert invoiced(reader.snapshot()) == TOTAL
        with pytest.raises(ReadOnly):
            append(reader, invoice(4))


@pytest.mark.parametrize("loss", [f"DROP TABLE {TOTALS}", f"DELETE FROM {KEYS} WHERE position > 8"])
def test_a_lost_cache_is_made_again(store, location, loss):
    run_sql(location, loss)
    assert invoiced(store.snapshot()) == TOTAL


@pytest.mark.parametrize(
    "damage",
    [
        *(f"UPDATE {TOTALS} SET {change}" for change in ("amount = 'NaN'", "lines = NULL", "added = 'x'")),
        f"UPDATE {KEYS} SET kind = 'invoices' WHERE position = 2",
    ],
)
def test_a_cache_that_makes_no_sense_is_an_error_of_ours(store, location, damage):
    run_sql(location, damage)
    snapshot = store.snapshot()
    with pytest.raises(Damaged, match="cache is damaged"):
        snapshot.table(TollInvoiced)
        snapshot.invoices(snapshot.invoice_totals(2025)[0].group)


def test_a_cache_mended_in_a_failed_transaction_is_mended_again(store, location):
    run_sql(location, f"DELETE FROM {KEYS} WHERE position > 8")
    with pytest.raises(ZeroDivisionError), store.database.writing():
        store.snapshot()
        store.snapshot()
        raise ZeroDivisionError
    assert len(store.snapshot().table(TollInvoiced)) == 2


def test_a_reader_does_without_a_lost_cache_and_follows_the_log(store, location):
    run_sql(location, f"DROP TABLE {KEYS}")
    with opened(location, read_only=True) as reader:
        assert invoiced(reader.snapshot()) == TOTAL
        assert not reader.cache.exists()
        append(store, invoice(4, "1"))
        run_sql(location, f"DROP TABLE {KEYS}")
        assert invoiced(reader.snapshot()) == TOTAL + 1


@pytest.mark.parametrize(("kept", "message"), [(11, "cut short"), (13, "middle of a batch")])
def test_a_log_cut_short_is_not_read(store, location, kept, message):
    tamper(location, f"DELETE FROM stored_events WHERE originator_version > {kept}")
    with pytest.raises(Damaged, match=message):
        store.snapshot()


def test_no_cache_is_built_over_a_gap(store, location):
    tamper(location, "DELETE FROM stored_events WHERE originator_version = 7")
    with pytest.raises(Damaged, match="Event 7 is gone"):
        store.rebuild_cache()


def test_a_closed_ledger_stays_closed(store):
    store.database.close()
    for use in (store.snapshot, lambda: append(store, invoice(4))):
        with pytest.raises(StorageError, match="was closed"):
            use()


def test_a_query_by_column_gives_what_one_by_row_gives(store):
    names, database = ("position", "kind", "identity"), store.database
    by_column = database.columns(names, f"{KEYS} WHERE position > ?", [0])
    assert sorted(zip(*by_column, strict=True)) == sorted(database.query(f"SELECT * FROM {KEYS}"))
    assert list(map(list, database.columns(names, f"{KEYS} WHERE position > ?", [99]))) == [[], [], []]
