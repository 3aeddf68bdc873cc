import re
import subprocess
import sys
from pathlib import Path

import pytest

from api.service.evidence import Evidence, restore_into, verify_export
from ledger.errors import BadUsage, Conflict, Damaged, NotFound, PeajeError
from tests.storage.ledgers import append, fill, invoice, opened, replacing, tamper

MANUAL = Path(__file__).parents[2] / "docs" / "auditor" / "storage.md"

SPOILERS = {
    "empty": (lambda lines: [], "not a log"),
    "without a header": (lambda lines: lines[1:], "not a log"),
    "cut at a batch": (lambda lines: lines[:12], "cut short"),
    "cut in a line": (lambda lines: [*lines[:7], lines[7][:30]], "Batch 2.*cut short"),
    "less a line": (lambda lines: lines[:6] + lines[7:], "Batch 2.*Line 7"),
    "reordered": (lambda lines: [*lines[:5], lines[6], lines[5], *lines[7:]], "Line 6"),
    "with more": (lambda lines: [*lines, lines[-1]], "goes on past"),
    "altered": (lambda lines: [line.replace("300.5", "300.6") for line in lines], "Batch 2"),
    "cut, with its size": (lambda lines: [lines[0].replace(":14,", ":11,"), *lines[1:12]], "root"),
    "newer": (lambda lines: [lines[0].replace('"format":1', '"format":2'), *lines[1:]], "newer peaje"),
    "half a character": (lambda lines: [line.replace("\\u00d1", "\\ud800") for line in lines], "Line 3"),
    "nested": (lambda lines: [lines[0], "[" * 100_000 + "\n"], "Line 2"),
}


@pytest.fixture
def export(tmp_path):
    with opened(tmp_path / "source.db", create=True) as store:
        fill(store)
        Evidence(store).export(tmp_path / "log.jsonl")
    return tmp_path / "log.jsonl"


def test_a_restored_ledger_is_the_same_ledger_and_goes_on(export, location, tmp_path):
    head = restore_into(location, export)
    with opened(location) as store, opened(tmp_path / "source.db") as source:
        assert (head.position, head.root) == (14, source.log.tree().root.hex())
        assert "".join(Evidence(store).export_lines()) == export.read_text("ascii")
        append(store, invoice(4))
        assert Evidence(store).verify(Evidence(source).checkpoint().text).ok


@pytest.mark.parametrize(("as_of", "position"), [(0, 0), (10, 8)])
def test_an_export_of_the_past_restores_to_the_past(store, tmp_path, as_of, position):
    head = Evidence(store).export(tmp_path / "past.jsonl", as_of)
    assert head.position == position
    assert restore_into(tmp_path / "past.db", tmp_path / "past.jsonl") == head


def test_an_export_survives_windows_line_ends(export):
    export.write_bytes(b"\xef\xbb\xbf" + export.read_bytes().replace(b"\n", b"\r\n") + b"\r\n")
    assert verify_export(export).ok


def test_a_spoiled_export_is_refused_and_leaves_nothing(export, location):
    lines, spoiled = export.read_text().splitlines(keepends=True), export.with_name("spoiled.jsonl")
    with opened(location, create=True) as store:
        for spoil, message in SPOILERS.values():
            spoiled.write_text("".join(spoil(lines)))
            with pytest.raises(PeajeError, match=message):
                Evidence(store).restore(spoiled)
            assert (store.log.position(), store.cache.position()) == (0, 0)
        assert Evidence(store).restore(export).position == 14


def test_a_spoiled_export_fails_verification_and_makes_no_ledger(export, location):
    export.write_text(export.read_text().replace("300.5", "300.6"))
    assert verify_export(export).altered_batch.number == 2
    with pytest.raises(Damaged):
        restore_into(location, export)
    with pytest.raises(NotFound), opened(location):
        pass


def test_a_ledger_in_use_is_not_restored_over(store, export):
    with pytest.raises(Conflict, match="already holds 14 events"):
        Evidence(store).restore(export)


def test_an_altered_ledger_does_not_replace_the_last_good_export(store, location, export):
    before = export.read_bytes()
    tamper(location, replacing(location, 10, "150", "151"))
    with pytest.raises(Damaged, match="Batch 3"):
        Evidence(store).export(export)
    assert export.read_bytes() == before
    assert not list(export.parent.glob("*.partial"))


def test_the_batches_before_the_damage_can_still_be_exported(store, location, export):
    tamper(location, "DELETE FROM stored_events WHERE originator_version = 14")
    assert Evidence(store).export(export, as_of="11").position == 11
    assert verify_export(export).ok


def test_an_export_goes_only_to_a_file_of_its_own(export, tmp_path):
    with opened(tmp_path / "source.db") as store:
        with pytest.raises(BadUsage, match="ledger itself"):
            Evidence(store).export(tmp_path / "source.db")
        for path in (tmp_path, tmp_path / "absent" / "log.jsonl"):
            with pytest.raises(PeajeError):
                Evidence(store).export(path)


def test_the_manuals_script_finds_the_root_without_peaje(export):
    [script] = re.findall(r"```py\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    done = subprocess.run(
        [sys.executable, "-I", "-c", script, export], capture_output=True, text=True, check=True
    )
    with opened(export.with_name("source.db")) as store:
        assert done.stdout.split() == Evidence(store).checkpoint().text.split()[1:]


def test_an_export_replaces_only_one_that_it_continues(export):
    with opened(export.with_name("source.db")) as store:
        assert Evidence(store).export(export).old_file is None
        append(store, invoice(4))
        assert Evidence(store).export(export).old_file is None
    assert verify_export(export).position == 17
    assert list(export.parent.glob("*.jsonl")) == [export]


@pytest.mark.parametrize("old", ["longer", "another ledger's", "annotated", "altered", "not an export"])
def test_any_other_file_is_kept_beside_the_export(export, old):
    text = export.read_text()
    spoiled = {
        "annotated": text + "a note",
        "altered": text.replace("300.5", "300.6"),
        "not an export": "mine",
    }
    export.write_text(spoiled.get(old, text))
    before, earlier = export.read_bytes(), export.with_name("log.old-1.jsonl")
    earlier.write_text("set aside earlier")
    with opened(
        export.with_name("other.db" if old == "another ledger's" else "source.db"), create=True
    ) as store:
        if not store.log.position():
            fill(store)
        exported = Evidence(store).export(export, as_of=0 if old == "longer" else None)
    assert Path(exported.old_file).read_bytes() == before
    assert earlier.read_text() == "set aside earlier"
    assert verify_export(export).root == exported.root
