import json
from base64 import b64decode
from hashlib import sha256

import pytest

from ledger.proofs.paths import consistency_spans, inclusion_spans, proves_consistency, proves_inclusion
from ledger.proofs.tree import Tree, leaf_hash

LEAVES = [b"leaf %d" % number for number in range(34)]


def root_of(leaves):
    tree = Tree()
    tree.extend(leaves)
    return tree.root


def path_of(leaves, spans):
    return [root_of(leaves[span.start : span.stop]) for span in spans]


def spoiled(path):
    """The path with each hash changed in turn, with one more, and with one fewer."""
    for index in range(len(path)):
        yield [*path[:index], bytes(32), *path[index + 1 :]]
        yield path[:index] + path[index + 1 :]
    yield [*path, bytes(32)]


def test_three_leaves_hash_as_the_rfc_defines():
    a, b, c = (sha256(b"\x00" + leaf).digest() for leaf in LEAVES[:3])
    assert root_of(LEAVES[:3]) == sha256(b"\x01" + sha256(b"\x01" + a + b).digest() + c).digest()


def test_a_tree_goes_on_from_its_peaks():
    tree = Tree()
    tree.extend(LEAVES[:13])
    resumed = Tree(13, tree.peaks)
    resumed.extend(LEAVES[13:])
    assert resumed.root == root_of(LEAVES)


def test_proofs_have_the_shapes_of_the_rfcs_seven_leaf_example():
    # RFC 6962, §2.1.3: the audit path of d3 is [c, g, l], and PROOF(3, D[7]) is [c, d, g, l].
    c, d, g, right = range(2, 3), range(3, 4), range(2), range(4, 7)
    assert inclusion_spans(3, 7) == [c, g, right]
    assert consistency_spans(3, 7) == [c, d, g, right]
    assert consistency_spans(4, 7) == [right]


@pytest.mark.parametrize("size", [1, 2, 3, 7, 8, 9, 21, 33])
def test_every_leaf_is_proved_by_its_path_and_by_no_other(size):
    root = root_of(LEAVES[:size])
    for index in range(size):
        digest, path = leaf_hash(LEAVES[index]), path_of(LEAVES, inclusion_spans(index, size))
        assert proves_inclusion(digest, index, size, path, root)
        assert not proves_inclusion(digest, index + 1, size, path, root)
        assert not any(proves_inclusion(digest, index, size, other, root) for other in spoiled(path))


@pytest.mark.parametrize("size", [1, 2, 3, 7, 8, 9, 21, 33])
def test_every_earlier_tree_is_proved_by_its_path_and_by_no_other(size):
    root = root_of(LEAVES[:size])
    for old in range(1, size + 1):
        old_root, path = root_of(LEAVES[:old]), path_of(LEAVES, consistency_spans(old, size))
        assert proves_consistency(old, old_root, size, path, root)
        assert not proves_consistency(old, bytes(32), size, path, root)
        assert not any(proves_consistency(old, old_root, size, other, root) for other in spoiled(path))


def cases(vectors, name):
    for case in json.loads((vectors / "rfc6962" / name).read_text()):
        hashes = {
            key: b64decode(value or "") for key, value in case.items() if key.startswith(("root", "leafH"))
        }
        yield case | hashes | {"proof": [b64decode(digest or "") for digest in case["proof"] or []]}


def test_the_published_roots(vectors):
    published = json.loads((vectors / "rfc6962" / "tree.json").read_text())
    leaves = [bytes.fromhex(leaf) for leaf in published["leaf_inputs_hex"]]
    assert [root_of(leaves[:size]).hex() for size in range(9)] == published["root_hashes_hex_by_size"]


def test_the_published_inclusion_cases(vectors):
    for case in cases(vectors, "inclusion.json"):
        proved = proves_inclusion(
            *(case[key] for key in ("leafHash", "leafIdx", "treeSize", "proof", "root"))
        )
        assert proved != case["wantErr"], case["file"]


def test_the_published_consistency_cases(vectors):
    for case in cases(vectors, "consistency.json"):
        proved = proves_consistency(*(case[key] for key in ("size1", "root1", "size2", "proof", "root2")))
        assert proved != case["wantErr"], case["file"]
