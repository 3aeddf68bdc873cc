"""Goes through an import's files, and gathers their documents."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from hashlib import sha256

from api.files.intake import Upload
from api.files.reading.cfe.archive import Entry, entries
from api.files.reading.cfe.document import Sale, Spoilt, items_of, label_of, read_document
from api.files.reading.cfe.limits import MAX_DOCUMENTS, MAX_LINES
from api.files.reading.cfe.parsing import documents_in
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.report import Report, TooManyProblems
from ledger.errors import Problem
from ledger.phrases import phrase

_MAX_LISTED = 5


def listed(names: Sequence[str]) -> str:
    """The first few."""
    return ", ".join([*names[:_MAX_LISTED], *(["…"] if len(names) > _MAX_LISTED else [])])


@dataclass(slots=True)
class Part:
    """An XML file: one that was uploaded, or an entry of an archive."""

    path: str | None
    sales: list[tuple[int, Sale]] = field(default_factory=list)
    """Each with the number of lines that come before it."""
    lines: int = 0


@dataclass(slots=True)
class File:
    name: str
    sha256: str
    parts: list[Part] = field(default_factory=list)


class Found:
    """The documents of an import. What is not a sale is told in notices, and what is not XML in problems."""

    def __init__(self, uploads: Iterable[Upload], report: Report) -> None:
        self.files: list[File] = []
        self.spoilt: list[Spoilt] = []
        self._report = report
        self._not_revenue: list[str] = []
        self._litter: list[str] = []
        self._documents = self._lines = 0
        before, named = len(report.problems), []
        for upload in uploads:
            self._read_file(upload)
            named += [] if upload.in_folder else [upload.name]
        if not self._documents and len(report.problems) == before:
            for name in named:
                message = phrase(
                    "has no electronic invoice; spreadsheets in an archive must be unpacked first"
                )
                report.problem(Problem(message, name))
        self._tell()

    @property
    def sales(self) -> list[Sale]:
        return [sale for file in self.files for part in file.parts for _, sale in part.sales]

    def _read_file(self, upload: Upload) -> None:
        file, spreadsheets = File(upload.name, sha256(upload.content).hexdigest()), []
        try:
            for entry in entries(upload.content):
                if entry.kind == "spreadsheet":
                    spreadsheets.append(entry.path or upload.name)
                elif entry.kind == "other" or not self._read_xml(file, entry):
                    self._litter.append(entry.path or upload.name)
        except Unreadable as error:
            self._report.problem(Problem(error.message, upload.name, error.sheet))
        if file.parts:
            self.files.append(file)
        if spreadsheets:
            self._report.notice(
                phrase(
                    "{place}: spreadsheets and text files in an archive are not read, so unpack any that "
                    "hold facts. It has {count}: {names}",
                    place=upload.name,
                    count=len(spreadsheets),
                    names=listed(spreadsheets),
                )
            )

    def _read_xml(self, file: File, entry: Entry) -> bool:
        """False if it is XML of some other kind."""
        part, before = Part(entry.path), self._documents
        try:
            for element in documents_in(entry.content):
                document, lines = read_document(element, file.name, entry.path), len(items_of(element))
                self._count(file, lines)
                if isinstance(document, Sale):
                    part.sales.append((part.lines, document))
                elif document:
                    self.spoilt.append(document)
                else:
                    self._not_revenue.append(label_of(element))
                part.lines += lines
        except Unreadable as error:
            self._report.problem(Problem(error.message, file.name, entry.path))
            return True
        if self._documents > before:
            file.parts.append(part)
        return self._documents > before

    def _count(self, file: File, lines: int) -> None:
        self._documents += 1
        self._lines += lines
        if self._documents > MAX_DOCUMENTS or self._lines > MAX_LINES:
            message = phrase(
                "takes the import past {documents} documents or {lines} lines; split it",
                documents=MAX_DOCUMENTS,
                lines=MAX_LINES,
            )
            self._report.problem(Problem(message, file.name))
            raise TooManyProblems

    def _tell(self) -> None:
        if self._litter:
            self._report.notice(
                phrase(
                    "Files skipped, as they are not electronic invoices: {count} ({names}).",
                    count=len(self._litter),
                    names=listed(self._litter),
                )
            )
        if self._not_revenue:
            self._report.notice(
                phrase(
                    "Documents skipped, as they are not revenue: {count} ({names}).",
                    count=len(self._not_revenue),
                    names=listed(self._not_revenue),
                )
            )
