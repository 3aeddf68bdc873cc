"""A pseudo-translation, under which any English that is left has bypassed the catalogue."""

import re
from pathlib import Path

from typer.main import get_command

from api.cli.app import app
from api.language.spanish import Spanish
from api.language.steps import title_of_step
from api.language.terms import spanish_column, spanish_terms
from api.language.translations import translations
from ledger.facts import TABLES
from projections.kernel import FIGURES, standard

_CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопярстувшжыз")
_KEPT = re.compile(r"(\{[^}]*\}|\[blue\])")
RANDOM = re.compile(r"[A-Za-z0-9+/]{40,}|\b[0-9a-f]{8,}\b")
"""Keys, signatures and hashes, which differ in each run and may spell a word by chance."""
_WORD = re.compile(r"(?<![\w.-])[A-Z]?[a-z]{2,}(?:[-_][a-z]+)*(?![\w-]|\.\w)")


def pseudo_translate(monkeypatch):
    for message, spanish in translations().items():
        parts = _KEPT.split(spanish)
        parts[::2] = [part.translate(_CYRILLIC) for part in parts[::2]]
        monkeypatch.setitem(translations(), message, "".join(parts))


def words(text):
    return set(_WORD.findall(text))


def english_in(text, *theirs):
    """The names of steps, and the words that are not the catalogue's, Spanish names, codes or `theirs`."""
    known = [
        *spanish_terms().values(),
        *(spanish_column(name, column) or "" for name, each in TABLES.items() for column in each.columns),
        *(Spanish().period(f"2025-{month:02}") for month in range(1, 13)),
        *standard().checks,
        *FIGURES,
        "peaje stamp avnr caoym sha ctm ute gas_oil",
    ]
    text = RANDOM.sub(" ", re.sub(r"<[^>]*>", "", text))
    for each in sorted(theirs, key=len, reverse=True):
        text = re.sub(r"\b" + r"[\s│]+".join(map(re.escape, each.split())) + r"(?!\w)", " ", text)
    steps = {name for name in re.findall(r"\w+", text) if name in FIGURES and title_of_step(name)}
    return steps | words(text) - words(" ".join(known))


def commands(group=None, path=()):
    for name, command in getattr(group or get_command(app), "commands", {}).items():
        yield " ".join((*path, name))
        yield from commands(command, (*path, name))


def in_the_demo(peaje):
    """What the demo's users wrote: names, sources, reasons, actors and files."""
    for event in peaje.view().events():
        yield from filter(None, (event.actor, event.reason, event.file and Path(event.file).name))
        yield from (str(event.fields[name]) for name in ("name", "source", "node") if event.fields.get(name))
