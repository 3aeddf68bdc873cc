"""Makes a synthetic ledger whose invoices came in many small batches."""

import argparse
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from api import Peaje
from benchmarks import data
from ledger.facts import TollInvoiced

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
            for _ in range(batches):
                peaje.record(_fact(*row) for row in islice(rows, size))


def _fact(invoice: str, concept: Any, month: Any, agent: str, amount: str) -> TollInvoiced:
    return TollInvoiced(invoice=invoice, concept=concept, month=month, agent=agent, amount=Decimal(amount))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ledger", type=Path)
    parser.add_argument("--batches", type=int, default=1000)
    parser.add_argument("--agents", type=int, default=len(data.AGENTS))
    parser.add_argument("--years", type=int, default=1)
    make(**vars(parser.parse_args()))
