"""Inclusion and consistency proofs, after RFC 6962, §2.1.1 and §2.1.2.

A proof is the roots of a few spans of leaves, from the bottom of the tree upwards. Which spans
depends on the sizes alone, so making a proof and checking one both start from the same list.
"""

from collections.abc import Sequence

from ledger.proofs.tree import node_hash

HASH_BYTES = 32


def _halves(span: range) -> tuple[range, range]:
    """Split after the largest power of two that leaves something on the right."""
    middle = span.start + (1 << (span.stop - span.start - 1).bit_length() - 1)
    return range(span.start, middle), range(middle, span.stop)


def inclusion_spans(index: int, size: int) -> list[range]:
    """The siblings on the way from the leaf at `index`, counted from zero, to the root."""
    span, siblings = range(size), []
    while span.stop - span.start > 1:
        left, right = _halves(span)
        span, sibling = (left, right) if index < left.stop else (right, left)
        siblings.append(sibling)
    return siblings[::-1]


def consistency_spans(old_size: int, size: int) -> list[range]:
    """The subtree that ends the old tree, unless it is the whole of it, and then its siblings."""
    span, siblings = range(size), []
    while span.stop != old_size:
        left, right = _halves(span)
        span, sibling = (left, right) if old_size <= left.stop else (right, left)
        siblings.append(sibling)
    return ([span] if span.start else []) + siblings[::-1]


def proves_inclusion(leaf_hash: bytes, index: int, size: int, path: Sequence[bytes], root: bytes) -> bool:
    if not 0 <= index < size or not _fits([leaf_hash, *path], 1 + len(spans := inclusion_spans(index, size))):
        return False
    digest = leaf_hash
    for span, sibling in zip(spans, path, strict=True):
        digest = node_hash(sibling, digest) if span.start < index else node_hash(digest, sibling)
    return digest == root


def proves_consistency(old_size: int, old_root: bytes, size: int, path: Sequence[bytes], root: bytes) -> bool:
    """Whether the tree of `size` leaves begins with the old one. An empty old tree proves nothing."""
    if not 0 < old_size <= size or not _fits(path, len(spans := consistency_spans(old_size, size))):
        return False
    old = new = old_root
    for span, digest in zip(spans, path, strict=True):
        if span.stop == old_size:
            old = new = digest
        elif span.stop < old_size:
            old, new = node_hash(digest, old), node_hash(digest, new)
        else:
            new = node_hash(new, digest)
    return (old, new) == (old_root, root)


def _fits(hashes: Sequence[bytes], count: int) -> bool:
    return len(hashes) == count and all(len(digest) == HASH_BYTES for digest in hashes)
