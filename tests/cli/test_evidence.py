"""The auditor's commands, as they are typed."""

from pathlib import Path

import pytest

from tests.storage.ledgers import opened, replacing, tamper
from tests.storage.test_clocks import stamped
from tests.storage.test_source_files import imported


@pytest.mark.parametrize(
    "command",
    ["{}", "init {}", "verify {}", "restore log.jsonl {}", "status --as-of {}", "verify --checkpoint={}"],
)
def test_a_url_in_the_wrong_place_is_not_repeated(peaje, tmp_path, command):
    run = peaje(command.format(f"postgresql://ana:SECRET@/db?host={tmp_path}"))
    assert (run.code, run.out, run.err) == (
        2,
        "",
        "A PostgreSQL URL goes after --ledger, or in PEAJE_LEDGER.\n",
    )


@pytest.mark.parametrize("option", ["--ledger {}", "--ledger={}"])
def test_a_url_in_its_place_is_opened(peaje, postgres_location, option):
    assert peaje("init", *option.format(postgres_location).split()).code == 0


def test_verify_fails_and_names_the_batch_even_beside_another_fault(demo):
    Path("saved").write_text(demo("checkpoint").out)
    Path("other.pub").write_text(demo("keygen").out)
    tamper("peaje.db", replacing("peaje.db", 5, "{", ""))
    run = demo("verify --checkpoint saved --key other.pub")
    assert run.code == 1
    for finding in ("no valid signature", "Event 5 is damaged", "Batch 1 claims"):
        assert finding in run.out


def test_a_checkpoint_is_written_byte_for_byte_and_replaces_no_other(demo):
    Path("key.pub").write_text(demo("keygen").out)
    assert [demo("checkpoint --sign peaje.key --to saved").err for _ in range(2)] == ["", ""]
    signed = Path("saved").read_bytes()
    assert signed == demo("checkpoint --sign peaje.key").out.encode()
    assert demo("verify --checkpoint saved --key key.pub").code == 0
    assert "saved.old-1" in demo("checkpoint --to saved").err
    assert Path("saved.old-1").read_bytes() == signed


def test_an_empty_ledgers_export_keeps_the_full_one_and_says_so(demo):
    demo("export log.jsonl")
    full = Path("log.jsonl").read_bytes()
    demo("init --ledger empty.db")
    assert "log.old-1.jsonl" in demo("export log.jsonl --ledger empty.db").err
    assert Path("log.old-1.jsonl").read_bytes() == full


def test_the_source_files_are_backed_up_and_restored(peaje):
    with opened("peaje.db", create=True) as store:
        imported(store)
    assert "keeps 1 of them" in peaje("export log.jsonl --sources files").err
    assert "keeps 1 of them" in peaje("restore log.jsonl --sources files --ledger both.db").err
    peaje("restore log.jsonl --ledger later.db")
    assert "keeps 1 of them" in peaje("restore --sources files --ledger later.db").out
    assert "give their hashes: 1" in peaje("verify --ledger later.db").out
    assert peaje("restore").code == 2


@pytest.mark.parametrize("command", ["verify", "checkpoint", "proof 1", "export log.jsonl"])
def test_a_wrong_clock_is_spoken_of(peaje, command):
    with opened("peaje.db", create=True) as store:
        stamped(store, 2020, 2136, 2021)
    run = peaje(f"{command} --as-of 2022-01-01")
    assert run.code == 0 and "a clock was wrong" in run.err
