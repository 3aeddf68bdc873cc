"""The decrees' published values, which ship as tables."""

from pathlib import Path

from ledger.errors import Conflict, NotFound, Problem
from ledger.phrases import nearest, phrase

PUBLISHED = Path(__file__).parent.parent / "data" / "published"


def published_names() -> list[str]:
    return sorted(folder.name for folder in PUBLISHED.iterdir() if folder.is_dir())


def copy_published(name: str, folder: Path) -> list[Path]:
    """Write one set of tables into a folder. A file there with other content is never replaced."""
    if name not in (names := published_names()):
        expected = phrase("expected one of {names}", names=", ".join(names))
        raise NotFound(
            phrase("There are no such tables."),
            [Problem(expected, value=name, suggestion=nearest(name, names))],
        )
    tables = {folder / table.name: table.read_bytes() for table in sorted((PUBLISHED / name).iterdir())}
    if taken := [path for path, content in tables.items() if path.exists() and path.read_bytes() != content]:
        problems = (Problem(phrase("it already exists"), file=str(path)) for path in taken)
        raise Conflict(phrase("Nothing was written."), problems)
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in tables.items():
        path.write_bytes(content)
    return list(tables)
