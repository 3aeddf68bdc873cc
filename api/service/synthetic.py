"""How the demo's ledger is told from a real one."""

from ledger.snapshot import Snapshot

ACTOR = "demo"
REASON = "Synthetic data for the demo"


def is_synthetic(snapshot: Snapshot) -> bool:
    return any(
        (batch.opening.actor, batch.opening.reason) == (ACTOR, REASON) for batch in snapshot.batches[:1]
    )
