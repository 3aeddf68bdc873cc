"""The manual is held to the product: its commands and code run, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from docs import generate, readings, references
from projections.kernel import FIGURES
from projections.transmission.findings.readings import CHOICES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "examples" / "README.md", *generate.PAGES]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def name(page):
    return str(page.relative_to(ROOT))


@pytest.fixture
def run(tmp_path):
    """Runs a command in a folder that has the examples, with this checkout's peaje on the path."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    launcher = tmp_path / "bin" / "peaje"
    launcher.parent.mkdir()
    launcher.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m api "$@"\n')
    launcher.chmod(0o755)
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PEAJE_")}
    environment |= {"PYTHONPATH": str(ROOT), "PATH": f"{launcher.parent}:{os.environ['PATH']}"}

    def running(*command):
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return running


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh") + blocks(page, "python")], ids=name
)
def test_a_pages_commands_and_code_run_and_print_what_it_says(page, run):
    commands, code = "".join(blocks(page, "sh")), "".join(blocks(page, "python"))
    if "peaje study" in commands:
        pytest.importorskip("pandapower", reason="the network extra is not installed")

    printed = run("bash", "-e", "-o", "pipefail", "-c", commands) + run(sys.executable, "-c", code)

    for quoted in blocks(page, "output"):
        assert " ".join(quoted.split()) in " ".join(printed.split())


@pytest.mark.parametrize("page", generate.PAGES, ids=name)
def test_the_generated_parts_are_current(page):
    text = page.read_text("utf-8")
    assert generate.filled(text) == text, "run python3 tasks.py docs"


def test_the_reference_leaves_no_subject_out():
    assert {figure.subject for figure in FIGURES.values()} == set(references.SUBJECTS)


def test_the_method_lists_every_reading_of_the_transmission_decrees():
    listed = {*readings.RESTING_ON, *readings.POLICIES, *(choice.column for choice in CHOICES)}
    assert set(readings.READINGS) == listed


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


@pytest.mark.parametrize("index", [ROOT / "README.md", ROOT / "docs" / "README.md"], ids=name)
def test_the_readme_and_the_index_lead_to_every_page(index):
    text = index.read_text("utf-8")
    links = [page.relative_to(index.parent).as_posix() for page in generate.PAGES if page != index]
    assert [link for link in links if f"]({link})" not in text] == []


def test_ci_runs_the_readmes_test_command():
    [command] = re.findall(
        r"^(.*?) +# runs the tests$", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE
    )
    assert command in (ROOT / ".ci" / "run").read_text("utf-8").splitlines()


def test_the_glossary_names_no_figure_that_does_not_exist():
    named = set(re.findall(r"`([A-Z_]{2,})`", (ROOT / "docs" / "glossary.md").read_text("utf-8")))
    assert named - set(FIGURES) == {"TC"}  # The exchange rate is an index series.
