"""A batch stamped by a wrong clock neither hides the later ones nor passes in silence."""

from datetime import UTC, datetime

import pytest

from api.service.evidence import Evidence
from api.service.moments import clock_warnings, snapshot_at
from ledger.batches import BatchOpened, Entry
from ledger.storage import database
from tests.storage.ledgers import invoice, opened

FUTURE = 2136


def stamped(store, *years):
    """A batch of three events on the first of June of each year."""
    for year in years:
        position = store.snapshot().position + 2
        opening = BatchOpened(actor="analyst", recorded_at=datetime(year, 6, 1, tzinfo=UTC), size=1)
        store.append(opening, [Entry(position, invoice(position))])


@pytest.mark.parametrize(
    ("years", "as_of", "batches", "is_warned"),
    [
        ((2020, 2021, 2022), 2021, 2, False),
        ((2019, 2020, FUTURE, 2022, 2023), 2019, 1, False),
        ((2019, 2020, FUTURE, 2022, 2023), 2021, 2, True),
        ((2019, 2020, FUTURE, 2022, 2023), 2022, 4, True),
        ((2019, 2020, FUTURE, 2022, 2023), 2023, 5, True),
        ((2019, 2020, FUTURE, 2022, 2023), FUTURE, 5, False),
        ((2020, FUTURE, FUTURE, FUTURE, 2021), 2021, 5, True),
        ((FUTURE, 2021), 2020, 0, True),
        ((FUTURE, 2021), 2021, 2, True),
        ((2020, FUTURE), 2021, 1, True),
        ((2020, FUTURE), 2100, 2, True),
        ((2010, 2024, 2012, 2013, 2014), 2013, 4, True),
        ((2020, 2021, 1999, 2023), 2000, 0, True),
        ((2020, 2021, 1999, 2023), 2020, 1, True),
        ((2020, 2021, 1999, 2023), 2022, 3, True),
        ((2020, 2021, 1999, 2023), 2023, 4, False),
    ],
)
def test_a_date_is_answered_by_the_stamps_that_agree(tmp_path, years, as_of, batches, is_warned):
    with opened(tmp_path / "ledger.db", create=True) as store:
        stamped(store, *years)
        assert snapshot_at(store, f"{as_of}-12-31").position == 3 * batches
        assert bool(clock_warnings(store, f"{as_of}-12-31")) == is_warned
        assert clock_warnings(store, "3") == ()


def test_writing_and_verifying_warn_of_it(store):
    assert store.stamp().warnings == Evidence(store).verify().warnings == ()
    stamped(store, FUTURE)
    [warning] = store.stamp().warnings
    assert f"position 15, which is stamped {FUTURE}-06-01" in warning
    verification = Evidence(store).verify()
    assert verification.ok and "position 15 to 17" in verification.warnings[0]


@pytest.mark.parametrize(("year", "is_warned"), [(2020, False), (2022, False), (2036, True)])
def test_the_writer_whose_clock_runs_years_ahead_is_warned(tmp_path, monkeypatch, year, is_warned):
    with opened(tmp_path / "ledger.db", create=True) as store:
        stamped(store, 2020)
        monkeypatch.setattr(store.database, "now", lambda: datetime(year, 6, 1, tzinfo=UTC))
        warnings = store.stamp().warnings
    assert ["years after the one at position 1," in each for each in warnings] == [True] * is_warned


def test_postgres_stamps_by_the_servers_clock(postgres_location, monkeypatch):
    class WrongClock(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime(FUTURE, 1, 1, tzinfo=tz)

    monkeypatch.setattr(database, "datetime", WrongClock)
    monkeypatch.setattr("ledger.storage.postgres.datetime", WrongClock)
    with opened(postgres_location, create=True) as store:
        assert store.stamp().time.year < FUTURE and store.stamp().time.tzinfo is UTC
