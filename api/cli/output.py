"""Results go to stdout, and messages to stderr."""

import codecs
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, TextIO

from api.cli.options import Format
from api.language.current import language, tr
from ledger.errors import PeajeError
from ledger.options import on_the_command_line, reworded

if TYPE_CHECKING:
    from api.files.results import Row

# Control characters, and the marks that reorder text, would let a name or a reason forge what is on screen.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")

_IN_ASCII = dict(zip("─│├└−×·§«»–¿", '-|+`-**S""-?', strict=True)) | {
    "Σ": "sum",
    "←": "<-",
    "→": "->",
    "…": "...",
}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """For a stream that lacks a sign or an accent, as a file redirected on Windows does."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _IN_ASCII.get(sign) or bare or "?", error.start + 1


codecs.register_error("spell-out", _spelt_out)


class Heading(str):
    """A line that a terminal shows in bold."""

    def __new__(cls, text: str) -> "Heading":
        return super().__new__(cls, language().say(text))


def harmless(text: str) -> str:
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _write(lines: Iterable[str], stream: TextIO) -> None:
    encoding, bold = stream.encoding or "utf-8", stream.isatty()
    for line in lines:
        text = harmless(language().say(line)).rstrip().encode(encoding, "spell-out").decode(encoding)
        stream.write(f"\x1b[1m{text}\x1b[0m\n" if bold and isinstance(line, Heading) else f"{text}\n")
    stream.flush()


def show(lines: Iterable[str]) -> None:
    _write(lines, sys.stdout)


def say(*lines: str) -> None:
    _write(lines, sys.stderr)


def complain(error: PeajeError) -> None:
    problems = (problem.in_terms(on_the_command_line) for problem in error.problems)
    say(
        reworded(error.message, on_the_command_line),
        *(f"  {language().problem(problem)}" for problem in problems),
    )
    for layout in error.layouts:
        say(
            "",
            "# " + tr("A layout to start from. Save it as layout.toml, and import with --layout layout.toml"),
        )
        say(*layout.splitlines())


def complain_of_the_system(error: OSError) -> None:
    place = error.filename or tr("Input or output failed")
    say(f"{place}: {language().translated(error.strerror or str(error))}.")


def emit(
    form: Format, result: object, screen: Callable[[], Iterable[str]], rows: Callable[[], Iterable["Row"]]
) -> None:
    """Print a result as a screen of text, as JSON, or as the rows of a CSV file. The last two are UTF-8."""
    if form is Format.TABLE:
        show(screen())
        return
    from api.files.results import csv_lines, to_json

    if form is Format.JSON:
        text = to_json(result, indent=1).decode()
        # JSON escapes the C0 controls itself, but not the others that a terminal obeys.
        chunks = [
            re.sub("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]", lambda match: f"\\u{ord(match[0]):04x}", text),
            "\n",
        ]
    else:
        chunks = list(csv_lines(rows(), spanish=form is Format.CSV_ES))
        if sys.stdout.isatty():
            chunks = [harmless(chunk.rstrip("\r\n")) + "\n" for chunk in chunks]
    sys.stdout.buffer.writelines(chunk.encode() for chunk in chunks)
    sys.stdout.buffer.flush()
