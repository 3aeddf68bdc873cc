"""A large write reaches the ledger's own file, though not inside its commit."""

import shutil

import pytest

from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.sqlite_wal import LARGE_WRITE_ROWS
from ledger.storage.store import Store

ROWS = [("x" * 300,)] * LARGE_WRITE_ROWS


@pytest.fixture
def database(tmp_path):
    database = Store.create(SqliteDatabase(tmp_path / "ledger.db", create=True)).database
    database.execute("CREATE TABLE filler (text TEXT)")
    yield database
    database.close()


def test_the_write_ahead_log_does_not_grow_from_one_large_write_to_the_next(database, tmp_path):
    sizes = []
    for _ in range(4):
        database.insert("filler", ROWS)
        sizes.append((tmp_path / "ledger.db-wal").stat().st_size)
    assert sizes[-1] < 1.2 * sizes[0]


def test_nor_does_it_with_small_writes_after_a_large_one(database, tmp_path):
    database.insert("filler", ROWS)
    size = (tmp_path / "ledger.db-wal").stat().st_size
    for _ in range(30):
        database.insert("filler", ROWS[: LARGE_WRITE_ROWS // 10])
    assert (tmp_path / "ledger.db-wal").stat().st_size == size


def test_once_it_is_closed_the_file_alone_has_the_write(database, tmp_path):
    database.insert("filler", ROWS)
    database.close()
    assert [path.name for path in tmp_path.iterdir()] == ["ledger.db"]
    copy = SqliteDatabase(shutil.copy(tmp_path / "ledger.db", tmp_path / "copy.db"))
    assert copy.query("SELECT COUNT(*) FROM filler") == [(LARGE_WRITE_ROWS,)]
    copy.close()
