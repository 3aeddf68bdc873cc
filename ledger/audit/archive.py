"""A whole log as JSON Lines: a header with its size and root, then each event exactly as stored."""

import json
from codecs import BOM_UTF8
from collections.abc import Iterator
from typing import BinaryIO

from pydantic_core._pydantic_core import from_json

from ledger.audit.replay import Page, Replay
from ledger.batches import FORMAT
from ledger.codec import Stored
from ledger.errors import Conflict, Damaged, Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.proofs.tree import Tree
from ledger.storage.cache import Projector
from ledger.storage.log import PAGE_SIZE, Log
from ledger.storage.store import Store

KIND = "peaje-log"
MAX_LINE_BYTES = 64 * 2**20


@immutable
class Head:
    """A log's last position, and its root there in hexadecimal."""

    position: int
    root: str

    @classmethod
    def of(cls, tree: Tree) -> "Head":
        return cls(tree.size, tree.root.hex())


def archive_lines(log: Log, head: Head) -> Iterator[str]:
    """The lines, in ASCII. They are checked on the way out, so that a backup is known to restore."""
    header = {"kind": KIND, "format": FORMAT, "size": head.position, "root": head.root}
    yield json.dumps(header, separators=(",", ":")) + "\n"
    quoted = json.JSONEncoder().encode
    for page in Replay().check(log.pages(0, head.position)):
        for position, topic, state in page.rows:
            yield f'{{"position":{position},"topic":{quoted(topic)},"state":{quoted(state.decode())}}}\n'


def continues(log: Log, new: BinaryIO, old: BinaryIO) -> bool:
    """Whether an old file is an export of this log, and a new export holds all that it does."""
    try:
        before, after = _read_header(old), _read_header(new)
        if before.position > after.position or before != Head.of(log.tree(before.position)):
            return False
    except (Refusal, Damaged):
        return False
    return all(chunk == new.read(len(chunk)) for chunk in iter(lambda: old.read(2**20), b""))


def read_archive(file: BinaryIO) -> Iterator[Page]:
    """The pages of an export. Only when they run out with no error is the file known to be whole."""
    head, replay = _read_header(file), Replay()
    yield from replay.check(_read_rows(file, head.position))
    if file.read(MAX_LINE_BYTES).strip():
        raise Damaged(phrase("The file goes on past the {size} events in its header.", size=head.position))
    if Head.of(replay.tree) != head:
        raise Damaged(phrase("The file's events do not give the root in its header."))


def restore(store: Store, file: BinaryIO) -> Head:
    """Load an export into an empty ledger, whole or not at all."""
    with store.database.writing():
        if position := store.snapshot().position:
            raise Conflict(
                phrase(
                    "{ledger} already holds {count} events; restore into a new or empty ledger.",
                    ledger=store.database.name,
                    count=position,
                )
            )
        projector = Projector(store.log)
        for page in read_archive(file):
            store.log.recorder.insert_rows(page.rows)
            store.cache.add(projector.project(page.entries))
        return Head.of(store.log.tree())


def _read_header(file: BinaryIO) -> Head:
    match _parse(file.readline(1000).removeprefix(BOM_UTF8)):
        case {"kind": kind, "format": int(version)} if kind == KIND and version > FORMAT:
            raise Refusal(phrase("The file has format {format}, which needs a newer peaje.", format=version))
        case {"kind": kind, "format": 1, "size": int(size), "root": str(root)} if kind == KIND and size >= 0:
            return Head(size, root)
    raise Refusal(phrase("The file is not a log written by peaje export."))


def _read_rows(file: BinaryIO, size: int) -> Iterator[list[Stored]]:
    page: list[Stored] = []
    for position in range(1, size + 1):
        line = file.readline(MAX_LINE_BYTES)
        match _parse(line):
            case {"position": found, "topic": str(topic), "state": str(state), **rest} if (
                found == position and not rest
            ):
                page.append((position, topic, state.encode()))
            case _:
                # The rows before it go first, so that the blame falls on the right batch.
                if page:
                    yield page
                raise Damaged(_bad_line(line, position, size))
        if len(page) == PAGE_SIZE or position == size:
            yield page
            page = []


def _bad_line(line: bytes, position: int, size: int) -> str:
    if line.endswith(b"\n"):
        return phrase("Line {line} is not event {position}.", line=position + 1, position=position)
    return phrase(
        "The file is cut short: it has {count} of its {size} events.", count=position - 1, size=size
    )


def _parse(line: bytes) -> object:
    try:
        return from_json(line, cache_strings="keys")
    except ValueError:
        return None
