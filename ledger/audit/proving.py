"""Proofs about a stored log. Hashes are in hexadecimal."""

from ledger.codec import leaf, leaves
from ledger.errors import Damaged, NotFound
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.paths import consistency_spans, inclusion_spans, proves_consistency, proves_inclusion
from ledger.proofs.tree import Tree, leaf_hash
from ledger.storage.log import Log


@immutable
class InclusionProof:
    """That an event, as stored, is leaf `position - 1` of the tree with this size and root."""

    position: int
    topic: str
    state: str
    leaf_hash: str
    size: int
    root: str
    path: tuple[str, ...]


@immutable
class ConsistencyProof:
    """That the tree with this size and root begins with the old one."""

    old_size: int
    old_root: str
    size: int
    root: str
    path: tuple[str, ...]


def prove_inclusion(log: Log, position: int, tree: Tree) -> InclusionProof:
    _require_position(position, tree)
    [[row]] = log.pages(position - 1, position)
    digest = leaf_hash(leaf(row))
    path = [_root(log, span) for span in inclusion_spans(position - 1, tree.size)]
    _require_sound(proves_inclusion(digest, position - 1, tree.size, path, tree.root))
    state = row[2].decode(errors="replace")
    return InclusionProof(position, row[1], state, digest.hex(), tree.size, tree.root.hex(), _hex(path))


def prove_consistency(log: Log, old_size: int, tree: Tree) -> ConsistencyProof:
    _require_position(old_size, tree)
    old_root = _root(log, range(old_size))
    path = [_root(log, span) for span in consistency_spans(old_size, tree.size)]
    _require_sound(proves_consistency(old_size, old_root, tree.size, path, tree.root))
    return ConsistencyProof(old_size, old_root.hex(), tree.size, tree.root.hex(), _hex(path))


def _root(log: Log, span: range) -> bytes:
    tree = Tree()
    for page in log.pages(span.start, span.stop):
        tree.extend(leaves(page))
    return tree.root


def _hex(path: list[bytes]) -> tuple[str, ...]:
    return tuple(digest.hex() for digest in path)


def _require_position(position: int, tree: Tree) -> None:
    if not 1 <= position <= tree.size:
        raise NotFound(
            phrase("There is no event {position}: the log ends at {size}.", position=position, size=tree.size)
        )


def _require_sound(proved: bool) -> None:
    if not proved:
        raise Damaged(phrase("The stored events do not give the recorded root; run verify."))
