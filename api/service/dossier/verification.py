"""What verifying a dossier finds."""

from datetime import datetime

from ledger.audit.verification import Verification
from ledger.immutable import immutable


@immutable(kw_only=True)
class DossierVerification(Verification):
    """`signed_by` is there only if the caller's own key signed it. `manifest` is the manifest's SHA-256."""

    year: int | None = None
    made_by: str | None = None
    made_at: datetime | None = None
    files: int = 0
    manifest: str | None = None
    proves: str | None = None
    """In words, what this verification shows and what it cannot."""
