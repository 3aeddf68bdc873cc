"""A tree's size and root as a short text to keep elsewhere, after c2sp.org/tlog-checkpoint."""

import re
from typing import Self

from ledger.errors import Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.notes import Note, from_base64, to_base64
from ledger.proofs.paths import HASH_BYTES

_BODY = re.compile(r"(?P<origin>.+)\n(?P<size>0|[1-9][0-9]{0,18})\n(?P<root>.+)\n(.+\n)*")


@immutable
class Checkpoint:
    origin: str
    size: int
    root: bytes

    @classmethod
    def of(cls, note: Note) -> Self:
        """Read a note's text. Lines past the third are extensions, which mean nothing here."""
        match = _BODY.fullmatch(note.text)
        if not match or len(root := from_base64(match["root"])) != HASH_BYTES:
            raise Refusal(phrase("That is not a checkpoint: an origin, a size and a root, one to a line."))
        return cls(match["origin"], int(match["size"]), root)

    @property
    def note(self) -> Note:
        return Note(f"{self.origin}\n{self.size}\n{to_base64(self.root)}\n")
