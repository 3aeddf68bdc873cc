"""How the demo's ledger is told from a real one."""

from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from projections.admission.proposal import Proposal

ACTOR = "demo"
REASON = "Synthetic data for the demo"


def is_synthetic(snapshot: Snapshot) -> bool:
    return any(
        (batch.opening.actor, batch.opening.reason) == (ACTOR, REASON) for batch in snapshot.batches[:1]
    )


def synthetic_notices(proposal: Proposal) -> list[str]:
    if not (proposal.added.total() and is_synthetic(proposal.snapshot)):
        return []
    notice = phrase(
        "This ledger holds the demo's synthetic data, and these rows join it. For your own figures, "
        "start another: peaje init --ledger mine.db"
    )
    return [notice]
