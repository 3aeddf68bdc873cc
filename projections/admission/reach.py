"""Which events can move a year's figures."""

from ledger.batches import BatchEnded, BatchOpened, Entry
from ledger.events import Event
from ledger.facts import LayoutKept, TollInvoiced


def can_move(entry: Entry[Event], year: int) -> bool:
    """A later year's new invoice, which is most of what is appended, moves no figure of this one."""
    if isinstance(entry.event, TollInvoiced):
        return entry.replaces is not None or entry.event.month.year <= year
    return not isinstance(entry.event, (BatchOpened, BatchEnded, LayoutKept))
