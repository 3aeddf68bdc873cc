"""Opening what a path names, when it is not simply a ledger."""

import os
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from ledger.errors import BadUsage, NotFound, ReadOnly, StorageError
from ledger.storage.connect import connect
from ledger.storage.sqlite import uri_of
from tests.storage.ledgers import append, fill, invoice, opened, run_sql


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def ledger(tmp_path):
    path = tmp_path / "año 100% #1?.db"
    with opened(path, create=True) as store:
        fill(store)
    yield path
    tmp_path.chmod(0o700)


@pytest.fixture
def protect(monkeypatch):
    """Takes the write permissions away. No folder refuses root, so for root the refusal is simulated."""

    def refuse(*_, **__):
        raise PermissionError

    def protecting(path):
        path.chmod(0o555)
        if path.is_dir() and os.access(path, os.W_OK):
            monkeypatch.setattr(Path, "touch", refuse)

    return protecting


@pytest.mark.parametrize("create", [False, True])
def test_a_folder_is_not_a_ledger(tmp_path, create):
    with pytest.raises(StorageError, match="is a folder"):
        connect(tmp_path, create=create)


@pytest.mark.parametrize("create", [False, True])
def test_a_missing_folder_is_named(tmp_path, create):
    with pytest.raises(NotFound, match=r"no folder .*absent"):
        connect(tmp_path / "absent" / "ledger.db", create=create)


@pytest.mark.parametrize("create", [False, True])
@pytest.mark.parametrize("name", ["invoices.csv", "other.db"])
def test_another_kind_of_file_is_refused_and_left_alone(tmp_path, name, create):
    (tmp_path / "invoices.csv").write_text("invoice,concept,month,agent,amount\n" * 50)
    run_sql(tmp_path / "other.db", "CREATE TABLE recipes (name TEXT)")
    before = contents(tmp_path)
    with pytest.raises(StorageError, match="is not a peaje ledger"):
        connect(tmp_path / name, create=create)
    assert contents(tmp_path) == before


def test_an_impossible_name_is_an_error_of_ours(tmp_path):
    with pytest.raises(StorageError, match="too long"):
        connect(tmp_path / ("x" * 300), create=True)
    with pytest.raises(BadUsage):
        connect("")


def test_a_new_ledger_lets_readers_in_during_a_write(ledger):
    assert run_sql(ledger, "PRAGMA journal_mode") == [("wal",)]


def test_reading_leaves_no_trace(ledger):
    before = contents(ledger.parent)
    with opened(ledger, read_only=True) as store:
        assert store.snapshot().position == 14
    assert contents(ledger.parent) == before


@pytest.mark.parametrize("protected", ["file", "folder"])
def test_a_write_protected_ledger_is_read_and_not_changed(ledger, protect, protected):
    protect(ledger if protected == "file" else ledger.parent)
    before = contents(ledger.parent)
    with opened(ledger) as store:
        assert len(store.snapshot().batches) == 4
        assert contents(ledger.parent) == before
        with pytest.raises(ReadOnly):
            append(store, invoice(4))
    assert contents(ledger.parent) == before


def test_no_ledger_is_made_in_a_write_protected_folder(ledger, protect):
    protect(ledger.parent)
    with pytest.raises(ReadOnly, match="folder"):
        connect(ledger.parent / "new.db", create=True)


def test_a_write_protected_ledger_shows_what_is_still_in_its_wal(ledger, tmp_path_factory):
    copy = tmp_path_factory.mktemp("copy")
    with opened(ledger) as writer:
        append(writer, invoice(4))
        shutil.copytree(ledger.parent, copy, dirs_exist_ok=True)
    (copy / ledger.name).chmod(0o444)
    with opened(copy / ledger.name) as reader:
        assert reader.snapshot().position == 17


def test_a_reader_without_write_access_follows_a_writer_that_comes_later(ledger):
    ledger.chmod(0o444)
    with opened(ledger) as reader:
        assert reader.snapshot().position == 14
        ledger.chmod(0o644)
        with opened(ledger) as writer:
            append(writer, invoice(4))
            assert reader.snapshot().position == 17
        assert reader.snapshot().position == 17


def test_a_file_cut_in_half_is_an_error_of_ours(ledger):
    ledger.write_bytes(ledger.read_bytes()[: ledger.stat().st_size // 2])
    with pytest.raises(StorageError, match="malformed"), opened(ledger) as store:
        store.snapshot()


def test_the_log_is_a_table_that_eventsourcing_reads(ledger):
    from eventsourcing.sqlite import SQLiteAggregateRecorder, SQLiteDatastore

    with closing(SQLiteDatastore(ledger.as_uri(), originator_id_type="text")) as datastore:
        events = SQLiteAggregateRecorder(datastore).select_events("ledger")
    assert [event.originator_version for event in events] == list(range(1, 15))


def test_a_folder_that_is_marked_read_only_and_takes_files_is_written_to(ledger, monkeypatch):
    """As Documents can be on Windows."""
    marked, stat = ledger.parent, Path.stat

    def without_write_bits(path, **options):
        mode, *rest = stat(path, **options)
        return os.stat_result([mode & ~0o222 if path == marked else mode, *rest])

    monkeypatch.setattr(Path, "stat", without_write_bits)
    with opened(ledger) as old, opened(marked / "new.db", create=True) as new:
        assert (append(old, invoice(4)), append(new, invoice(1))) == (17, 3)
    assert set(contents(marked)) == {ledger.name, "new.db"}


def test_a_windows_network_path_gives_sqlite_no_host(ledger):
    assert uri_of(PureWindowsPath(r"\\server\share\año.db")) == "file:////server/share/a%C3%B1o.db"
    assert uri_of(PureWindowsPath(r"C:\peaje.db")) == "file:///C:/peaje.db"
    # On POSIX such a path is one from the root, so SQLite can show that it takes the form.
    uri = uri_of(PureWindowsPath(f"/{ledger}"))
    with closing(sqlite3.connect(f"{uri}?mode=rw", uri=True)) as connection:
        assert connection.execute("SELECT COUNT(*) FROM stored_events").fetchone() == (14,)


def test_threads_share_a_reader_which_sees_later_writes_and_leaves_no_file_behind(ledger):
    with opened(ledger, read_only=True) as reader, ThreadPoolExecutor(8) as threads:
        assert set(threads.map(lambda _: reader.log.position(), range(200))) == {14}
        with opened(ledger) as writer:
            append(writer, invoice(4))
        assert set(threads.map(lambda _: reader.log.position(), range(200))) == {17}
    assert list(ledger.parent.iterdir()) == [ledger]
