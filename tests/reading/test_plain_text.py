"""The quick way through a text file with no quotation marks gives what the careful way does."""

import random

import pytest

from api.files.reading.formats import delimited


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_a_file_with_no_quotation_marks_has_the_same_rows_either_way(encoding):
    draw = random.Random(1)
    for _ in range(200):
        pieces = draw.choices(["a", "ñ", "1", " ", ",", ";", "\t", "\n", "\r\n", "\r", "'", "\\"], k=40)
        content = "".join(pieces).encode(encoding)
        sheet = delimited.open_text("a.csv", content, lambda _: False)
        assert delimited._is_plain(content, sheet.encoding)
        careful = delimited._rows(delimited._lines(content, sheet.encoding), sheet.delimiter)
        assert list(sheet.rows()) == list(careful)
