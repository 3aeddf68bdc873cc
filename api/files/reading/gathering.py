"""From the paths that a person names to the files that are read."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from api.files.intake import Upload
from api.files.reading.formats import has_table_suffix
from api.files.reading.limits import MAX_FILE_BYTES, MAX_FILES
from api.files.reading.sizes import size_problems
from ledger.errors import Problem, Refusal
from ledger.phrases import phrase

_LITTER = {"thumbs.db", "desktop.ini", "__macosx"}
_INVOICE_SUFFIXES = (".xml", ".zip")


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
    names = Counter(name for _, name, _ in files)
    labels = {path: _printable(name if names[name] == 1 else path.as_posix()) for path, name, _ in files}
    sizes = {
        path: path.stat().st_size for path, _, in_folder in files if not in_folder or _may_hold_facts(path)
    }
    _refuse_large(sizes, labels)
    contents = {}
    for path, size in sizes.items():
        with path.open("rb") as file:
            # A pipe has no size until it is read, and one byte past the limit is enough to refuse it.
            contents[path] = file.read() if path.is_file() else file.read(MAX_FILE_BYTES + 1)
        if len(contents[path]) > size:
            sizes[path] = len(contents[path])
            _refuse_large(sizes, labels)
    return [Upload(labels[path], contents.get(path, b""), in_folder) for path, _, in_folder in files]


def _may_hold_facts(path: Path) -> bool:
    return (
        has_table_suffix(path.name) or path.name.lower().endswith(_INVOICE_SUFFIXES)
    ) and not path.is_fifo()


def _refuse_large(sizes: dict[Path, int], labels: dict[Path, str]) -> None:
    if problems := list(size_problems([(labels[path], size) for path, size in sizes.items()])):
        raise Refusal(phrase("The import is too large."), problems)


def _printable(name: str) -> str:
    return "".join(character if character.isprintable() else "\ufffd" for character in name)
