"""The Merkle tree of RFC 6962, §2.1, grown one leaf at a time."""

from collections.abc import Iterable
from hashlib import sha256

EMPTY_ROOT = sha256().digest()


def leaf_hash(data: bytes) -> bytes:
    return sha256(b"\x00" + data).digest()


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\x01" + left + right).digest()


class Tree:
    """A tree known by its peaks: the roots of its perfect subtrees, largest first."""

    def __init__(self, size: int = 0, peaks: Iterable[bytes] = ()) -> None:
        self.size = size
        self.peaks = list(peaks)
        if len(self.peaks) != size.bit_count():
            raise ValueError(f"a tree of {size} leaves has {size.bit_count()} peaks")

    def extend(self, leaves: Iterable[bytes]) -> None:
        size, peaks = self.size, self.peaks
        for data in leaves:
            digest = leaf_hash(data)
            # Like a binary counter: each trailing one is a subtree of the same height to merge with.
            carry = size
            while carry & 1:
                digest = node_hash(peaks.pop(), digest)
                carry >>= 1
            peaks.append(digest)
            size += 1
        self.size = size

    @property
    def root(self) -> bytes:
        if not self.peaks:
            return EMPTY_ROOT
        digest = self.peaks[-1]
        for peak in reversed(self.peaks[:-1]):
            digest = node_hash(peak, digest)
        return digest
