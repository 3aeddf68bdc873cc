"""The reviews of each finding, and where they leave it."""

from datetime import datetime
from typing import Literal, TypeAlias

from ledger.facts.reviews import Action, FindingReviewed
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.values import Number

ReviewStatus: TypeAlias = Literal["open", "queried", "answered", "accepted", "reopened", "resolved"]


@immutable(kw_only=True)
class Review:
    """One turn in a thread. `amount` is what was at stake then."""

    position: int
    action: Action
    actor: str
    recorded_at: datetime
    reason: str
    amount: Number | None

    @property
    def said_by(self) -> str:
        if self.action == "query":
            return phrase("{actor} asked", actor=self.actor)
        if self.action == "answer":
            return phrase("{actor} answered", actor=self.actor)
        if self.amount is None:
            return phrase("{actor} accepted it", actor=self.actor)
        return phrase("{actor} accepted it at {amount}", actor=self.actor, amount=self.amount)


@immutable
class Thread:
    events: tuple[FindingReviewed, ...] = ()
    reviews: tuple[Review, ...] = ()

    def status(self, amount: Number | None, message: str) -> ReviewStatus:
        """An acceptance holds for the finding that was seen, and an answer does not undo it."""
        verdicts = [event for event in self.events if event.action != "answer"]
        if verdicts and (last := verdicts[-1]).action == "accept":
            return "accepted" if (last.amount, last.message) == (amount, message) else "reopened"
        if not self.events:
            return "open"
        return "queried" if self.events[-1].action == "query" else "answered"


def threads(snapshot: Snapshot, year: int) -> dict[str, Thread]:
    """By the id of their finding."""
    found: dict[str, Thread] = {}
    entries = sorted(snapshot.table(FindingReviewed).values(), key=lambda entry: entry.position)
    for entry in entries:
        event, batch = entry.event, snapshot.batch_of(entry.position)
        if event.year == year and batch:
            review = Review(
                position=entry.position,
                action=event.action,
                actor=batch.opening.actor,
                recorded_at=batch.opening.recorded_at,
                reason=batch.opening.reason or "",
                amount=event.amount,
            )
            sofar = found.get(event.finding, Thread())
            found[event.finding] = Thread((*sofar.events, event), (*sofar.reviews, review))
    return found
