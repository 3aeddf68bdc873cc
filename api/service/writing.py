"""Every way of adding to a ledger. Each validates and appends under one lock, all or nothing."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from datetime import UTC, datetime

from api.files.intake import Intake
from api.service.arguments import checked
from api.service.log import event_at
from api.service.receipt import Receipt, TableCount, effects
from api.service.synthetic import synthetic_notices
from ledger.batches import BatchOpened, Draft, Entry
from ledger.errors import BadUsage, Conflict, Problem, Refusal
from ledger.facts import Fact
from ledger.phrases import phrase
from ledger.storage.store import Store
from ledger.values import to_code, to_text
from projections.admission.decision import Admission, admit
from projections.admission.proposal import Proposal
from projections.closing.restatements import carrying
from projections.closing.seals import closing
from projections.corrections import carried
from projections.kernel import Ref


@dataclass(frozen=True, slots=True, kw_only=True)
class Writer:
    """One write: who makes it, why, and what it is allowed to do."""

    store: Store
    actor: str
    reason: str | None = None
    amend: bool = False
    restate: bool = False
    dry_run: bool = False

    def __post_init__(self) -> None:
        checked("actor", self.actor, to_code)
        checked("reason", self.reason or "-", to_text)
        if self.amend or self.restate:
            self._require_reason()

    def record(self, intake: Intake) -> Receipt:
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
        with self._turn():
            proposal = Proposal(self.store.snapshot(), intake.sources)
            proposal.add(intake.drafts, amend=self.amend)
            admission = admit(proposal, intake.problems, intake.marked, restate=self.restate)
            return self._commit(proposal, admission, [*intake.notices, *synthetic_notices(proposal)])

    def void(self, position: int) -> Receipt:
        self._require_reason()
        with self._turn():
            proposal = Proposal(self.store.snapshot())
            fact = event_at(proposal.snapshot, position).event
            if not isinstance(fact, Fact) or not fact.table.importable:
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
        with self._turn():
            proposal = Proposal(self.store.snapshot())
            proposal.add([Draft(closing(proposal.before, year))])
            return self._commit(proposal, Admission(proposal.books(), (), ()))

    def carry(self, year: int, into: int) -> Receipt:
        self._require_reason()
        with self._turn():
            proposal = Proposal(self.store.snapshot())
            decision, left_out = carrying(proposal.before, year, into)
            proposal.add([Draft(decision)])
            after = proposal.books()
            after.outcome(Ref(carried, into)).or_raise()
            return self._commit(proposal, Admission(after, (), ()), left_out)

    def _require_reason(self) -> None:
        if not self.reason:
            raise BadUsage(phrase("A change to what is recorded needs a reason: give --reason."))

    def _turn(self) -> AbstractContextManager[object]:
        return nullcontext() if self.dry_run else self.store.database.writing()

    def _commit(self, proposal: Proposal, admission: Admission, notices: Sequence[str] = ()) -> Receipt:
        position = proposal.snapshot.position
        is_decision = any(not kind.table.importable for kind in proposal.facts)
        shows_effects = self.dry_run or proposal.retired or admission.restates or is_decision
        moved = effects(proposal.before, admission.after) if shows_effects else ()
        if proposal.entries and not self.dry_run:
            opening = BatchOpened(
                actor=self.actor,
                recorded_at=datetime.now(UTC),
                reason=self.reason or None,
                size=len(proposal.entries),
                sources=tuple(proposal.sources),
                restates=admission.restates,
            )
            position = self.store.append(opening, proposal.entries)
        counts = (proposal.added, proposal.amended, proposal.skipped)
        return Receipt(
            position=position,
            dry_run=self.dry_run,
            added=proposal.added.total(),
            amended=proposal.amended.total(),
            skipped=proposal.skipped.total(),
            voided=len(proposal.retired) - proposal.amended.total(),
            tables=tuple(TableCount(name, *(count[name] for count in counts)) for name in proposal.added),
            restates=admission.restates,
            effects=moved,
            notices=(*notices, *admission.notices),
        )
