"""The network study of a folder, and its tables for the ledger."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from decimal import Decimal
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from api.files.reading import ReadOptions
from api.files.results import csv_lines
from api.files.study.folder import read_folder
from api.files.study.tables import TABLES
from api.service.view import View
from ledger.errors import Conflict, MissingInput, NotFound, Problem, Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase
from projections.kernel.money import cents
from projections.network.inputs import Case, Settings
from projections.network.results import Estimate


@immutable(kw_only=True)
class Study(Estimate):
    """An estimate, and all that it was made from."""

    input_hash: str
    files: Mapping[str, str]
    """The SHA-256 of each file that was read."""
    rpeaje_source: str
    notices: tuple[str, ...]

    @property
    def source(self) -> str:
        return (
            f"Network study of inputs sha256:{self.input_hash}, with RPEAJE {cents(self.rpeaje)} "
            f"{self.rpeaje_source}. An estimate: the step from beta to money is an assumption."
        )


def study(
    folder: str | PathLike[str],
    *,
    rpeaje: Decimal | None = None,
    view: Callable[[], View] | None = None,
    options: ReadOptions | None = None,
) -> Study:
    """RPEAJE is the one given here, or else the folder's. Failing both, `view` is called for a ledger's."""
    run = _calculation()
    inputs = read_folder(Path(folder), options)
    rpeaje, origin = _rpeaje(rpeaje, inputs.case.settings, view)
    estimate = run(inputs.case, rpeaje)
    return Study(
        **{field.name: getattr(estimate, field.name) for field in fields(estimate)},
        input_hash=inputs.input_hash,
        files=inputs.digests,
        rpeaje_source=origin,
        notices=inputs.notices,
    )


def write_tables(result: Study, folder: Path) -> list[Path]:
    """Write the tables for `peaje import`. A file there with other content is never replaced."""
    tables = {
        folder / name: "".join(csv_lines(rows(result, result.source))).encode("utf-8-sig")
        for name, rows in TABLES.items()
    }
    if taken := [path for path in tables if path.exists() and path.read_bytes() != tables[path]]:
        problems = [Problem(phrase("it already exists, with other content"), str(path)) for path in taken]
        raise Conflict(phrase("Nothing was written. Name another folder."), problems)
    folder.mkdir(parents=True, exist_ok=True)
    # All are drafted before any is in place, so that a full disk leaves no half of a study to import.
    with TemporaryDirectory(prefix=".peaje-", dir=folder) as drafts:
        for path, content in tables.items():
            Path(drafts, path.name).write_bytes(content)
        for path in tables:
            Path(drafts, path.name).replace(path)
    return list(tables)


def _calculation() -> Callable[[Case, Decimal], Estimate]:
    try:
        from projections.network.study import run
    except ImportError as error:
        raise Refusal(
            phrase(
                "The study needs the network extra, peaje[network] ({error}). To install it, run this in "
                "peaje's source folder: pip install '.[network]'",
                error=error,
            )
        ) from error
    return run


def _rpeaje(
    given: Decimal | None, settings: Settings, view: Callable[[], View] | None
) -> tuple[Decimal, str]:
    if given is not None:
        return given, phrase("as given")
    if settings.rpeaje is not None:
        return settings.rpeaje, phrase("from the study table")
    lacking = phrase(
        "The study needs RPEAJE for {year}: give it in the study table, or by --rpeaje.", year=settings.year
    )
    if view is None:
        raise MissingInput(lacking)
    try:
        ledger = view()
        figure = ledger.figure("RPEAJE", settings.year)
    except (MissingInput, NotFound) as error:
        raise MissingInput(lacking, [Problem(error.message), *error.problems]) from error
    return figure.value, phrase(
        "{unit}, {status}, from the ledger at position {position}",
        unit=figure.unit,
        status=figure.status,
        position=ledger.position,
    )
