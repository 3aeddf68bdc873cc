"""Each imported file is kept beside the log."""

from datetime import UTC, datetime
from hashlib import sha256

import pytest

from api.service.evidence import Evidence, restore_into
from ledger.batches import BatchOpened, Entry, Source
from ledger.errors import Damaged, NotFound
from ledger.storage import source_files
from ledger.storage.source_files import FILES
from tests.storage.ledgers import invoice, opened, run_sql

CONTENT = b"invoice,amount\n" + b"F4,100\n" * 1000
DIGEST = sha256(CONTENT).hexdigest()


def imported(store, content=CONTENT, name="May.CSV", keep=True):
    """One invoice, from row 2 of a file. On the ledger of `fill` it goes to position 16."""
    source = Source(file=name, sha256=sha256(content).hexdigest())
    with store.database.writing():
        position = store.snapshot().position + 2
        opening = BatchOpened(actor="analyst", recorded_at=datetime.now(UTC), size=1, sources=(source,))
        store.append(opening, [Entry(position, invoice(position), source=0, row=2)])
        return store.keep_files([content]) if keep else ()


def test_a_file_is_kept_once_compressed_and_comes_back(store, location):
    imported(store)
    imported(store, name="again.csv")
    source = Evidence(store).source(19)
    assert (source.file, source.row, source.content) == ("again.csv", 2, CONTENT)
    [(count, stored)] = run_sql(location, f"SELECT COUNT(*), SUM(length(content)) FROM {FILES}")
    assert count == 1 and stored < len(CONTENT) / 10
    assert [(each.file, each.size) for each in Evidence(store).sources()] == [("May.CSV", len(CONTENT))]
    assert Evidence(store).verify().source_files == 1


@pytest.mark.parametrize("size", [0, 1, 99, 100, 101, 300])
def test_a_file_of_any_size_comes_back(store, monkeypatch, size):
    monkeypatch.setattr(source_files, "PART_BYTES", 100)
    imported(store, CONTENT[:size])
    assert Evidence(store).source(16).content == CONTENT[:size]


def test_a_file_goes_with_its_batch_or_not_at_all(store):
    with pytest.raises(ZeroDivisionError), store.database.writing():
        imported(store)
        raise ZeroDivisionError
    store.keep_files([CONTENT])
    assert store.files.sizes() == {}


def test_what_has_no_file_says_why(store):
    imported(store, keep=False)
    for position, message in [(5, "not read from a file"), (16, r"May\.CSV.*again"), (99, "no position")]:
        with pytest.raises(NotFound, match=message):
            Evidence(store).source(position)


def test_an_older_ledger_gains_a_file_when_it_comes_again(store, location):
    run_sql(location, f"DROP TABLE {FILES}")
    imported(store, keep=False)
    assert Evidence(store).verify().ok
    assert [each.size for each in Evidence(store).sources()] == [None]
    assert store.keep_files([CONTENT]) == ()
    assert (Evidence(store).source(16).content, store.log.position()) == (CONTENT, 17)


def test_an_analyst_keeps_files_once_the_owner_has_made_the_table(team):
    run_sql(team["owner"], f"DROP TABLE {FILES}")
    with opened(team["analyst"]) as analyst, opened(team["auditor"]) as auditor:
        [warning] = imported(analyst)
        assert "peaje init" in warning and analyst.log.position() == 17
        with opened(team["owner"], create=True):
            assert analyst.keep_files([CONTENT]) == ()
        assert Evidence(auditor).source(16).content == CONTENT


@pytest.mark.parametrize(
    "change",
    [
        f"UPDATE {FILES} SET content = 'x' WHERE part = 1",
        f"UPDATE {FILES} SET part = 9 WHERE part = 0",
        f"UPDATE {FILES} SET size = 1",
        f"DELETE FROM {FILES} WHERE part = 2",
    ],
)
def test_a_changed_file_fails_verification_and_is_not_given(store, location, monkeypatch, tmp_path, change):
    monkeypatch.setattr(source_files, "PART_BYTES", 3000)
    imported(store)
    run_sql(location, change)
    evidence = Evidence(store)
    assert [problem.file for problem in evidence.verify().problems] == ["May.CSV"]
    with pytest.raises(Damaged):
        evidence.source(16)
    with pytest.raises(Damaged):
        evidence.export_sources(tmp_path / "files")
    assert list((tmp_path / "files").iterdir()) == []


def test_the_files_move_with_the_log(location, tmp_path):
    folder, log = tmp_path / "files", tmp_path / "log.jsonl"
    with opened(tmp_path / "first.db", create=True) as first:
        imported(first, name="../up/May.CSV")
        imported(first, b"meters", keep=False)
        Evidence(first).export(log)
        Evidence(first).export_sources(folder)
    assert [path.name for path in folder.iterdir()] == [f"{DIGEST}.csv"]
    assert b"F4,100" not in log.read_bytes()
    (folder / "notes.txt").write_text("named by no batch")
    with pytest.raises(NotFound, match="no folder"):
        restore_into(location, log, tmp_path / "absent")
    restore_into(location, log, folder)
    with opened(location) as store:
        assert store.files.sizes() == {DIGEST: len(CONTENT)}
        (folder / "any name").write_bytes(b"meters")
        assert [each.size for each in Evidence(store).restore_sources(folder)] == [len(CONTENT), 6]
