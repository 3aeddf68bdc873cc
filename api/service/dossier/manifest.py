"""The list of a dossier's files with their hashes, and the note that vouches for that list."""

from datetime import datetime
from hashlib import sha256

from ledger.immutable import immutable
from ledger.proofs.notes import Note

KIND = "peaje-dossier"
FORMAT = 1
MAX_BYTES = 4 * 2**30
"""The most that a dossier's files hold in all, unpacked."""

MANIFEST = "manifest.json"
SIGNATURE = "manifest.note"
REPORT = "report.html"
WORKBOOK = "audit.xlsx"
FINDINGS = "findings.json"
CHECKLIST = "closing.json"
LOG = "log.jsonl"
CHECKPOINT = "checkpoint.txt"
SOURCES = "sources/"
ALWAYS = (REPORT, WORKBOOK, FINDINGS, CHECKLIST, LOG, CHECKPOINT)


@immutable(kw_only=True)
class Manifest:
    """`key` is the verifier key of its signer, and `files` has the SHA-256 of each file by its name."""

    kind: str
    format: int
    year: int
    position: int
    root: str
    made_by: str
    made_at: datetime
    key: str | None
    files: dict[str, str]


def note_for(manifest: bytes) -> Note:
    """It has two lines, so that its signature can never pass for a checkpoint's."""
    return Note(f"{KIND}\n{sha256(manifest).hexdigest()}\n")
