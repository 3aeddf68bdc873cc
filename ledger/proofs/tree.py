"""The Merkle tree of RFC 6962, §2.1, grown a page of leaves at a time."""

from collections.abc import Iterable
from hashlib import sha256
from operator import add

EMPTY_ROOT = sha256().digest()


def leaf_hash(data: bytes) -> bytes:
    return sha256(b"\x00" + data).digest()


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\x01" + left + right).digest()


def _hashes(prefix: bytes, contents: Iterable[bytes]) -> list[bytes]:
    """Copying a hash that has begun is quicker than beginning another."""
    begun, digests = sha256(prefix).copy, []
    for content in contents:
        each = begun()
        each.update(content)
        digests.append(each.digest())
    return digests


class Tree:
    """A tree known by its peaks: the roots of its perfect subtrees, largest first."""

    def __init__(self, size: int = 0, peaks: Iterable[bytes] = ()) -> None:
        self.size = size
        self.peaks = list(peaks)
        if len(self.peaks) != size.bit_count():
            raise ValueError(f"a tree of {size} leaves has {size.bit_count()} peaks")

    def extend(self, leaves: Iterable[bytes]) -> None:
        level, before = _hashes(b"\x00", leaves), self.size
        self.size += len(level)
        unpaired = []
        # Like binary addition: each height takes in the old peak of that height, pairs off, and carries.
        while level:
            if before & 1:
                level.insert(0, self.peaks.pop())
            if len(level) & 1:
                unpaired.append(level.pop())
            level, before = _hashes(b"\x01", map(add, level[::2], level[1::2])), before >> 1
        self.peaks += reversed(unpaired)

    @property
    def root(self) -> bytes:
        if not self.peaks:
            return EMPTY_ROOT
        digest = self.peaks[-1]
        for peak in reversed(self.peaks[:-1]):
            digest = node_hash(peak, digest)
        return digest
