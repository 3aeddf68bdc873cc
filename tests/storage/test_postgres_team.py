"""On PostgreSQL, one client's trouble stays its own."""

import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from api import Peaje
from api.service.evidence import Evidence
from ledger.errors import NotFound, ReadOnly, StorageError
from ledger.storage.cache import KEYS
from ledger.storage.postgres import WRITER_LOCK
from tests.cluster import throwaway_cluster
from tests.databases import with_options
from tests.storage.ledgers import append, fill, invoice, invoiced, opened, run_sql
from tests.team import MANUAL

PATIENCE_SECONDS = 60


@pytest.fixture
def meanwhile():
    """Runs a function in another thread, and fails if it is kept waiting."""
    with ThreadPoolExecutor(1) as thread:
        yield lambda function: thread.submit(function).result(PATIENCE_SECONDS)


def in_schema(url, schema):
    return with_options(url, options=f"-csearch_path%3D{schema}")


def test_a_stalled_writer_blocks_neither_tokens_nor_reads_nor_another_schema(postgres_location, meanwhile):
    run_sql(postgres_location, "CREATE SCHEMA other")

    def elsewhere():
        with opened(in_schema(postgres_location, "other"), create=True) as other:
            return append(other, invoice(1))

    with Peaje.create(postgres_location) as peaje, peaje.store.database.writing():
        append(peaje.store, invoice(1))
        meanwhile(lambda: peaje.tokens.create("ana", "auditor"))
        meanwhile(lambda: peaje.tokens.revoke("ana"))
        assert meanwhile(peaje.tokens.list)[0].revoked_at
        assert meanwhile(peaje.view).position == 0
        assert meanwhile(elsewhere) == 3


def test_a_writer_of_the_first_release_still_waits_its_turn(postgres_location):
    attempt = f"SELECT pg_try_advisory_xact_lock({WRITER_LOCK})"
    with opened(postgres_location, create=True) as store:
        with store.database.writing():
            assert run_sql(postgres_location, attempt) == [(False,)]
        assert run_sql(postgres_location, attempt) == [(True,)]


def test_a_stalled_writer_is_dropped_and_the_next_one_writes(postgres_location, meanwhile):
    impatient = with_options(postgres_location, options="-cidle_in_transaction_session_timeout%3D500")
    with opened(postgres_location, create=True) as other, opened(impatient) as stalled:
        with pytest.raises(StorageError), stalled.database.writing():
            append(stalled, invoice(1, "1"))
            meanwhile(lambda: append(other, invoice(2, "2")))
        assert invoiced(other.snapshot()) == 2
        assert other.database.query("SHOW idle_in_transaction_session_timeout") == [("5min",)]


def test_no_setting_outlives_its_transaction(postgres_location, monkeypatch):
    """A transaction pooler gives the same session to another client next."""
    connections, connect = [], psycopg.Connection.connect.__func__

    def watched(kind, *arguments, **keywords):
        connections.append(connect(kind, *arguments, **keywords))
        return connections[-1]

    monkeypatch.setattr(psycopg.Connection, "connect", classmethod(watched))
    with opened(postgres_location, create=True) as store:
        fill(store)
        assert store.database.query("SHOW enable_seqscan") == [("off",)]
        left = [each.execute("SELECT name FROM pg_settings WHERE source = 'session'") for each in connections]
        assert left and not any(cursor.fetchall() for cursor in left)


def test_a_rebuild_keeps_no_reader_waiting(postgres_location, meanwhile):
    with opened(postgres_location, create=True) as store, opened(postgres_location, read_only=True) as reader:
        fill(store)
        with store.database.writing():
            Evidence(store).rebuild()
            assert meanwhile(lambda: invoiced(reader.snapshot())) == invoiced(store.snapshot())
        assert Evidence(reader).verify().ok


def test_a_rebuild_replaces_a_table_whose_shape_was_changed(postgres_location):
    with opened(postgres_location, create=True) as store:
        fill(store)
        run_sql(postgres_location, f"ALTER TABLE {KEYS} ADD COLUMN extra TEXT")
        Evidence(store).rebuild()
        assert Evidence(store).verify().ok


def test_a_promoted_replica_takes_writes_without_being_opened_again():
    with throwaway_cluster() as primary:
        with opened(primary.url, create=True) as writer:
            fill(writer)
        with throwaway_cluster(replica_of=primary) as replica, opened(replica.url) as store:
            with pytest.raises(ReadOnly):
                append(store, invoice(4))
            replica.run("pg_ctl", "promote", "-w", "-D", replica.data)
            assert append(store, invoice(4)) == 17

            replica.crash()
            with pytest.raises(StorageError, match=r"connection .*failed"):
                store.snapshot()
            replica.start()
            assert store.snapshot().position == 17


def test_the_manuals_recipe_for_a_schema_serves_the_three_roles(team):
    [(name,)] = run_sql(team["owner"], "SELECT current_database()")
    [recipe] = re.findall(r"```pgsql\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    create, grant = recipe.replace("peaje", name).splitlines()
    urls = {role: in_schema(url, "transmission") for role, url in team.items()}
    with pytest.raises(NotFound, match="no schema transmission"), opened(urls["owner"], create=True):
        pass
    run_sql(team["owner"], create)
    with opened(urls["owner"], create=True):
        pass
    with pytest.raises(StorageError, match="may not use the schema transmission"), opened(urls["analyst"]):
        pass
    run_sql(team["owner"], grant)
    with opened(urls["analyst"]) as analyst, opened(urls["auditor"]) as auditor:
        assert append(analyst, invoice(1)) == Evidence(auditor).verify().position == 3


def test_closing_lets_go_of_every_connection(postgres_location):
    with opened(with_options(postgres_location, application_name="closed"), create=True) as store:
        fill(store)
    with pytest.raises(StorageError, match="was closed"):
        store.snapshot()
    still = (
        "SELECT 1 FROM pg_stat_activity WHERE application_name = 'closed' AND datname = current_database()"
    )
    for _ in range(600):
        if not run_sql(postgres_location, still):
            return
        time.sleep(0.05)
    pytest.fail("a connection is still open")


def test_the_pool_prints_nothing_of_its_own(postgres_location):
    program = f"""from api import Peaje
try: Peaje.open({with_options(postgres_location, dbname="absent")!r})
except Exception as error: print(error)
never_closed = Peaje.create({postgres_location!r})"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert '"absent" does not exist' in done.stdout and done.stderr == ""
