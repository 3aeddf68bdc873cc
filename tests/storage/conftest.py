import pytest

from tests.storage.ledgers import fill, opened


@pytest.fixture
def store(location):
    """A ledger with the four batches of `fill`, on each database."""
    with opened(location, create=True) as store:
        fill(store)
        yield store
