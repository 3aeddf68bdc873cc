"""Nothing that a command prints bypasses the catalogue. That it has every message is tested beside it."""

import re
from pathlib import Path

import pytest

from api import Peaje
from tests.language.pseudo import commands, english_in, in_the_demo, pseudo_translate

INVOICES = "factura;mes;agente;concepto;importe\nZ-1;ago 2012;GC-150;potencia;{}\n"
SESSIONS = {
    "reading": [
        *("status", "report 2010", "report 2011", "report 2012 --set correction_rate=9%", "outlook 2012"),
        *("corrections", "schedule 2011", "check 2011", "checklist 2010", "checklist 2012"),
        *("figures --period 2011", "figures --period 1999", "figures --period 2011 --set CARGO_PP=4"),
        *("statement GC-150 2011", "statement HIDRO-N 2012", "explain CORRDEM 2010", "explain CORRDD 2012"),
        *("history CORRDEM 2010", "diff 2010 --from 900", "log --batch 5", "log --totals --as-of 7"),
        *("log --search zzz", "log --newest-first --limit 300", "status --as-of 01/01/2001"),
    ],
    "writing": [
        *("import z.csv --dry-run", "import z.csv", "import z.csv", "import zz.csv", "import zzz.csv"),
        *("import zz.csv --amend --reason z", "void 900 --reason z --restate --dry-run", "close 2011 -y"),
        *("carry 2010 --into 2012 --reason z", "approve 2012 --reason z --dry-run", "layout list"),
        *("layout keep z z.toml", "layout list", "layout withdraw z --reason z", "layout show z"),
        *("accept z --reason z", "answer z --reason z", "query --agent GC-150 --year 2012 --reason z"),
        *("token create z --role trasmisor", "token revoke z", "token list", "demo", "init"),
    ],
    "evidence": [
        *("verify", "keygen z.key", "checkpoint --sign z.key --to z.txt", "proof 5 --consistency"),
        *("verify --checkpoint z.txt", "export z.jsonl --sources Z", "restore z.jsonl --ledger z.db"),
        *("export z.xlsx --year 2011", "export z.zip --year 2011", "verify z.zip", "rebuild"),
        *("verify z.csv", "verify --checkpoint z.csv", "verify --checkpoint z.txt --key z"),
        *("source 5 --to Z.csv", "template zz.xlsx", "template zz.xlsx", "published decreto-277-015 ZZ"),
    ],
    "mistakes": [
        *("zzz", "reprt", "report", "report z", "report 3", "report 2011 z", "report 2011 --zzz", "layout"),
        *("report 2011 --format", "report 2011 --form csv", "report 1999", "report 2011 --set z=1"),
        *("explain Z 2011", "explain CDD z", "explain CS 2011 Z", "status --as-of z", "log --table z"),
        *("status --ledger zz.db", "status --ledger z.csv", "import ZZZ", "study ZZZ", "export z.pdf"),
        *("template z.txt", "token create z", "void 1", "query", "statement Z 2011"),
    ],
}
RUN_UNTIL_STOPPED = {"serve", "open"}
TYPED = (
    "zzz",
    "zz",
    "reprt",
    "correction_rate",
    "keep-files",
    'table = "invoices',
    "transmitter, regulator, auditor, agent",
)


@pytest.fixture
def left_in_english(demo, demo_file, monkeypatch):
    with Peaje.open(demo_file, read_only=True) as peaje:
        theirs = set(in_the_demo(peaje))
    Path("z.csv").write_text(INVOICES.format("1.000,50"))
    Path("zz.csv").write_text(INVOICES.format("2.000,50"))
    Path("zzz.csv").write_text(INVOICES.format("z") + "Z-2;ago 2012;Z;potencia;1\n")
    Path("z.toml").write_text('table = "invoices"\n')
    monkeypatch.setenv("PEAJE_LANG", "es")
    monkeypatch.setenv("PEAJE_ACTOR", "Z")
    monkeypatch.setenv("COLUMNS", "400")
    pseudo_translate(monkeypatch)

    def run(command):
        _, out, err = demo(command)
        assert out + err, command
        # What is typed is never translated: commands, their values, and files' names.
        names = "|".join(name.split()[-1] for name in commands())
        typed = (
            rf"peaje( (?:{names})\b)*|--[\w-]+|'[\w-]+'|^│ ({names}) |: table\]|es\|en|\b(jsonl?|xlsx|zip)\b"
        )
        text = (out + err).replace(str(Path.cwd()), "")
        return english_in(re.sub(typed, " ", text, flags=re.MULTILINE), *theirs, *TYPED)

    return run


@pytest.mark.parametrize("session", SESSIONS)
def test_no_output_bypasses_the_catalogue(left_in_english, session):
    assert {command: left for command in SESSIONS[session] if (left := left_in_english(command))} == {}


def test_the_help_names_types_in_spanish_and_leaves_the_english_help_as_it_was(peaje):
    english = peaje("log", "--help").out
    assert set(re.findall(r"<[a-z ]+>", peaje("log", "--help", "--lang", "es").out)) == {
        "<texto>",
        "<entero>",
    }
    assert peaje("log", "--help").out == english


def test_no_help_bypasses_the_catalogue(left_in_english):
    assert {name: left for name in ("", *commands()) if (left := left_in_english(f"{name} --help"))} == {}


def test_the_search_for_english_finds_it(left_in_english):
    assert {"position", "Ledger"} <= left_in_english("status --lang en") | left_in_english(
        "report 2011 --lang en"
    )


def test_a_word_that_a_key_or_a_hash_spells_by_chance_is_not_english():
    key = "peaje+deadbeef+AQ3xT9kLm2+og/Zr7VbN4cWq8sYd1HfJ6uPe0iXaK5tE"
    assert english_in(f"{key} fadedcafebad the key") == {"the", "key"}


def test_every_command_is_run():
    run = [f"{command} " for session in SESSIONS.values() for command in session]
    assert {
        name for name in commands() if not any(each.startswith(f"{name} ") for each in run)
    } <= RUN_UNTIL_STOPPED
