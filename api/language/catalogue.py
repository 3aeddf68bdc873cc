"""Finds every message that a page can show. Run it to bring the Spanish catalogue up to date."""

import ast
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po
from jinja2 import Environment, nodes

from api.language.language import CATALOGUE, UNIT_WORD, translations
from projections.kernel import FIGURES

_HEADER = b'msgid ""\nmsgstr "Language: es_UY\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'
_ROOT = Path(__file__).parents[2]
_NEVER_ON_A_PAGE = (
    "api/cli",
    "api/http",
    "api/files/study",
    "api/files/workbook",
    "api/service/study",
    "projections/network",
)
_MESSAGE_ARGUMENTS = {"phrase": 1, "Reading": 2}
"""How many of a call's first arguments are messages."""


def messages() -> list[str]:
    return list(dict.fromkeys(filter(None, [*_in_templates(), *_in_figures(), *_in_code()])))


def _in_templates() -> Iterator[str]:
    for path in sorted((_ROOT / "api/pages/templates").rglob("*.html")):
        for call in Environment(autoescape=True).parse(path.read_text("utf-8")).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "_":
                yield call.args[0].as_const()


def _in_figures() -> Iterator[str]:
    for figure in FIGURES.values():
        texts = (figure.title, figure.formula, figure.article, figure.keys.name if figure.keys else "")
        yield from (getattr(text, "template", text) for text in texts)
        yield from UNIT_WORD.findall(figure.unit)


def _in_code() -> Iterator[str]:
    paths = (path for package in ("api", "ledger", "projections") for path in (_ROOT / package).rglob("*.py"))
    for path in sorted(paths):
        if path.relative_to(_ROOT).as_posix().startswith(_NEVER_ON_A_PAGE):
            continue
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(call, ast.Call) and (name := ast.unparse(call.func)) in _MESSAGE_ARGUMENTS:
                arguments = call.args[: _MESSAGE_ARGUMENTS[name]]
                yield from (str(each.value) for each in arguments if isinstance(each, ast.Constant))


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
