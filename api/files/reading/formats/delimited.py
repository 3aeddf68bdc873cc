"""CSV and its kin, in any of the encodings and separators that spreadsheets write."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from api.files.reading.formats.sheet import Row, Sheet, Unreadable
from api.files.reading.limits import MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROWS, MAX_TITLE_ROWS, MEGABYTE
from ledger.phrases import phrase

_DELIMITERS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(r'"?sep=(.)"?[,;\s]*', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|head|meta|table)\b", re.IGNORECASE)
_ACCENT_IN_UTF8 = re.compile(rb"\xc3[\x81-\xbc]")
_SPACE_AFTER_QUOTE = re.compile(r'(?<=[^",;\t|])" +(?=[,;\t|\r\n]|$)')
_MAX_LINE_LENGTH = 32 * MAX_CELL_LENGTH


def open_text(file: str, content: bytes, is_heading: Callable[[str], bool]) -> Sheet:
    encoding = _encoding(content)
    lines = partial(_lines, content, encoding)
    height = max(content.count(b"\n"), content.count(b"\r"))
    if height > MAX_ROWS:
        raise Unreadable(phrase("has more than {limit} rows; split it", limit=MAX_ROWS))
    sample = list(islice(filter(str.strip, lines()), 2 * MAX_TITLE_ROWS))
    if sample and _MARKUP.match(sample[0]):
        raise Unreadable(phrase("is a web page or XML; open it in a spreadsheet and save it as xlsx or CSV"))
    if sample and (declared := _DECLARED.fullmatch(sample[0])) and declared[1] in _DELIMITERS:
        delimiter = declared[1]
    else:
        delimiter = max(_DELIMITERS, key=partial(_fit, sample, is_heading))
    is_plain = _is_plain(content, encoding)
    return Sheet(
        file=file,
        rows=lambda: _plain_rows(content, encoding, delimiter) if is_plain else _rows(lines(), delimiter),
        height=height,
        delimiter=delimiter,
        encoding=encoding,
    )


def _encoding(content: bytes) -> str:
    candidates = [name for mark, name in _MARKS.items() if content.startswith(mark)][:1]
    if not candidates and (start := content[:200]).count(0) > len(start) // 4:
        candidates = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    if not candidates:
        # A file that is partly UTF-8 would have its accents garbled by the Windows code page.
        candidates = ["utf-8"] if _ACCENT_IN_UTF8.search(content) else ["utf-8", "cp1252"]
    row = None
    for encoding in candidates:
        try:
            # A block at a time, since the whole text could take four times the memory of its bytes.
            decoder = codecs.getincrementaldecoder(encoding)()
            for start_of_block in range(0, len(content) + 1, MEGABYTE):
                end = start_of_block + MEGABYTE
                if "\0" in decoder.decode(content[start_of_block:end], final=end > len(content)):
                    break
            else:
                return encoding
        except UnicodeDecodeError as error:
            row = content.count(b"\n", 0, start_of_block + error.start) + 1
    raise Unreadable(
        phrase(
            "is neither a workbook nor text in one encoding (UTF-8, UTF-16 or Windows-1252); save it again"
        ),
        row=row,
    )


def _lines(content: bytes, encoding: str) -> Iterator[str]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding, newline=None)
    for line in iter(partial(text.readline, _MAX_LINE_LENGTH), ""):
        if len(line) > MAX_CELL_LENGTH:
            _check_long(line)
        yield _SPACE_AFTER_QUOTE.sub('"', line) if '" ' in line else line


def _check_long(line: str) -> None:
    if len(line) == _MAX_LINE_LENGTH or max(map(len, re.split(f"[{_DELIMITERS}]", line))) > MAX_CELL_LENGTH:
        raise Unreadable(phrase("has a cell longer than {limit} characters", limit=MAX_CELL_LENGTH))


def _fit(sample: list[str], is_heading: Callable[[str], bool], delimiter: str) -> tuple[int, int, bool]:
    """How well a separator suits: by the headings that it uncovers, then by how evenly it splits.

    In a tie the comma loses, since it may be the decimal mark.
    """
    rows = [re.sub(r'"[^"]*"', _unquote, line).split(delimiter, MAX_COLUMNS) for line in sample]
    split = [row for row in rows if len(row) > 1]
    headings = max((sum(map(is_heading, row[:50])) for row in split), default=0)
    return headings, max(Counter(map(len, split)).values(), default=0), bool(split) and delimiter != ","


def _unquote(quoted: re.Match[str]) -> str:
    return re.sub(f'["{_DELIMITERS}]', " ", quoted[0])


def _is_plain(content: bytes, encoding: str) -> bool:
    """With no quotation mark and no long line, there is nothing in a row to mend or to refuse."""
    if encoding not in ("utf-8", "utf-8-sig", "cp1252") or b'"' in content:
        return False
    return max(map(len, io.BytesIO(content)), default=0) < min(MAX_COLUMNS, MAX_CELL_LENGTH)


def _plain_rows(content: bytes, encoding: str, delimiter: str) -> Iterator[Row]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding, newline=None)
    return enumerate(csv.reader(text, delimiter=delimiter, skipinitialspace=True), 1)


def _rows(lines: Iterator[str], delimiter: str) -> Iterator[Row]:
    # Strict, because a quote left open would swallow the rows after it.
    records = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = line = width = 0
    try:
        for number, cells in enumerate(records, 1):
            if len(cells) > MAX_COLUMNS and any(cells[MAX_COLUMNS:]):
                raise Unreadable(phrase("has more than {limit} columns", limit=MAX_COLUMNS), row=number)
            line += 1
            if len(cells) != width or records.line_num != line:
                _refuse_swallowed(number, cells, delimiter, width)
                line, width = records.line_num, len(cells) or width
            yield number, cells
    except csv.Error:
        message = phrase("a quotation mark opens a cell in this row and does not close it properly")
        raise Unreadable(message, row=number + 1) from None


def _refuse_swallowed(number: int, cells: list[str], delimiter: str, width_above: int) -> None:
    """Two stray quotation marks, such as ditto marks, make one cell of all that lies between them."""
    edges = (delimiter, "\n")
    between_lone_marks = any(
        cell.startswith(edges) and cell.rstrip(" ").endswith(edges) and delimiter in cell
        for cell in cells
        if "\n" in cell or len(cells) < width_above
    )
    # In a remark, a space follows a comma or a semicolon.
    tight = delimiter.join(cell.replace(f"{delimiter} ", " ") for cell in cells)
    whole_rows = sum(line.count(delimiter) >= max(len(cells) - 1, 2) for line in tight.split("\n"))
    if between_lone_marks or whole_rows > 1:
        message = phrase(
            "a quotation mark in this row swallows the cells after it, up to the next one; "
            "write the value in place of a ditto mark, and remove a stray one"
        )
        raise Unreadable(message, row=number)
