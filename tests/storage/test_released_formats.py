"""A ledger that a release stored opens whole, and verifies, in every later one."""

import json
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

from api import Peaje
from api.service.evidence import restore_into, verify_export
from ledger.batches import FORMAT
from ledger.events import TOPICS
from tests.storage.ledgers import is_postgres
from tests.storage.years import bill

FIXTURES = Path(__file__).parents[1] / "fixtures"
FORMATS = [FIXTURES / f"format{number}" for number in range(1, FORMAT + 1)]
EXPORTS = sorted(FIXTURES.glob("format*/*.jsonl"))

# Each month of 2024 and 2025 fell 100 short, at 6%; December 2024 only 50, once amended.
A_YEAR = sum(100 * Decimal("1.06") ** (Decimal(months) / 12) for months in range(12))


def events_of(export):
    return [json.loads(line) for line in export.read_text().splitlines()[1:]]


def as_stored(folder, location):
    """Put the database back as that release left it, without going through peaje."""
    if not is_postgres(location):
        with closing(sqlite3.connect(location)) as connection:
            connection.executescript((folder / "ledger.sql").read_text("utf-8"))
        return
    import psycopg

    with psycopg.connect(location) as connection:
        connection.execute((folder / "postgres.sql").read_text())
        rows = [
            (at["position"], at["topic"], at["state"].encode()) for at in events_of(folder / "ledger.jsonl")
        ]
        connection.cursor().executemany("INSERT INTO stored_events VALUES ('ledger', %s, %s, %s)", rows)


def as_exported(folder, location):
    restore_into(location, folder / "ledger.jsonl")


@pytest.mark.parametrize("put", [as_stored, as_exported])
@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_an_old_ledger_verifies_gives_its_figures_and_takes_more(folder, put, location):
    put(folder, location)
    checkpoint = (folder / "ledger.checkpoint").read_text()

    with Peaje.open(location) as peaje:
        assert peaje.evidence.verify(checkpoint).problems == ()
        assert peaje.evidence.checkpoint().text == checkpoint
        assert peaje.view().figure("CORRDEM", 2024).value == round(A_YEAR - 50, 2)
        # A late invoice of 100 restated 2024, and was carried into 2025 with a year's interest.
        assert round(peaje.view().figure("CORRDEM", 2025).value, 6) == round(A_YEAR - 106, 6)

        peaje.record([bill("NEW", 1)])
        assert peaje.tokens.authenticate(peaje.tokens.create("auditor", "auditor"))
        assert peaje.evidence.verify(checkpoint).problems == ()


@pytest.mark.parametrize("export", EXPORTS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_an_old_export_verifies(export):
    verification = verify_export(export)
    assert (verification.problems, verification.position) == ((), len(events_of(export)))


def test_the_fixtures_hold_every_topic_that_can_be_read():
    assert {event["topic"] for export in EXPORTS for event in events_of(export)} == set(TOPICS)
