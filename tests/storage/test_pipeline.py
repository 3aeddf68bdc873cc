"""A large batch that SQLite inserts on another thread is stored exactly, and whole or not at all."""

from contextlib import closing

import pytest

from ledger.errors import StorageError
from ledger.storage.cache import KEYS
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.store import Store

PAGE = SqliteDatabase.PAGE_ROWS
TEXTS = ["", "a\0b", "ñ\U0001f600", '"\\', "007", "x" * 300]


@pytest.fixture(params=["file", "memory"])
def store(request, tmp_path, monkeypatch):
    monkeypatch.setattr("ledger.storage.sqlite_pipeline.ROWS_A_STATEMENT", 2 * PAGE)
    path = tmp_path / "ledger.db" if request.param == "file" else None
    with closing(SqliteDatabase(path, create=True)) as database:
        yield Store.create(database)


def page(number, label="a", texts=TEXTS):
    positions = range(number * PAGE + 1, (number + 1) * PAGE + 1)
    return [(at, label, texts[at % len(texts)]) for at in positions]


def as_events(rows):
    return [(at, label, text.encode()) for at, label, text in rows]


def write(store, pages, then=lambda: None):
    with store.database.pipelined():
        for rows in pages:
            store.database.append(as_events(rows))
            store.database.insert_by_position(KEYS, rows)
        then()


def assert_holds(store, pages):
    rows = [row for each in pages for row in each]
    assert store.database.query("SELECT originator_version, topic, state FROM stored_events") == as_events(
        rows
    )
    assert store.database.query(f"SELECT * FROM {KEYS} ORDER BY position") == rows


def test_every_byte_is_stored_whatever_the_kinds_and_the_gaps(store):
    pages = [*map(page, range(3)), page(3, "b"), page(4, "c", [""]), page(6, "c"), page(7)[:9], page(8)]
    write(store, pages)
    assert_holds(store, pages)


def test_a_query_sees_the_rows_that_were_put_off(store):
    pages = list(map(page, range(5)))
    write(store, pages, lambda: assert_holds(store, pages))


@pytest.mark.parametrize("repeated", [0, 8])
def test_a_row_that_is_refused_undoes_all(store, repeated):
    with pytest.raises(StorageError, match="append-only"):
        write(store, map(page, [*range(repeated + 1), repeated, *range(repeated + 1, 9)]))
    assert_holds(store, [])


def test_so_does_an_interruption(store):
    def interrupt():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(store, map(page, range(9)), interrupt)
    assert_holds(store, [])
    write(store, [page(0)])
    assert_holds(store, [page(0)])


def test_nothing_is_inserted_after_a_failure_that_ends_the_transaction(store):
    store.database.execute(
        """CREATE TRIGGER failing BEFORE INSERT ON stored_events WHEN NEW.originator_version = 2
            BEGIN SELECT RAISE(ROLLBACK, 'the disk is full'); END"""
    )
    with pytest.raises(StorageError, match="the disk is full"):
        write(store, map(page, range(9)))
    assert_holds(store, [])
