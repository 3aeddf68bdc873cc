"""URLs, roles and replicas."""

import time
import traceback
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from api.service.evidence import Evidence
from ledger.errors import PeajeError, ReadOnly, StorageError
from ledger.storage.cache import KEYS
from ledger.storage.connect import connect
from tests.cluster import throwaway_cluster
from tests.databases import with_options
from tests.storage.ledgers import append, fill, invoice, opened, run_sql


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://ana:SECRET@/db?host={empty}",
        "POSTGRES://ana:SECRET@/db?host={empty}",
        "postgresql://ana:SECRET%40SECRET@/db?host={empty}",
        "postgresql:///db?host={empty}&password=SECRET&sslpassword=SECRET",
        "postgresql:///db?host={empty}&pass%77ord=SECRET",
        "postgresql:///db?host={empty}&password=SECRET&SECRET",
        "postgresql://?password=SECRET@SECRET&host={empty}",
        "postgresql://ana:SECRET@SECRET@/db?host={empty}",
        "postgresql://ana:SECRET/SECRET@/db?host={empty}",
        "postgresql://ana:12/SECRET@/db?host={empty}",
        "postgresql://ana:SECRET%zz@/db?host={empty}",
        "postgresql://ana:SECRET%ff@/db?host={empty}",
        "postgresql://ana:SECRET SECRET@/db?host={empty}",
        "postgresql://ana:SECRET@[::1/db?host={empty}",
        "postgresql://ana:SECRET@/db?host={empty}&sslmode=perhaps",
        "postgresql://ana:SECRET@/db?host={empty}&colour=red",
        "postgresql:/ana:SECRET@/db?host={empty}",
        " postgresql://ana:SECRET@/db?host={empty}",
        "postgresql+psycopg://ana:SECRET@/db?host={empty}",
        "host={empty} password=SECRET",
    ],
)
def test_no_error_shows_the_password(url, tmp_path):
    with pytest.raises(PeajeError) as error:
        connect(url.format(empty=tmp_path), create=True)
    assert "SECRET" not in "".join(traceback.format_exception(error.value))


def test_a_refused_login_says_why(postgres_location):
    with pytest.raises(StorageError, match="nobody_we_know") as error:
        connect(with_options(postgres_location, user="nobody_we_know", password="SECRET"))
    assert "SECRET" not in str(error.value)


def test_the_urls_options_are_honoured(postgres_location):
    run_sql(postgres_location, "CREATE SCHEMA transmission")
    url = with_options(postgres_location, options="-csearch_path%3Dtransmission", application_name="mine")
    with opened(url, create=True) as store:
        fill(store)
        assert store.database.query("SHOW application_name") == [("mine",)]
        assert Evidence(store).verify().ok
    assert run_sql(postgres_location, "SELECT COUNT(*) FROM transmission.stored_events") == [(14,)]


def test_writers_see_each_other_whatever_the_servers_isolation(postgres_location):
    def write(number):
        with opened(url, create=True) as store:
            return append(store, invoice(number))

    url = with_options(postgres_location, options="-cdefault_transaction_isolation%3Dserializable")
    with ThreadPoolExecutor(8) as threads:
        assert sorted(threads.map(write, range(8))) == list(range(3, 25, 3))


def test_an_analyst_appends_and_can_do_nothing_else(team):
    for statement in (
        "DELETE FROM stored_events",
        f"UPDATE {KEYS} SET kind = 'x'",
        "ALTER TABLE stored_events DISABLE TRIGGER log_append_only",
    ):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            run_sql(team["analyst"], statement)
    with opened(team["analyst"]) as store:
        assert append(store, invoice(4)) == 17
        with pytest.raises(ReadOnly, match="owner"):
            Evidence(store).rebuild()


def test_an_auditor_verifies_and_cannot_write(team):
    with opened(team["auditor"]) as store:
        assert Evidence(store).verify().ok
        assert len(list(Evidence(store).export_lines())) == 15
        with pytest.raises(ReadOnly):
            append(store, invoice(4))


def test_the_roles_outlive_the_cache(team):
    run_sql(team["owner"], f"DROP TABLE {KEYS}")
    with opened(team["analyst"]) as analyst, opened(team["owner"]) as owner:
        assert len(analyst.snapshot().batches) == 4
        with pytest.raises(ReadOnly, match="owner"):
            append(analyst, invoice(4))
        Evidence(owner).rebuild()
        append(analyst, invoice(4))
        assert len(analyst.snapshot().batches) == 5


def test_a_replica_follows_the_primary_read_only():
    with throwaway_cluster() as primary, opened(primary.url, create=True) as writer:
        fill(writer)
        with throwaway_cluster(replica_of=primary) as replica, opened(replica.url) as reader:
            append(writer, invoice(4))
            for _ in range(600):
                if reader.snapshot().position == 17:
                    break
                time.sleep(0.05)
            assert Evidence(reader).verify(Evidence(writer).checkpoint().text).ok
            with pytest.raises(ReadOnly):
                append(reader, invoice(5))
