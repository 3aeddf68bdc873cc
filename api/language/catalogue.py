"""Finds every message that peaje can show. Run it to bring the Spanish catalogue up to date."""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po
from jinja2.ext import babel_extract
from typer.main import get_command

from api.cli.app import app
from api.cli.helping import help_messages
from api.files.reading.tables.shapes import shape_of
from api.language.language import UNIT_WORD
from api.language.terms import spanish_column
from api.language.translations import CATALOGUE, translations
from ledger.facts import TABLES
from ledger.phrases import phrase
from projections.kernel import FIGURES

_HEADER = b'msgid ""\nmsgstr "Language: es_UY\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'
_ROOT = Path(__file__).parents[2]
_PACKAGES = ("api", "ledger", "projections")
_KEYWORDS: Any = {"_": (1,), "phrase": (1,), "tr": (1,), "Reading": (1, 2)}
"""Which of a call's arguments are messages."""

SYSTEM_MESSAGES = (
    *(phrase("No such file or directory"), phrase("Permission denied"), phrase("Is a directory")),
    *(phrase("Not a directory"), phrase("File exists"), phrase("No space left on device")),
    *(phrase("Read-only file system"), phrase("File name too long"), phrase("Address already in use")),
    *(phrase("file is not a database"), phrase("unable to open database file"), phrase("database is locked")),
)
"""The commonest causes that the operating system and SQLite give."""


def messages() -> list[str]:
    found = [*_in_files(), *_in_figures(), *_in_tables(), *help_messages(get_command(app))]
    return list(dict.fromkeys(str(getattr(text, "template", text)) for text in found if text))


def _in_files() -> Iterator[str]:
    for pattern, method in {"*.html": babel_extract, "*.py": _extract_python}.items():
        for path in sorted(path for package in _PACKAGES for path in (_ROOT / package).rglob(pattern)):
            for _, found, *_ in extract_from_file(method, path, _KEYWORDS, options={"silent": "false"}):  # type: ignore[arg-type]
                yield from [found] if isinstance(found, str) else found


def _extract_python(file: IO[bytes], *_: Any, **__: Any) -> Iterator[tuple[int, str, object, list[str]]]:
    """A method for Babel. Its own misses a call inside an f-string, or deep among another's arguments."""
    for call in ast.walk(ast.parse(file.read())):
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id in _KEYWORDS:
            texts = tuple(each.value if isinstance(each, ast.Constant) else None for each in call.args)
            yield call.lineno, call.func.id, texts, []


def _in_figures() -> Iterator[str]:
    for figure in FIGURES.values():
        yield from (figure.title, figure.formula, figure.article, figure.keys.name if figure.keys else "")
        yield from UNIT_WORD.findall(figure.unit)


def _in_tables() -> Iterator[str]:
    for table in TABLES.values():
        yield from (column for column in table.columns if not spanish_column(table.name, column))
        if table.importable:
            yield (table.kind.__doc__ or "").splitlines()[0]
            yield from (field.note for field in shape_of(table.kind).fields)


def refresh(known: dict[str, str]) -> list[str]:
    """Write the catalogue with today's messages, and return those that lack a translation."""
    catalogue = Catalog()
    for text in messages():
        catalogue.add(text, known.get(text, "")).flags.clear()
    with CATALOGUE.open("wb") as file:
        file.write(_HEADER)
        write_po(file, catalogue, width=110, omit_header=True)
    return [str(each.id) for each in catalogue if each.id and not each.string]


if __name__ == "__main__":
    lacking = refresh(translations())
    print(f"Messages to translate in {CATALOGUE}: {len(lacking)}", *lacking, sep="\n  ")
