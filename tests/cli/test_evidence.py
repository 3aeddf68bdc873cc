"""The auditor's commands, as they are typed."""

from pathlib import Path

import pytest

from tests.storage.ledgers import replacing, tamper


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
