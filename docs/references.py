"""The reference tables of the manual, from the registries of the code."""

from collections.abc import Iterable, Iterator, Sequence
from inspect import getdoc

from typer import Typer

from api.cli.app import app
from api.files.reading.tables.shapes import Field, shape_of
from ledger.errors import PeajeError
from ledger.facts import TABLES, Table
from projections.kernel import Figure, standard
from projections.transmission.terms import ALL

SUBJECTS = {
    "transmission": "Transmission",
    "assets": "The asset register",
    "indexation": "Indexation",
    "low-voltage": "Low voltage",
    "distribution": "Distribution",
    "transitional-tolls": "The transitional tolls of 2002",
}


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for row in (header, ["---"] * len(header), *rows):
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
    yield ""


def _summary(documented: object) -> str:
    return " ".join((getdoc(documented) or "").split("\n\n")[0].split())


def _commands(group: Typer, prefix: str = "") -> Iterator[tuple[str, str]]:
    for command in group.registered_commands:
        name = command.name or getattr(command.callback, "__name__", "")
        yield f"`{prefix}{name}`", _summary(command.callback)
    for inner in group.registered_groups:
        if inner.typer_instance:
            yield from _commands(inner.typer_instance, f"{inner.name} ")


def commands() -> Iterator[str]:
    return table(("Command", "What it does"), _commands(app))


def errors() -> Iterator[str]:
    def family(parent: type[PeajeError]) -> Iterator[type[PeajeError]]:
        for kind in parent.__subclasses__():
            if kind.__module__ == PeajeError.__module__:
                yield from (kind, *family(kind))

    rows = ((f"`{kind.__name__}`", f"`{kind.code}`", _summary(kind)) for kind in family(PeajeError))
    return table(("Error", "Code", "Meaning"), rows)


def findings() -> Iterator[str]:
    checks = sorted(standard().checks.items())
    return table(
        ("Code", "Kind", "Meaning"), ((f"`{code}`", each.kind, each.meaning) for code, each in checks)
    )


def figures() -> Iterator[str]:
    for subject, title in SUBJECTS.items():
        yield from (f"## {title}", "")
        yield from table(
            ("Figure", "For each", "Unit", "Meaning and formula", "Source"),
            (
                _figure(standard().figures[name])
                for name in sorted(standard().figures, key=str.upper)
                if standard().figures[name].subject == subject
            ),
        )


def _figure(figure: Figure) -> Sequence[str]:
    name = f"`{figure.name}`" if figure.listed else f"*`{figure.name}`*"
    each = f"{figure.period}, {figure.keys.name}" if figure.keys else figure.period
    regimes = "" if set(figure.regimes or ALL) == set(ALL) else f" ({', '.join(figure.regimes or ())} only)"
    meaning = f"{figure.title}{regimes}: {figure.formula or '*input*'}"
    return name, each, figure.unit.format(currency="money"), meaning, figure.article


def tables() -> Iterator[str]:
    for subject, title in SUBJECTS.items():
        yield from (f"## {title}", "")
        for each in sorted(TABLES.values(), key=lambda each: (each.needs_year, each.name != "years")):
            if each.subject == subject and each.importable:
                yield from (f"### {each.name}", "")
                yield _summary(each.kind)
                yield f"Its Spanish name is `{each.spanish}`, and its event is `{each.kind.__name__}`."
                yield ""
                columns = (_column(each, field) for field in shape_of(each.kind).fields)
                yield from table(("Column", "In Spanish", "Meaning"), columns)


def _column(of: Table, field: Field) -> Sequence[str]:
    name = f"**{field.name}**" if field.name in of.key else field.name
    choices = f" One of {', '.join(f'`{choice}`' for choice in field.choices)}." if field.choices else ""
    default = {True: "yes", False: "no"}[field.default] if isinstance(field.default, bool) else field.default
    by_default = "" if field.required or default is None else f" By default `{default}`."
    spanish = ", ".join(field.headings[1:])
    return name if field.required else f"[{name}]", spanish, field.note + choices + by_default
