"""What makes a browser save a file, whatever its name and whatever it holds."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice
from urllib.parse import quote

from api.files.results import Row, csv_lines

ANY_FILE = "application/octet-stream"
CSV = "text/csv"

_MAX_NAME_LENGTH = 120
_LINES_AT_A_TIME = 1000


def as_attachment(name: str) -> dict[str, str]:
    """The headers of RFC 6266. The name may be anyone's, so it loses its folders and control characters."""
    last = re.split(r"[/\\]", name)[-1]
    shown = "".join(sign for sign in last if sign.isprintable())[-_MAX_NAME_LENGTH:].strip(". ") or "file"
    unaccented = unicodedata.normalize("NFKD", shown).encode("ascii", "ignore").decode()
    plain = re.sub(r"[^\w.-]", "_", unaccented) or "file"
    exact = "" if plain == shown else f"; filename*=UTF-8''{quote(shown, safe='')}"
    return {
        "Content-Disposition": f'attachment; filename="{plain}"{exact}',
        "X-Content-Type-Options": "nosniff",
    }


def csv_chunks(rows: Iterable[Row], *, spanish: bool) -> Iterator[str]:
    lines = csv_lines(rows, spanish=spanish)
    return iter(lambda: "".join(islice(lines, _LINES_AT_A_TIME)), "")
