"""Where the readers put what they have to say."""

from collections.abc import Iterable, Iterator

from api.files.reading.formats.sheet import Row, Sheet
from api.files.reading.intake import Progress
from api.files.reading.limits import MAX_PROBLEMS
from ledger.errors import Problem
from ledger.phrases import phrase

_ROWS_A_STEP = 5000


class TooManyProblems(Exception):
    """Reading further would only make the list longer."""


class Report:
    """Problems, notices (each said once) and progress."""

    def __init__(self, progress: Progress | None = None) -> None:
        self.problems: list[Problem] = []
        self.notices: dict[str, None] = {}
        self._progress = progress

    def problem(self, problem: Problem) -> None:
        if len(self.problems) >= MAX_PROBLEMS:
            self.problems.append(
                Problem(phrase("reading stopped after {limit} problems", limit=MAX_PROBLEMS))
            )
            raise TooManyProblems
        self.problems.append(problem)

    def notice(self, notice: str) -> None:
        self.notices[notice] = None

    def counting(self, sheet: Sheet, rows: Iterable[Row]) -> Iterator[Row]:
        """The same rows, with progress told as they go by."""
        if self._progress is None:
            yield from rows
            return
        task = phrase("Reading {place}", place=sheet.label)
        for row in rows:
            if row[0] % _ROWS_A_STEP == 0:
                self._progress(task, min(row[0], sheet.height), sheet.height)
            yield row
        self._progress(task, sheet.height, sheet.height)
