"""An import that is too large is refused before it is read."""

import pytest

from api.files.intake import Upload
from api.files.reading import gather, limits, sizes
from api.files.reading.formats import open_sheets, xlsx
from api.files.reading.formats import workbook as workbook_format
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.meters import readings
from ledger.errors import Refusal
from tests.reading.files import refusal, workbook
from tests.reading.test_meters import long_file


@pytest.mark.parametrize(("megabytes", "said"), [([201], "larger than 200 MB"), ([160, 160], "add up")])
def test_files_are_measured_before_they_are_opened(megabytes, said, tmp_path, monkeypatch):
    for number, size in enumerate(megabytes):
        with (tmp_path / f"{number}.csv").open("wb") as file:
            file.truncate(size * limits.MEGABYTE)
    monkeypatch.setattr("pathlib.Path.open", None)
    with pytest.raises(Refusal) as refused:
        gather([tmp_path])
    assert said in str(refused.value.problems[0])


def test_a_folder_gives_its_electronic_invoices_and_not_its_pictures(tmp_path):
    for name in ("a.XML", "b.zip", "c.png"):
        (tmp_path / name).write_bytes(b"x")
    assert [upload.content for upload in gather([tmp_path])] == [b"x", b"x", b""]


def test_rows_are_counted_over_the_whole_import():
    [sheet] = open_sheets(Upload("f", b"a,b\n" * 1000), bool)
    sizes.refuse_many_rows(sheet, limits.MAX_FACTS - 1000)
    with pytest.raises(Unreadable, match="fewer at a time"):
        sizes.refuse_many_rows(sheet, limits.MAX_FACTS - 500)


def test_a_workbook_of_too_many_cells_is_refused_unparsed(monkeypatch):
    monkeypatch.setattr(workbook_format, "MAX_WORKBOOK_CELLS", 10)
    monkeypatch.setattr(xlsx, "iterparse", None)
    assert "spans more" in refusal(workbook({"a": [[1] * 6], "b": [[1] * 6]}))


def test_an_interval_file_has_a_limit_of_readings(monkeypatch):
    monkeypatch.setattr(readings, "MAX_READINGS", 600)
    assert "more than 600 readings" in refusal(long_file())
