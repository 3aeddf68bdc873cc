"""From the paths that a person names to the files that are read."""

import os
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from api.files.intake import Upload
from api.files.reading.formats import has_table_suffix
from api.files.reading.limits import MAX_FILE_BYTES, MAX_FILES
from ledger.errors import Problem, Refusal
from ledger.phrases import phrase

_LITTER = {"thumbs.db", "desktop.ini", "__macosx"}


def gather(paths: Iterable[str | os.PathLike[str]]) -> list[Upload]:
    """The files named and those in the folders named, each once, without lock files or hidden ones."""
    found: dict[str, tuple[Path, str, bool]] = {}
    try:
        for path in map(Path, paths):
            if path.is_dir():
                for file in islice(_walk(path), MAX_FILES + 1):
                    found.setdefault(os.path.realpath(file), (file, file.relative_to(path).as_posix(), True))
            elif not path.name.startswith("~$"):
                found[os.path.realpath(path)] = (path, path.name, False)
        if len(found) > MAX_FILES:
            raise Refusal(phrase("An import takes at most {limit} files.", limit=MAX_FILES))
        return _load(list(found.values()))
    except OSError as error:
        problem = Problem(error.strerror or str(error), file=_printable(str(error.filename)))
        raise Refusal(phrase("A file cannot be opened."), [problem]) from None


def _walk(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith((".", "~$")) or path.name.lower() in _LITTER:
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _walk(path)
        else:
            yield path


def _load(files: list[tuple[Path, str, bool]]) -> list[Upload]:
    names = [name for _, name, _ in files]
    uploads = []
    for path, name, in_folder in files:
        content = b""
        if not in_folder or (has_table_suffix(name) and not path.is_fifo()):
            with path.open("rb") as file:
                # One byte past the limit is enough for the reader to refuse it.
                content = file.read(MAX_FILE_BYTES + 1)
        label = name if names.count(name) == 1 else path.as_posix()
        uploads.append(Upload(_printable(label), content, in_folder))
    return uploads


def _printable(name: str) -> str:
    return "".join(character if character.isprintable() else "\ufffd" for character in name)
