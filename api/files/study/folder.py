"""A study's folder: which file is which table, and the hash that names them all."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from hashlib import sha256
from pathlib import Path
from typing import Any

from api.files.reading import ReadOptions, Upload, gather, read_rows
from api.files.reading.formats import has_table_suffix
from api.files.reading.limits import MEGABYTE
from api.files.reading.values.words import fold
from api.files.study.grid_json import read_json_grid
from api.files.study.grid_matpower import read_matpower_grid
from api.files.study.grid_tables import read_table_grid, table_named
from ledger.errors import NotFound, Problem, Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.network.grid import Grid
from projections.network.inputs import Case, Element, Energy, Exchange, Plant, Settings

MAX_FILE_BYTES = 20 * MEGABYTE

_ROWS = {"study": Settings, "elements": Element, "plants": Plant, "chronicles": Energy, "exchanges": Exchange}
_SPANISH = {
    "estudio": "study",
    "red": "grid",
    "elementos": "elements",
    "centrales": "plants",
    "cronicas": "chronicles",
    "intercambios": "exchanges",
}
_PARTS = _SPANISH | {part: part for part in _SPANISH.values()}
_GRID_READERS: Mapping[str, Callable[[Upload], Grid]] = {".json": read_json_grid, ".m": read_matpower_grid}


@immutable
class Folder:
    case: Case
    digests: Mapping[str, str]
    """The SHA-256 of each file that was read, by its name within the folder."""
    notices: tuple[str, ...]

    @property
    def input_hash(self) -> str:
        """The SHA-256 of what `sha256sum` prints for those files, in order of name."""
        listing = "".join(f"{digest}  {name}\n" for name, digest in sorted(self.digests.items()))
        return sha256(listing.encode()).hexdigest()


def read_folder(folder: Path, options: ReadOptions | None = None) -> Folder:
    options, notices = options or ReadOptions(), list[str]()
    try:
        if not folder.is_dir():
            raise NotFound(phrase("There is no folder {folder!r}.", folder=str(folder)))
        paths = _parts(folder, notices)
        uploads = {part: _uploads(folder, path, notices) for part, path in paths.items()}
    except OSError as error:
        raise Refusal(
            phrase(
                "{filename!r} cannot be opened: {cause}.",
                filename=str(error.filename),
                cause=error.strerror,
            )
        ) from None
    read: dict[str, Any] = {}
    problems: list[Problem] = []
    for part, files in uploads.items():
        try:
            read[part] = _grid(files, options) if part == "grid" else _rows(part, files[0], options, notices)
        except Refusal as refusal:
            problems += refusal.problems or [Problem(refusal.message, paths[part].name)]
    if problems:
        raise Refusal(phrase("The study's folder cannot be read."), problems)
    case = Case(
        settings=read["study"][0],
        grid=read["grid"],
        elements=read["elements"],
        plants=read["plants"],
        energies=read["chronicles"],
        exchanges=read.get("exchanges", ()),
    )
    digests = {file.name: sha256(file.content).hexdigest() for files in uploads.values() for file in files}
    return Folder(case, dict(sorted(digests.items())), tuple(notices))


def _listing(folder: Path) -> Iterable[Path]:
    return (path for path in sorted(folder.iterdir()) if not path.name.startswith((".", "~$")))


def _parts(folder: Path, notices: list[str]) -> dict[str, Path]:
    found, problems = defaultdict(list), []
    for path in _listing(folder):
        part, is_table = _PARTS.get(fold(path.stem)), has_table_suffix(path.name) and not path.is_dir()
        if part and (
            is_table or (part == "grid" and (path.is_dir() or path.suffix.lower() in _GRID_READERS))
        ):
            found[part].append(path)
        elif is_table:
            notices.append(
                phrase("{name!r} is not one of a study's tables, and was not read.", name=path.name)
            )
            # The one optional table would otherwise drop out of the study by a slip of the pen.
            if get_close_matches(fold(path.stem), ["exchanges", "intercambios"], cutoff=0.8):
                problems.append(
                    Problem(phrase("not a table's name"), value=path.name, suggestion="exchanges")
                )
    for part in dict.fromkeys(_PARTS.values()):
        if len(found[part]) > 1:
            names = ", ".join(repr(path.name) for path in found[part])
            problems.append(
                Problem(
                    phrase("{part} is given more than once, in {names}; keep one", part=part, names=names)
                )
            )
        elif not found[part] and part != "exchanges":
            forms = (
                phrase("grid.json, grid.m, grid.xlsx or a folder grid/") if part == "grid" else f"{part}.csv"
            )
            problems.append(Problem(phrase("there is no {forms}", forms=forms)))
    if problems:
        raise Refusal(phrase("{folder!r} is not laid out as a study.", folder=str(folder)), problems)
    return {part: paths[0] for part, paths in found.items() if paths}


def _uploads(folder: Path, path: Path, notices: list[str]) -> list[Upload]:
    files = []
    for file in _listing(path) if path.is_dir() else [path]:
        name = file.relative_to(folder).as_posix()
        if file != path and not (has_table_suffix(name) and table_named(name)):
            notices.append(
                phrase(
                    "{name!r} is not one of the grid's tables that a study uses, and was not read.", name=name
                )
            )
        elif not name.isprintable() or not file.is_file() or file.stat().st_size > MAX_FILE_BYTES:
            raise Refusal(
                phrase(
                    "{name!r} is not a plain file of at most {megabyte} MB.",
                    name=name,
                    megabyte=MAX_FILE_BYTES // MEGABYTE,
                )
            )
        else:
            files.append(replace(gather([file])[0], name=name))
    return files


def _grid(files: list[Upload], options: ReadOptions) -> Grid:
    if files and (reader := _GRID_READERS.get(Path(files[0].name).suffix.lower())):
        return reader(files[0])
    return read_table_grid(files, options)


def _rows(part: str, file: Upload, options: ReadOptions, notices: list[str]) -> tuple[object, ...]:
    rows: list[tuple[int, object]] = read_rows(file, _ROWS[part], options, notices)
    if part == "study" and len(rows) != 1:
        raise Refusal(phrase("expected one row under the header, not {rows}", rows=len(rows)))
    return tuple(row for _, row in rows)
