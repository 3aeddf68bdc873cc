from dataclasses import replace

import pytest

from ledger.errors import Refusal
from ledger.proofs.checkpoints import Checkpoint
from ledger.proofs.notes import Note, Signer, Verifier

SIGNER = Signer("example.org/peaje", bytes(range(32)))
CHECKPOINT = Checkpoint("example.org/peaje", 412, bytes(32))
ROOT = "A" * 43 + "="


def test_a_checkpoint_is_three_lines():
    assert str(CHECKPOINT.note) == f"example.org/peaje\n412\n{ROOT}\n"


def test_a_signed_checkpoint_and_its_keys_survive_being_written():
    note = Note.parse(str(Signer.parse(SIGNER.reveal()).sign(CHECKPOINT.note)))
    assert Checkpoint.of(note) == CHECKPOINT
    assert Verifier.parse(f"{SIGNER.verifier}\n").signed(note)


def test_a_signature_holds_for_one_text_and_one_key():
    note = SIGNER.sign(CHECKPOINT.note)
    assert not SIGNER.verifier.signed(replace(note, text=note.text.replace("412", "411")))
    assert not Signer.generate(SIGNER.name).verifier.signed(note)
    assert not SIGNER.verifier.signed(CHECKPOINT.note)


def test_a_witness_may_add_its_signature():
    witness = Signer.generate("witness")
    note = witness.sign(SIGNER.sign(CHECKPOINT.note))
    assert SIGNER.verifier.signed(note) and witness.verifier.signed(note)


def test_extension_lines_are_allowed():
    assert Checkpoint.of(Note.parse(f"{CHECKPOINT.note}more\n")) == CHECKPOINT


@pytest.mark.parametrize(
    "text",
    [
        "",
        f"o\n412\n{ROOT}",
        f"\n412\n{ROOT}\n",
        f"o\n0412\n{ROOT}\n",
        f"o\n-1\n{ROOT}\n",
        f"o\n٤\n{ROOT}\n",
        f"o\n{'9' * 5000}\n{ROOT}\n",
        "o\n412\nAAAA\n",
        f"o\n412\n{'A' * 42}B=\n",
        f"o\x1b\n412\n{ROOT}\n",
        f"o\n412\n{ROOT}\n\n- o AAAAAAAA\n",
        f"o\n412\n{ROOT}\n\n— o AAAA\n",
    ],
    ids=lambda text: repr(text[:12]),
)
def test_a_malformed_checkpoint_is_refused(text):
    with pytest.raises(Refusal):
        Checkpoint.of(Note.parse(text))


@pytest.mark.parametrize("name", ["", "two words", "a+b", "a\nb", "a\u00a0b", "x" * 201])
def test_a_key_needs_a_plain_name(name):
    with pytest.raises(Refusal):
        Signer.generate(name)


def test_a_mistyped_or_mistaken_key_is_refused_without_being_shown():
    for parse, text in [
        (Verifier.parse, SIGNER.reveal()),
        (Verifier.parse, str(SIGNER.verifier).replace("example", "exemple")),
        (Signer.parse, str(SIGNER.verifier)),
        (Signer.parse, SIGNER.reveal()[:-2]),
    ]:
        with pytest.raises(Refusal) as refusal:
            parse(text)
        assert text[-30:] not in str(refusal.value)
    assert "seed" not in repr(SIGNER)


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("c2sp/example.vkey", "c2sp/example.note"),
        ("go-note/PeterNeumann.vkey", "go-note/one-signature.note"),
        ("go-note/PeterNeumann.vkey", "go-note/two-signatures.note"),
    ],
)
def test_the_published_signatures(vectors, key, name):
    verifier, text = Verifier.parse((vectors / key).read_text()), (vectors / name).read_text("utf-8")
    assert str(Note.parse(text)) == text
    assert verifier.signed(Note.parse(text))
    assert not verifier.signed(Note.parse("x" + text))


def test_the_published_formats(vectors):
    checkpoint = Checkpoint.of(Note.parse((vectors / "c2sp/format-only.checkpoint").read_text("utf-8")))
    assert (checkpoint.origin, checkpoint.size) == ("example.com/behind-the-sofa", 20852163)
    note = Note.parse((vectors / "c2sp/format-only-blank-line.note").read_text("utf-8"))
    assert ("\n\n" in note.text, len(note.signatures)) == (True, 1)
