"""Every way of reading a ledger, at one position.

A method imports what it needs when it is called, since a command uses one and should not wait for the rest.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import islice
from typing import TYPE_CHECKING

from api.language.current import speaking
from api.service.naming import period_named, ref_named, selected, supposing
from ledger.errors import BadUsage
from ledger.facts import TABLES, AgentRegistered, FigureStated
from ledger.phrases import phrase
from ledger.proofs.tree import EMPTY_ROOT
from ledger.storage.log import Log
from ledger.values import Period, year_of
from projections.kernel import Books, Ref
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.listing import FigureValue, listing, shown, values_of
from projections.kernel.years import require_opened
from projections.review.settings import WhatIf
from projections.review.what_if import Comparison, compared
from projections.review.years import years_in_use

if TYPE_CHECKING:
    from api.service.log import LogFilter, LogPage
    from api.service.log_totals import LogTotals
    from api.service.receipt import Effect
    from api.service.status import LedgerStatus
    from projections.review.account import CorrectionsAccount
    from projections.review.corrections import CorrectionStatus
    from projections.review.diff import Diff
    from projections.review.events import LoggedEvent
    from projections.review.explanation import Explanation
    from projections.review.findings import Findings
    from projections.review.history import History
    from projections.review.outlook import Outlook
    from projections.review.report import Report
    from projections.review.schedule import Schedule
    from projections.review.statement import Statement


class View:
    """The ledger after one whole batch. It never changes, and threads may share it."""

    def __init__(self, log: Log, books: Books) -> None:
        self._log = log
        self.books = books
        """For reading figures directly."""
        self.lock = threading.RLock()
        """For a caller's own use. The books need none, so no read takes it."""
        self.position = books.snapshot.position
        self._status: LedgerStatus | None = None
        self._status_lock = threading.Lock()

    @property
    def root(self) -> bytes:
        return self._log.tree(self.position).root if self.position else EMPTY_ROOT

    @property
    def years(self) -> list[int]:
        return sorted(self.books.facts.years)

    @property
    def agents(self) -> Sequence[AgentRegistered]:
        return self.books.facts.where(AgentRegistered)

    def years_in_use(self) -> list[int]:
        """The years that have statements and findings: the opened ones, and those of other subjects."""
        return years_in_use(self.books)

    def years_with_figures(self) -> list[int]:
        """Those, and the years with a stated figure, which needs no opened year."""
        stated = (year_of(row.period) for row in self.books.facts.where(FigureStated))
        return sorted({*self.years_in_use(), *stated})

    def tables(self) -> list[str]:
        """The transmitter's tables, and those of other subjects that have a row."""
        where = self.books.facts.where
        return [name for name, each in TABLES.items() if each.subject == MAIN_SUBJECT or where(each.kind)]

    def status(self) -> "LedgerStatus":
        from api.service.status import ledger_status

        with self._status_lock:
            if self._status is None:
                self._status = ledger_status(self.books, self.root)
            return self._status

    def figure(self, name: str, period: Period | str, key: str | None = None) -> FigureValue:
        """One figure. If it lacks an input, `MissingInput` says which, and the table that takes it."""
        value = shown(self.books, self.books.outcome(ref_named(self.books, name, period, key)).or_raise())
        assert value
        return value

    def figures(
        self, period: Period | str, names: Sequence[str] = (), key: str | None = None
    ) -> list[FigureValue]:
        """The figures of a month, or of a year with its months. Those that lack an input are left out."""
        if not names and key is None:
            return listing(self.books, period_named(period))
        return values_of(self.books, selected(self.books, period_named(period), names, key))

    def explain(
        self,
        name: str,
        period: Period | str,
        key: str | None = None,
        *,
        depth: int | None = None,
        events: int | None = 3,
    ) -> "Explanation":
        """The tree behind a figure, to `depth` levels, with so many `events` under each. None means all."""
        from projections.review.explanation import explain

        return explain(self.books, ref_named(self.books, name, period, key), depth=depth, events=events)

    def report(self, year: int, what_if: WhatIf = ()) -> "Report":
        """With a what-if, the report under it, and its main figures beside the baseline."""
        from projections.review.report import HEADLINES, report

        if not what_if:
            return report(self.books, year)
        supposed = supposing(self.books, what_if, year)
        result = report(supposed, year)
        main = [*HEADLINES, *(self.books.regulation.figures[each.figure] for each in result.corrections)]
        return replace(
            result, what_if=tuple(compared(self.books, supposed, (Ref(each, year) for each in main)))
        )

    def corrections(self, year: int | None = None) -> "list[CorrectionStatus]":
        """Where the corrections of a year, or of every year, stand."""
        from projections.review.corrections import correction_statuses

        if year is not None:
            require_opened(self.books, year)
        return [
            each
            for at in (self.years if year is None else [year])
            for each in correction_statuses(self.books, at)
        ]

    def account(self) -> "CorrectionsAccount":
        """Every year's corrections, with the total that is uncollected in each currency."""
        from projections.review.account import account

        return account(self.books)

    def outlook(self, year: int) -> "list[Outlook]":
        """An estimate of each correction at the year's end, with its effect on the next charges."""
        from projections.review.outlook import outlook

        return outlook(self.books, year)

    def schedule(self, year: int) -> "Schedule":
        """A year's unit charges, each with the month from which it applies."""
        from projections.review.schedule import schedule

        return schedule(self.books, year)

    def statement(self, agent: str, year: int, *, detail: bool = True) -> "Statement":
        """Without `detail` it leaves out the invoices and the workings."""
        from projections.review.statement import statement, summary

        return (statement if detail else summary)(self.books, agent, year)

    def check(self, year: int) -> "Findings":
        from projections.review.findings import findings

        return findings(self.books, year)

    def supposing(self, what_if: WhatIf, period: Period | str) -> "View":
        """This view under a what-if: `["correction_rate=7%"]`, or `{"correction_rate": Decimal("0.07")}`.

        A setting applies to `period` unless it names another, as `RART[2011, L500]` does.
        """
        return View(self._log, supposing(self.books, what_if, period_named(period)))

    def compare(
        self, what_if: WhatIf, period: Period | str, names: Sequence[str] = (), key: str | None = None
    ) -> list[Comparison]:
        """The same figures as `figures`, under a what-if and beside their baseline."""
        at = period_named(period)
        supposed = supposing(self.books, what_if, at)
        refs = [*selected(supposed, at, names, key), *([] if names else selected(self.books, at, names, key))]
        return compared(self.books, supposed, refs)

    def history(self, name: str, period: Period | str, key: str | None = None) -> "History":
        from projections.review.history import history

        return history(self.books, ref_named(self.books, name, period, key))

    def diff(self, year: int, since: "View") -> "Diff":
        """What changed in a year from an earlier view to this one."""
        from projections.review.diff import diff

        return diff(self._earlier(since), self.books, year)

    def effects(self, since: "View") -> "tuple[Effect, ...]":
        """How the corrections of every year moved from an earlier view to this one."""
        from api.service.receipt import effects

        return effects(self._earlier(since), self.books)

    def _earlier(self, since: "View") -> Books:
        if since.position > self.position:
            raise BadUsage(phrase("A difference runs from an earlier point to a later one."))
        return self.books.over(since.books.snapshot)

    def audit_workbook(self, year: int, language: str = "en") -> bytes:
        """A year as an xlsx file whose formulas recalculate it. It shows the ledger, never a what-if."""
        from api.files.workbook.audit.book import audit_workbook

        books = self.books.over(self.books.snapshot.at(self.position))
        with speaking(language):
            return audit_workbook(books, year, self.root.hex())

    def event(self, position: int) -> "LoggedEvent":
        from api.service.log import event_at
        from projections.review.events import logged

        return logged(self.books.snapshot, event_at(self.books.snapshot, position))

    def successor(self, position: int) -> "LoggedEvent | None":
        """The amendment or the voiding that ended the fact at a position."""
        ended_at = self.event(position).replaced_by
        return self.event(ended_at) if ended_at else None

    def events(self, wanted: "LogFilter | None" = None) -> "Iterator[LoggedEvent]":
        """The facts and voidings that match, in order, read as they are asked for."""
        from api.service.log import LogFilter, matching

        return matching(self._log, self.books.snapshot, wanted or LogFilter())

    def log(self, wanted: "LogFilter | None" = None, limit: int = 100) -> "LogPage":
        from api.service.log import LogPage

        if limit < 1:
            raise BadUsage(phrase("A page holds at least one event."))
        found = list(islice(self.events(wanted), limit + 1))
        return LogPage(
            self.position, tuple(found[:limit]), found[limit - 1].position if found[limit:] else None
        )

    def log_totals(self, wanted: "LogFilter | None" = None) -> "LogTotals":
        """The counts and the sums of all that matches, wherever the filter's cursor is."""
        from api.service.log import LogFilter
        from api.service.log_totals import without_cursor

        return self._totals(without_cursor(wanted or LogFilter()))

    @cached_property
    def _totals(self) -> "Callable[[LogFilter], LogTotals]":
        from api.service.log_totals import totals

        return lru_cache(maxsize=16)(partial(totals, self._log, self.books.snapshot))
