"""A fact's row among its neighbours, as its file has it."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.text import paragraph, section, table
from api.language.current import tr
from api.service.source_rows import SourceRows


def source_screen(source: SourceRows) -> Iterator[str]:
    yield Heading(", ".join(filter(None, (source.file, source.sheet, source.document))))
    yield f"SHA-256 {source.sha256}"
    if source.details:
        yield from paragraph("; ".join(f"{name}={text}" for name, text in source.details), "  ")
    if source.rows:
        lines = [("", tr("Row"), *source.headings)]
        lines += [("→" if each.marked else "", str(each.row), *each.cells) for each in source.rows]
        width = max(map(len, lines))
        header, *rows = ((*line, *[""] * (width - len(line))) for line in lines)
        yield ""
        yield from table(header, rows, "<>".ljust(width, "<"))
    if source.layout:
        yield from section(tr("The layout that read it"))
        yield from (f"  {line}" for line in source.layout.splitlines())
