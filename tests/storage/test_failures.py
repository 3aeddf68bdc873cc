"""Whatever stops an import, the ledger is as before it or as after it, and a retry finishes the job."""

from functools import partial
from itertools import count

import pytest

from api import Peaje
from ledger.errors import StorageError
from tests.cluster import throwaway_cluster
from tests.storage import processes
from tests.storage.processes import at_moment, limit_files, run_together
from tests.storage.years import bills_in, start, write_bills


def test_an_import_killed_at_any_moment_is_absent_or_whole(location, tmp_path):
    start(location)
    bills, found = write_bills(tmp_path / "invoices.csv", 50), []
    for moment in count(1):
        assert run_together((processes.importing_until_killed, location, bills, moment)) == [None]
        found.append(bills_in(location))
        if found[-1]:
            break
    # Only the last kill came after the commit. Each attempt was the retry of the one before.
    assert len(found) > 10
    assert found == [0] * (len(found) - 1) + [50]
    assert processes.importing(location, bills) == 0


def test_an_import_killed_with_much_already_on_disk_is_absent(location, tmp_path):
    start(location)
    # More than SQLite keeps in memory, and on PostgreSQL past the first page.
    bills = write_bills(tmp_path / "invoices.csv", 15_000)
    assert run_together((processes.importing_until_killed, location, bills, 16)) == [None]
    assert bills_in(location) == 0


@pytest.mark.parametrize("room", [0, 40_000, 150_000, 400_000])
def test_a_full_disk_under_sqlite(tmp_path, room):
    start(location := tmp_path / "ledger.db")
    bills = write_bills(tmp_path / "invoices.csv", 3000)
    assert run_together((processes.importing_onto_a_full_disk, location, bills, room)) == ["storage"]
    assert bills_in(location) == 0
    assert processes.importing(location, bills) == bills_in(location) == 3000


def test_a_full_disk_leaves_no_half_export(location, tmp_path):
    start(location)
    processes.importing(location, write_bills(tmp_path / "invoices.csv", 1000))
    (folder := tmp_path / "backups").mkdir()
    job = (processes.exporting_onto_a_full_disk, location, folder / "log.jsonl", 100_000)
    assert run_together(job) == ["storage"]
    assert list(folder.iterdir()) == []


def test_a_full_disk_under_postgres(tmp_path):
    bills = write_bills(tmp_path / "invoices.csv", 8000)
    with throwaway_cluster() as cluster:
        start(cluster.url)
        cluster.crash()
        cluster.start(preexec_fn=partial(limit_files, 2**20))
        with pytest.raises(StorageError, match="could not extend file"):
            processes.importing(cluster.url, bills)
        cluster.crash()
        cluster.start()
        assert bills_in(cluster.url) == 0
        assert processes.importing(cluster.url, bills) == bills_in(cluster.url) == 8000


def test_postgres_going_down_in_the_middle_of_an_import(tmp_path):
    bills = write_bills(tmp_path / "invoices.csv", 50)
    with throwaway_cluster() as cluster:
        start(cluster.url)
        with Peaje.open(cluster.url) as bystander:
            # Amid the events, amid the cache's rows, and just before the commit.
            for moment in (1, 3, 11):
                with Peaje.open(cluster.url) as peaje:
                    at_moment(peaje.store.database, moment, cluster.crash)
                    with pytest.raises(StorageError):
                        peaje.import_files(bills)
                cluster.start()
                assert bills_in(cluster.url) == 0
            # A program that was connected all along carries on.
            assert bystander.import_files(bills).added == 50
        cluster.crash()
        cluster.start()
        assert bills_in(cluster.url) == 50


def test_an_import_of_a_hundred_thousand_rows_finishes(location, tmp_path):
    start(location)
    assert processes.importing(location, write_bills(tmp_path / "invoices.csv", 100_000)) == 100_000
    assert bills_in(location) == 100_000
