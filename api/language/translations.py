"""Reads the Spanish catalogue, once, when it is first needed."""

import json
import re
from functools import cache
from pathlib import Path

CATALOGUE = Path(__file__).with_name("es.po")

_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n)+)', re.MULTILINE)


@cache
def translations() -> dict[str, str]:
    """Babel writes the catalogue, but would take longer to read it than a command takes to run."""
    pairs = (map(_unquoted, entry) for entry in _ENTRY.findall(CATALOGUE.read_text("utf-8")))
    return {message: spanish for message, spanish in pairs if message and spanish}


def _unquoted(lines: str) -> str:
    text = lines.replace('"\n"', "")
    return str(json.loads(text)) if "\\" in text else text[1:-2]
