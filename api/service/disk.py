"""Files that the service reads and writes, with the system's errors put in our words."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex
from typing import BinaryIO

from ledger.errors import Conflict, NotFound, Refusal, StorageError
from ledger.phrases import phrase


@contextmanager
def reading(path: Path) -> Iterator[BinaryIO]:
    with _explained(path), path.open("rb") as file:
        yield file


def read_short_text(path: Path, limit_bytes: int) -> str:
    """A small text, in UTF-8 or in the UTF-16 that PowerShell's `>` writes."""
    with reading(path) as file:
        data = file.read(limit_bytes + 1)
    if len(data) > limit_bytes:
        raise Refusal(phrase("{file} is longer than {limit} bytes.", file=str(path), limit=limit_bytes))
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is whole and on disk."""
    with _explained(path):
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise Refusal(phrase("{file} is not a file.", file=str(path)))
        draft = target.with_name(f".peaje-{token_hex(8)}.partial")
        try:
            with draft.open("xb") as file:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def write_secret(path: Path, text: str) -> None:
    """Make a new file that only its owner can read."""
    with _explained(path):
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(text.encode())
        except OSError:
            path.unlink()
            raise


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        kinds = {FileNotFoundError: NotFound, FileExistsError: Conflict}
        message = phrase("{file}: {cause}.", file=str(path), cause=error.strerror)
        raise kinds.get(type(error), StorageError)(message) from error
