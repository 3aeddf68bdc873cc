"""A pytest plugin that gives each test a place for a ledger, on SQLite and on PostgreSQL.

PEAJE_TEST_POSTGRES is the URL of a server on which the tests may create databases and roles.
Without it, each test process starts a cluster of its own the first time that it needs one.
"""

import os
import uuid
from contextlib import contextmanager

import pytest

from tests.cluster import throwaway_cluster


def with_options(url, **options):
    """A URL with more options. They win over the same settings given earlier in it."""
    return url + ("&" if "?" in url else "?") + "&".join(f"{key}={value}" for key, value in options.items())


def administer(url, statement):
    import psycopg

    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(statement)


@contextmanager
def new_database(server):
    name = f"peaje_test_{uuid.uuid4().hex}"
    administer(server, f"CREATE DATABASE {name}")
    try:
        yield with_options(server, dbname=name)
    finally:
        administer(server, f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def postgres_server():
    """The URL of a running server, as a role that can create databases."""
    if url := os.environ.get("PEAJE_TEST_POSTGRES"):
        yield url
    else:
        with throwaway_cluster() as cluster:
            yield cluster.url


@pytest.fixture
def postgres_location(postgres_server):
    """The URL of a new, empty database."""
    with new_database(postgres_server) as url:
        yield url


@pytest.fixture(params=["sqlite", "postgres"])
def location(request, tmp_path):
    """Where no ledger exists yet, on each kind of database in turn."""
    if request.param == "sqlite":
        return str(tmp_path / "ledger.db")
    return request.getfixturevalue("postgres_location")
