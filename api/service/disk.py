"""Files that the service reads and writes, with the system's errors put in our words."""

import os
from collections.abc import Callable, Iterable, Iterator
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
    with _drafting(path) as (draft, target):
        with _writing(draft, target) as file:
            yield file
        draft.replace(target)


def write_keeping_old(
    path: Path, chunks: Iterable[bytes], supersedes: Callable[[BinaryIO, BinaryIO], bool]
) -> Path | None:
    """Write a file whole. Unless `supersedes(new, old)`, the old one gets another name, which it returns."""
    with _drafting(path) as (draft, target):
        with _writing(draft, target) as file:
            file.writelines(chunks)
        kept = None
        if target.exists() and target.stat().st_size:
            with draft.open("rb") as new, target.open("rb") as old:
                is_superseded = supersedes(new, old)
            kept = None if is_superseded else _set_aside(target)
        draft.replace(target)
    return kept


def _set_aside(path: Path) -> Path:
    number = 1
    while True:
        other = path.with_name(f"{path.stem}.old-{number}{path.suffix}")
        try:
            other.touch(exist_ok=False)
        except FileExistsError:
            number += 1
        else:
            return path.replace(other)


@contextmanager
def _drafting(path: Path) -> Iterator[tuple[Path, Path]]:
    """A name for a draft, beside the file that `path` leads to, and that file."""
    with _explained(path):
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise Refusal(phrase("{file} is not a file.", file=str(path)))
        draft = target.with_name(f".peaje-{token_hex(8)}.partial")
        try:
            yield draft, target
        finally:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def _writing(draft: Path, target: Path) -> Iterator[BinaryIO]:
    with draft.open("xb") as file:
        if target.exists():
            draft.chmod(target.stat().st_mode)
        yield file
        file.flush()
        os.fsync(file.fileno())


def make_folder(path: Path) -> None:
    with _explained(path):
        path.mkdir(exist_ok=True)


def files_in(folder: Path) -> list[Path]:
    """The files in a folder, and in the folders within it."""
    with _explained(folder):
        if not folder.is_dir():
            raise NotFound(phrase("There is no folder {folder}.", folder=str(folder)))
        return sorted(path for path in folder.rglob("*") if path.is_file())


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
