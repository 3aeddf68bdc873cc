"""Imports 10,000 synthetic electronic invoices, and prints the time and the peak memory as Markdown."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from benchmarks import data, work
from tests.cfe.documents import document, envelope, line, ruts, saved

DOCUMENTS = 10_000
TARGET_MEGABYTES = 300
RUTS = dict(zip(data.AGENTS, ruts(), strict=False))
LAYOUT = 'table = "invoices"\n[values.concept]\nPOT = "power"\n"potencia excedentaria" = "excess-power"\n'


def documents() -> Iterator[str]:
    """Each has two tolls that include VAT, and a line of rounding."""
    for number, (_, _, month, agent, amount) in enumerate(data.invoices(DOCUMENTS, range(1, 13)), 1):
        lines = line(amount, code="POT"), line("122", "Potencia excedentaria"), line("0.1", "Redondeo", tax=7)
        yield document(number, *lines, buyer=RUTS[agent], period=month, issued=f"{month}-28", with_vat=True)


def write_archive(path: Path) -> None:
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for number, xml in enumerate(documents(), 1):
            archive.writestr(f"{number}.xml", saved(xml))


def write_singles(folder: Path) -> None:
    folder.mkdir()
    for number, xml in enumerate(documents(), 1):
        (folder / f"{number}.xml").write_bytes(saved(xml))


def write_envelopes(folder: Path) -> None:
    folder.mkdir()
    remaining = documents()
    for number, some in enumerate(iter(lambda: list(islice(remaining, 250)), [])):
        (folder / f"{number}.xml").write_bytes(saved(envelope(*some)))


def table(folder: Path) -> Iterator[str]:
    folder.mkdir()
    frame, layout = folder / "frame", folder / "layout.toml"
    data.write_frame(frame)
    agents = (f"{agent},Synthetic {agent},{number}\n" for agent, number in RUTS.items())
    (frame / "agents.csv").write_text("".join(["agent,name,rut\n", *agents]))
    layout.write_text(LAYOUT)
    write_archive(folder / "documents.zip")
    write_singles(folder / "singles")
    write_envelopes(folder / "envelopes")
    yield f"| {DOCUMENTS:,} electronic invoices | import | Under {TARGET_MEGABYTES} MB |"
    yield "|---|--:|---|"
    for name, path in (
        ("a zip archive of single documents", "documents.zip"),
        ("a folder of single documents", "singles"),
        ("a folder of envelopes", "envelopes"),
    ):
        with work.sqlite_ledger() as ledger:
            work.peaje(ledger, "init")
            work.peaje(ledger, "import", frame)
            cost = work.peaje(ledger, "import", folder / path, "--layout", layout)
        verdict = "met" if cost.megabytes < TARGET_MEGABYTES else "**missed**"
        yield f"| {name} | {cost.seconds:.2f} s, {cost.megabytes:,.0f} MB | {verdict} |"


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        print(*table(Path(scratch, "documents")), sep="\n")
