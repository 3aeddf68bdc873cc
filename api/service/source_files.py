"""The files behind the facts: one by an event's position, or all of them to a folder and back."""

import re
from collections.abc import Iterator
from dataclasses import field
from hashlib import file_digest
from io import BufferedReader
from pathlib import Path
from typing import cast

from api.service.disk import files_in, make_folder, reading, replacing
from api.service.log import event_at
from ledger.errors import Damaged, NotFound, ReadOnly
from ledger.immutable import immutable
from ledger.phrases import phrase
from ledger.snapshot import Snapshot
from ledger.storage.store import Store


@immutable
class SourceFile:
    """The file that an event was read from, and the event's place in it."""

    file: str
    sha256: str
    sheet: str | None
    row: int | None
    content: bytes = field(repr=False)


@immutable
class NamedFile:
    """A file that the log names. One that is not kept has no size."""

    file: str
    sha256: str
    size: int | None


def source_at(store: Store, snapshot: Snapshot, position: int) -> SourceFile:
    entry, batch = event_at(snapshot, position), snapshot.batch_of(position)
    if batch is None or entry.source is None:
        raise NotFound(phrase("Event {position} was not read from a file.", position=position))
    if not 0 <= entry.source < len(batch.opening.sources):
        raise Damaged(phrase("Event {position} cannot be read; run verify.", position=position))
    source = batch.opening.sources[entry.source]
    try:
        content = store.files.get(source.sha256)
    except NotFound:
        message = phrase(
            "Event {position} was read from {file}, which the ledger does not keep. "
            "Import that same file again to add it.",
            position=position,
            file=source.file,
        )
        raise NotFound(message) from None
    return SourceFile(source.file, source.sha256, source.sheet, entry.row, content)


def named_files(store: Store, snapshot: Snapshot) -> list[NamedFile]:
    sizes = store.files.sizes()
    return [NamedFile(each.file, digest, sizes.get(digest)) for digest, each in snapshot.sources.items()]


def export_files(store: Store, snapshot: Snapshot, folder: Path) -> list[NamedFile]:
    make_folder(folder)
    files = named_files(store, snapshot)
    for each in files:
        if each.size is not None:
            path = folder / _backup_name(each)
            if not (path.is_file() and _digest(path) == each.sha256):
                with replacing(path) as file:
                    file.writelines(store.files.parts(each.sha256))
    return files


def restore_files(store: Store, folder: Path) -> list[NamedFile]:
    lacking = {each.sha256 for each in named_files(store, store.snapshot()) if each.size is None}
    for warning in store.keep_files(_contents(files_in(folder), lacking)):
        raise ReadOnly(warning)
    return named_files(store, store.snapshot())


def _backup_name(named: NamedFile) -> str:
    """Of the name in the log, which anyone may have chosen, only a plain extension reaches the disk."""
    extension = re.search(r"\.[A-Za-z0-9]{1,8}\Z", named.file)
    return named.sha256 + (extension[0].lower() if extension else "")


def _contents(paths: list[Path], wanted: set[str]) -> Iterator[bytes]:
    for path in paths:
        if _digest(path) in wanted:
            with reading(path) as file:
                yield file.read()


def _digest(path: Path) -> str:
    with reading(path) as file:
        return file_digest(cast(BufferedReader, file), "sha256").hexdigest()
