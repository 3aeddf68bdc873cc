"""The time and the peak memory of importing synthetic electronic invoices."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from benchmarks import data
from benchmarks.timing import head, row
from benchmarks.work import Bench
from tests.cfe.documents import document, envelope, line, ruts, saved

RUTS = dict(zip(data.AGENTS, ruts(), strict=False))
LAYOUT = 'table = "invoices"\n[values.concept]\nPOT = "power"\n"potencia excedentaria" = "excess-power"\n'


def documents(count: int) -> Iterator[str]:
    """Each has two tolls that include VAT, and a line of rounding."""
    for number, (_, _, month, agent, amount) in enumerate(data.invoices(count, range(1, 13)), 1):
        lines = line(amount, code="POT"), line("122", "Potencia excedentaria"), line("0.1", "Redondeo", tax=7)
        yield document(number, *lines, buyer=RUTS[agent], period=month, issued=f"{month}-28", with_vat=True)


def write_archive(path: Path, count: int) -> None:
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for number, xml in enumerate(documents(count), 1):
            archive.writestr(f"{number}.xml", saved(xml))


def write_singles(folder: Path, count: int) -> None:
    folder.mkdir()
    for number, xml in enumerate(documents(count), 1):
        (folder / f"{number}.xml").write_bytes(saved(xml))


def write_envelopes(folder: Path, count: int) -> None:
    folder.mkdir()
    remaining = documents(count)
    for number, some in enumerate(iter(lambda: list(islice(remaining, 250)), [])):
        (folder / f"{number}.xml").write_bytes(saved(envelope(*some)))


def table(bench: Bench) -> Iterator[str]:
    frame, layout = bench.path("frame"), bench.path("layout.toml")
    data.write_frame(frame)
    agents = (f"{agent},Synthetic {agent},{number}\n" for agent, number in RUTS.items())
    (frame / "agents.csv").write_text("".join(["agent,name,rut\n", *agents]))
    layout.write_text(LAYOUT)
    empty = bench.framed(frame=frame)
    yield from head(f"{bench.documents:,} electronic invoices", "import")
    for name, path, write in (
        ("a zip archive of single documents", bench.path("documents.zip"), write_archive),
        ("a folder of single documents", bench.path("singles"), write_singles),
        ("a folder of envelopes", bench.path("envelopes"), write_envelopes),
    ):
        write(path, bench.documents)
        yield row(name, bench.peaje(bench.copy(empty), "import", path, "--layout", layout))
