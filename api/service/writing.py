"""Every way of adding to a ledger. Each validates and appends under one lock, all or nothing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import fields, replace
from itertools import chain
from typing import TYPE_CHECKING

from api.files.intake import Intake
from api.service.arguments import checked
from api.service.decision_notices import errors_taken_in, other_than_uncollected
from api.service.layouts import keep, kept_entry
from api.service.log import event_at
from api.service.receipt import (
    Approval,
    Receipt,
    TableCount,
    effects,
    month_sums,
    row_changes,
    with_open_errors,
)
from api.service.synthetic import synthetic_notices
from ledger.batches import BatchOpened, Draft, Entry, Source
from ledger.errors import BadUsage, Conflict, LedgerMoved, OpenErrors, Problem, Refusal
from ledger.facts import Fact, LayoutKept, YearClosed
from ledger.facts.reviews import Action, FindingReviewed
from ledger.immutable import immutable
from ledger.options import in_python
from ledger.phrases import phrase
from ledger.storage.store import Store
from ledger.values import to_code, to_text
from projections.admission.approval import approve
from projections.admission.closing.account import carrying_uncollected
from projections.admission.closing.restatements import carrying
from projections.admission.closing.seals import closing
from projections.admission.decision import Admission, admit
from projections.admission.notices import condensed
from projections.admission.proposal import Proposal
from projections.admission.recording import Submission, propose
from projections.kernel import Books, Ref
from projections.kernel.corrections import carried
from projections.review.checklist import checklist, with_its_money, with_what_is_open
from projections.review.reviewing import query_of_statement, review_of_finding
from projections.review.schedule import schedule

if TYPE_CHECKING:
    from api.files.layout import Layout

MAX_ABOUT_FILES = 10
"""How many notices of one kind a receipt gives about its files."""

_NO_FIGURE = {LayoutKept, FindingReviewed}


@immutable(kw_only=True)
class Writer:
    """One write: who makes it, why, and what it is allowed to do."""

    store: Store
    actor: str
    reason: str | None = None
    amend: bool = False
    restate: bool = False
    void_missing: bool = False
    keep_files: bool = True
    strict: bool = False
    dry_run: bool = False
    expected_position: int | None = None

    def __post_init__(self) -> None:
        checked("actor", self.actor, to_code)
        checked("reason", self.reason or "-", to_text)
        if self.amend or self.restate or self.void_missing:
            self._require_reason()

    def record(
        self,
        intake: Intake,
        kept: "tuple[str, Layout] | None" = None,
        files: Sequence[bytes] = (),
        *,
        is_typed: bool = False,
    ) -> Receipt:
        """`kept` is a name, and a layout to keep under it. `files` are the contents that were read.

        The receipt has the open errors if the rows came from a file or were typed, and not from a program.
        """
        if not (intake.drafts or intake.problems or intake.sources):
            raise Refusal(phrase("There are no rows to record."), map(Problem, intake.notices))
        if decisions := {
            kind.table.name
            for kind in {type(draft.fact) for draft in intake.drafts}
            if not kind.table.importable
        }:
            raise Refusal(
                phrase("Only their own commands record {tables}.", tables=", ".join(sorted(decisions)))
            )
        submission = Submission(
            drafts=intake.drafts,
            cancelled=intake.cancelled,
            columns=intake.columns,
            amend=self.amend,
            void_missing=self.void_missing,
            is_whole=not intake.problems,
        )
        with self._proposal(intake.sources) as proposal:
            propose(proposal, submission)
            if kept:
                headers = [header for at, header in intake.headers.items() if intake.sources[at].layout]
                keep(proposal, *kept, headers, amend=self.amend)
            admission = admit(proposal, intake.problems, intake.marked, restate=self.restate)
            notices = [*intake.notices, *synthetic_notices(proposal)]
            receipt = self._commit(proposal, admission, notices, files)
        if not (intake.sources or is_typed):
            return receipt
        # Other writers need not wait for the checks.
        facts = chain((draft.fact for draft in intake.drafts), proposal.retired)
        return with_open_errors(receipt, admission.after, facts)

    def void(self, position: int) -> Receipt:
        self._require_reason()
        with self._proposal() as proposal:
            fact = event_at(proposal.snapshot, position).event
            if not isinstance(fact, Fact) or not (fact.table.importable or isinstance(fact, LayoutKept)):
                raise Refusal(
                    phrase(
                        "Position {position} is a {event}. Only a row of a table can be voided.",
                        position=position,
                        event=type(fact).__name__,
                    )
                )
            current = proposal.snapshot.find(type(fact), [fact.identity]).get(fact.identity)
            if current is None:
                raise Conflict(
                    phrase("The fact at position {position} is already voided.", position=position)
                )
            if current.position != position:
                raise Conflict(
                    phrase(
                        "The fact at position {position} has given way to the one at {current}.",
                        position=position,
                        current=current.position,
                    )
                )
            proposal.void(Entry(position, fact))
            return self._commit(proposal, admit(proposal, restate=self.restate))

    def close_year(self, year: int) -> Receipt:
        with self._proposal() as proposal:
            sealed, before = closing(proposal.before, year), checklist(proposal.before, year)
            if before.open_errors and self.strict:
                raise OpenErrors(
                    phrase(
                        "{year} has open errors, so --strict leaves it open. Mend or accept each.", year=year
                    ),
                    (Problem(with_its_money(each), value=each.id) for each in before.open_errors),
                )
            proposal.add(YearClosed, [Draft(with_what_is_open(sealed, before))])
            receipt = self._commit(proposal, Admission(proposal.books(), (), ()))
        return replace(receipt, open_errors=before.open_errors, checklist=before)

    def review_finding(self, finding: str, action: Action) -> Receipt:
        return self._review(lambda books: review_of_finding(books, finding, action))

    def query_statement(self, agent: str, year: int) -> Receipt:
        return self._review(lambda books: query_of_statement(books, agent, year))

    def _review(self, made: Callable[[Books], FindingReviewed]) -> Receipt:
        """A review moves no figure, so no rule and no closed year stands in its way."""
        if not self.reason:
            raise BadUsage(phrase("A review needs its words: give --reason."))
        with self._proposal() as proposal:
            proposal.add(FindingReviewed, [Draft(made(proposal.before))])
            return self._commit(proposal, Admission(proposal.before, (), ()))

    def approve(self, year: int, from_month: int | str | None) -> Approval:
        if not self.reason:
            raise BadUsage(phrase("An approval needs a reason: give --reason."))
        with self._proposal() as proposal:
            notices = [*approve(proposal, year, from_month), *errors_taken_in(proposal.before, year)]
            admission = admit(proposal, restate=False)
            receipt = self._commit(proposal, admission, notices)
            after = admission.after if self.dry_run else Books(self.store.snapshot())
        values = {field.name: getattr(receipt, field.name) for field in fields(receipt)}
        return Approval(**values, schedule=schedule(after, year))

    def carry(self, year: int, into: int, *, uncollected: bool = False, gap_charges: bool = False) -> Receipt:
        self._require_reason()
        if gap_charges and not uncollected:
            raise BadUsage(phrase("--gap-charges goes with --uncollected."))
        with self._proposal() as proposal:
            decision, left_out = (
                carrying_uncollected(proposal.before, year, into, with_gap_charges=gap_charges)
                if uncollected
                else carrying(proposal.before, year, into)
            )
            notices = [*left_out, *other_than_uncollected(proposal.before, decision)]
            proposal.add(type(decision), [Draft(decision)])
            after = proposal.books()
            after.outcome(Ref(carried, into)).or_raise()
            return self._commit(proposal, Admission(after, (), ()), notices)

    def keep_layout(self, name: str, layout: "Layout") -> Receipt:
        with self._proposal() as proposal:
            keep(proposal, name, layout, (), amend=self.amend)
            return self._commit(proposal, admit(proposal, restate=False))

    def withdraw_layout(self, name: str) -> Receipt:
        self._require_reason()
        with self._proposal() as proposal:
            proposal.void(kept_entry(proposal.snapshot, name))
            return self._commit(proposal, admit(proposal, restate=False))

    def _require_reason(self) -> None:
        if not self.reason:
            raise BadUsage(phrase("A change to what is recorded needs a reason: give --reason."))

    @contextmanager
    def _proposal(self, sources: Sequence[Source] = ()) -> Iterator[Proposal]:
        """An empty batch on the ledger as it is, which no other writer can move meanwhile."""
        with nullcontext() if self.dry_run else self.store.database.writing():
            snapshot = self.store.snapshot()
            if self.expected_position not in (None, snapshot.position):
                message = phrase(
                    "Nothing was written: the ledger is at position {position}, and {expected} was expected.",
                    position=snapshot.position,
                    expected=self.expected_position,
                )
                raise LedgerMoved(message)
            yield Proposal(snapshot, sources)

    def _commit(
        self,
        proposal: Proposal,
        admission: Admission,
        notices: Sequence[str] = (),
        files: Sequence[bytes] = (),
    ) -> Receipt:
        position = proposal.snapshot.position
        is_decision = any(not kind.table.importable for kind in proposal.facts.keys() - _NO_FIGURE)
        shows_effects = self.dry_run or proposal.replaced or admission.restates or is_decision
        moved = effects(proposal.before, admission.after) if shows_effects else ()
        sums, changes = month_sums(proposal, admission.after), row_changes(proposal)
        warnings: list[str] = []
        if proposal.entries and not self.dry_run:
            stamp = self.store.stamp()
            warnings += stamp.warnings
            opening = BatchOpened(
                actor=self.actor,
                recorded_at=stamp.time,
                reason=self.reason or None,
                size=len(proposal.entries),
                sources=tuple(proposal.sources),
                restates=admission.restates,
            )
            position = self.store.append(opening, proposal.entries)
        if files and self.keep_files and not self.dry_run:
            warnings += self.store.keep_files(files)
        counts = (proposal.added, proposal.amended, proposal.skipped)
        return Receipt(
            position=position,
            dry_run=self.dry_run,
            added=proposal.added.total(),
            amended=proposal.amended.total(),
            skipped=proposal.skipped.total(),
            voided=len(proposal.replaced) - proposal.amended.total(),
            tables=tuple(TableCount(name, *(count[name] for count in counts)) for name in proposal.added),
            restates=admission.restates,
            effects=moved,
            notices=(*condensed(notices, MAX_ABOUT_FILES), *admission.notices, *warnings),
            sums=sums,
            changes=changes,
        ).in_terms(in_python)
