"""How many events a selection of the log has, and what its amounts add up to."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from api.service.log import LogFilter, Selection, period_of
from ledger.codec import decode
from ledger.facts import Fact, TariffYearOpened
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.storage.log import Log
from ledger.values import EXACT, Number
from projections.review.events import status_after


@immutable
class LogSum:
    """The `amount` column of a table's facts in force, in one currency. Decisions are not added up."""

    table: str
    currency: str | None
    facts: int
    amount: Number


@immutable(kw_only=True)
class LogTotals:
    """`events` counts the facts in force, those amended, those voided, and the voidings themselves."""

    position: int
    events: int
    in_force: int
    amended: int
    voided: int
    voidings: int
    sums: tuple[LogSum, ...]

    @property
    def counts(self) -> str:
        return phrase(
            "Events: {events}. In force: {in_force}. Amended: {amended}. Voided: {voided}. "
            "Voidings: {voidings}.",
            events=Decimal(self.events),
            in_force=Decimal(self.in_force),
            amended=Decimal(self.amended),
            voided=Decimal(self.voided),
            voidings=Decimal(self.voidings),
        )


def without_cursor(wanted: LogFilter) -> LogFilter:
    return replace(wanted, after=0, before=None, newest_first=False)


def totals(log: Log, snapshot: Snapshot, wanted: LogFilter) -> LogTotals:
    selection = Selection(log, snapshot, wanted)
    # For a whole selection, one pass over the stored bytes is quicker than asking about each fact.
    rows = (row for page in log.pages(0, snapshot.position) for row in page if b'"replaces":' in row[2])
    ended = {entry.replaces: entry for entry in map(decode, rows)}
    years = {str(at.event.year): at.event.currency for at in snapshot.table(TariffYearOpened).values()}
    counts: Counter[str] = Counter()
    sums: dict[tuple[str, str | None], tuple[int, Decimal]] = {}
    for entry in selection.entries():
        fact = entry.event
        status = status_after(ended.get(entry.position)) if isinstance(fact, Fact) else "voiding"
        counts[status] += status == "in-force" or not wanted.in_force
        amount = getattr(fact, "amount", None)
        if status == "in-force" and isinstance(fact, Fact) and fact.table.importable and amount is not None:
            currency = getattr(fact, "currency", None) or fact.table.currency
            key = fact.table.name, currency or years.get(str(period_of(fact))[:4])
            facts, so_far = sums.get(key, (0, Decimal(0)))
            sums[key] = facts + 1, EXACT.add(so_far, amount)
    return LogTotals(
        position=snapshot.position,
        events=counts.total(),
        in_force=counts["in-force"],
        amended=counts["amended"],
        voided=counts["voided"],
        voidings=counts["voiding"],
        sums=tuple(LogSum(*key, *sums[key]) for key in sorted(sums, key=str)),
    )
