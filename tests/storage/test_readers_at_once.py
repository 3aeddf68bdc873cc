"""Threads that ask at once after a batch share one view, and what it works out."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from api import Peaje
from api.service import status
from ledger.storage.log import Log
from projections.kernel import Books
from tests.storage.years import start, write_bills

READERS = 4
PATIENCE_SECONDS = 60


def at_once(work):
    with ThreadPoolExecutor(READERS) as readers:
        return [each.result(PATIENCE_SECONDS) for each in [readers.submit(work) for _ in range(READERS)]]


@pytest.mark.parametrize(("kind", "step"), [(Log, "tree"), (Books, "over")])
def test_readers_that_meet_a_new_batch_together_get_one_view(tmp_path, monkeypatch, kind, step):
    start(location := tmp_path / "peaje.db")
    together, original = threading.Barrier(READERS), getattr(kind, step)

    def in_step(*arguments):
        together.wait(PATIENCE_SECONDS)
        return original(*arguments)

    with Peaje.open(location) as peaje:
        peaje.view()
        position = peaje.import_files(write_bills(tmp_path / "invoices.csv", 3)).position
        monkeypatch.setattr(kind, step, in_step)
        (view,) = set(at_once(peaje.view))
        assert (view.position, peaje.view()) == (position, view)


def test_readers_that_ask_for_the_status_together_have_it_worked_out_once(monkeypatch):
    view, begun, all_begun = Peaje.in_memory().view(), [], threading.Event()

    def slow_status(*_):
        begun.append(result := object())
        if len(begun) == READERS:
            all_begun.set()
        all_begun.wait(0.2)
        return result

    monkeypatch.setattr(status, "ledger_status", slow_status)
    assert set(at_once(view.status)) == set(begun) == {begun[0]}
