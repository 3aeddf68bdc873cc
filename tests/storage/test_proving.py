import pytest

from api.service.evidence import Evidence
from ledger.errors import Damaged, NotFound
from ledger.proofs.paths import proves_consistency, proves_inclusion
from ledger.proofs.tree import leaf_hash
from tests.storage.ledgers import replacing, tamper


def hashes(proof):
    return [bytes.fromhex(digest) for digest in proof.path], bytes.fromhex(proof.root)


@pytest.mark.parametrize(("as_of", "size"), [(None, 14), (10, 8)])
def test_every_event_is_proved_against_the_checkpoint(store, as_of, size):
    evidence = Evidence(store)
    for position in range(1, size + 1):
        proof = evidence.proof(position, as_of)
        digest = leaf_hash(f"{position}\n{proof.topic}\n{proof.state}".encode())
        assert (proof.root, proof.leaf_hash) == (evidence.checkpoint(as_of=as_of).root, digest.hex())
        assert proves_inclusion(digest, position - 1, size, *hashes(proof))


def test_every_earlier_checkpoint_is_proved_to_lead_to_this_one(store):
    evidence = Evidence(store)
    for size in (3, 8, 11, 14):
        proof, old = evidence.consistency(size), evidence.checkpoint(as_of=size)
        assert (proof.old_root, proof.root) == (old.root, evidence.checkpoint().root)
        assert proves_consistency(size, bytes.fromhex(old.root), 14, *hashes(proof))


def test_there_is_no_proof_outside_the_log(store):
    for prove in (Evidence(store).proof, Evidence(store).consistency):
        for position in (-1, 0, 15, 10**30):
            with pytest.raises(NotFound):
                prove(position)


def test_an_altered_log_gives_no_proof(store, location):
    tamper(location, replacing(location, 7, "300.5", "300.6"))
    for prove in (Evidence(store).proof, Evidence(store).consistency):
        with pytest.raises(Damaged):
            prove(3)
