"""Makes a synthetic ledger whose invoices came in many small batches."""

import argparse
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from api import Peaje
from benchmarks import data
from ledger.batches import BatchOpened, Entry
from ledger.facts import TollInvoiced
from ledger.storage.store import Store

AGENTS_AN_INVOICE = 20
"""A batch has one invoice for so many agents: ten for two hundred."""


def make(ledger: Path, batches: int, agents: int, years: int) -> None:
    """Each year has so many batches, and is left open, so that it rests on all those before it."""
    size, codes = agents // AGENTS_AN_INVOICE, data.agents(agents)
    with Peaje.create(ledger, "benchmark") as peaje:
        for year in range(data.YEAR - years + 1, data.YEAR + 1):
            data.write_frame(frame := ledger.with_name(str(year)), year, codes)
            peaje.import_files(frame)
            rows = data.invoices(batches * size, range(1, 13), str(year), year, codes)
            with peaje.store.database.writing():
                for _ in range(batches):
                    _append(peaje.store, islice(rows, size))


def _append(store: Store, rows: Iterable[data.Invoice]) -> None:
    """Straight into the log, since these rows need no checks and their making is not timed."""
    entries = [Entry(position, _fact(*row)) for position, row in enumerate(rows, store.log.position() + 2)]
    store.append(BatchOpened(actor="benchmark", recorded_at=store.database.now(), size=len(entries)), entries)


def _fact(invoice: str, concept: Any, month: Any, agent: str, amount: str) -> TollInvoiced:
    return TollInvoiced(invoice=invoice, concept=concept, month=month, agent=agent, amount=Decimal(amount))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ledger", type=Path)
    parser.add_argument("--batches", type=int, default=1000)
    parser.add_argument("--agents", type=int, default=len(data.AGENTS))
    parser.add_argument("--years", type=int, default=1)
    make(**vars(parser.parse_args()))
