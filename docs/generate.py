"""Fills the parts of the manual that follow from the code. Run it with `python3 tasks.py docs`."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from docs import readings, references

PARTS: dict[str, Callable[[], Iterable[str]]] = {
    "commands": references.commands,
    "errors": references.errors,
    "figures": references.figures,
    "findings": references.findings,
    "tables": references.tables,
    "choices": readings.choices,
    "readings": readings.others,
}
PAGES = sorted(Path(__file__).parent.rglob("*.md"))

_PART = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def filled(page: str) -> str:
    return _PART.sub(lambda part: "\n".join([part[1], *PARTS[part[2]](), part[3]]), page)


if __name__ == "__main__":
    for path in PAGES:
        path.write_text(filled(path.read_text("utf-8")), "utf-8")
