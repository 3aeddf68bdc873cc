"""Signed notes and their Ed25519 keys, in the formats of c2sp.org/signed-note."""

import re
from base64 import b64decode, b64encode
from dataclasses import field
from hashlib import sha256
from secrets import token_bytes
from typing import NamedTuple, Self

from ledger.errors import Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase

MAX_NOTE_BYTES = 100_000
MAX_NAME_LENGTH = 200

_ED25519 = b"\x01"
_PRIVATE = "PRIVATE+KEY+"
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\ud800-\udfff]")
_SIGNATURE = re.compile(r"— ([^\s+]+) (\S+)")


def to_base64(data: bytes) -> str:
    return b64encode(data).decode()


def from_base64(text: str) -> bytes:
    """The bytes that `text` spells, or none unless it is their one standard spelling."""
    try:
        data = b64decode(text, validate=True)
    except ValueError:
        return b""
    return data if to_base64(data) == text else b""


def is_name(text: str) -> bool:
    return 0 < len(text) <= MAX_NAME_LENGTH and text.isprintable() and not {" ", "+"} & set(text)


class Signature(NamedTuple):
    name: str
    key_id: bytes
    value: bytes

    def __str__(self) -> str:
        return f"— {self.name} {to_base64(self.key_id + self.value)}\n"


@immutable
class Note:
    """A text that ends with a newline, and its signatures, if any."""

    text: str
    signatures: tuple[Signature, ...] = ()

    @classmethod
    def parse(cls, written: str) -> Self:
        if len(written) > MAX_NOTE_BYTES or _CONTROL.search(written) or not written.endswith("\n"):
            raise Refusal(phrase("A note is a short plain text that ends with a newline."))
        text, blank_line, block = written.rpartition("\n\n")
        if not blank_line:
            return cls(written)
        return cls(text + "\n", tuple(map(_signature, block[:-1].split("\n"))))

    def __str__(self) -> str:
        return self.text + ("\n" if self.signatures else "") + "".join(map(str, self.signatures))


def _signature(line: str) -> Signature:
    match = _SIGNATURE.fullmatch(line)
    if not match or len(data := from_base64(match[2])) <= 4:
        raise Refusal(phrase("What follows the note's blank line is not a signature."))
    return Signature(match[1], data[:4], data[4:])


@immutable
class Verifier:
    """A public key, written `NAME+ID+KEY`."""

    name: str
    public: bytes

    @classmethod
    def parse(cls, written: str) -> Self:
        if (parts := _key_parts(written.strip())) and str(key := cls(*parts)) == written.strip():
            return key
        raise Refusal(phrase("That is not a verifier key, the NAME+ID+KEY that peaje keygen prints."))

    @property
    def key_id(self) -> bytes:
        return sha256(self.name.encode() + b"\n" + _ED25519 + self.public).digest()[:4]

    def __str__(self) -> str:
        return f"{self.name}+{self.key_id.hex()}+{to_base64(_ED25519 + self.public)}"

    def signed(self, note: Note) -> bool:
        """Whether the note has a signature by this key, and no false one. Other keys' are ignored."""
        from cryptography.exceptions import InvalidSignature
        from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

        own = [value for name, key_id, value in note.signatures if (name, key_id) == (self.name, self.key_id)]
        try:
            for value in own:
                Ed25519PublicKey.from_public_bytes(self.public).verify(value, note.text.encode())
        except InvalidSignature:
            return False
        return bool(own)


@immutable
class Signer:
    """A private key. Only `reveal` shows it."""

    name: str
    seed: bytes = field(repr=False)

    @classmethod
    def generate(cls, name: str) -> Self:
        if not is_name(name):
            raise Refusal(phrase("A key's name is short and has no space and no +, like example.org/peaje."))
        return cls(name, token_bytes(32))

    @classmethod
    def parse(cls, written: str) -> Self:
        parts = _key_parts(written.strip().removeprefix(_PRIVATE))
        if parts and (key := cls(*parts)).reveal() == written.strip():
            return key
        raise Refusal(phrase("That is not a private key as peaje keygen writes them."))

    def reveal(self) -> str:
        return f"{_PRIVATE}{self.name}+{self.verifier.key_id.hex()}+{to_base64(_ED25519 + self.seed)}"

    @property
    def verifier(self) -> Verifier:
        from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

        return Verifier(
            self.name, Ed25519PrivateKey.from_private_bytes(self.seed).public_key().public_bytes_raw()
        )

    def sign(self, note: Note) -> Note:
        from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

        value = Ed25519PrivateKey.from_private_bytes(self.seed).sign(note.text.encode())
        return Note(note.text, (*note.signatures, Signature(self.name, self.verifier.key_id, value)))


def _key_parts(written: str) -> tuple[str, bytes] | None:
    """A key's name and its 32 bytes. The caller checks the rest by writing the key out again."""
    name, _, rest = written.partition("+")
    key = from_base64(rest.partition("+")[2])[1:]
    return (name, key) if is_name(name) and len(key) == 32 else None
