"""Where the readers put what they have to say."""

from collections.abc import Iterator
from itertools import chain

from api.files.intake import Answer, Marked, Progress, Question
from api.files.reading.formats.sheet import Row, Sheet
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
        self.marked: list[Marked] = []
        self.questions: list[Question] = []
        self._progress = progress

    def problem(self, problem: Problem) -> None:
        if len(self.problems) >= MAX_PROBLEMS:
            self.problems.append(
                Problem(phrase("reading stopped after {limit} problems", limit=MAX_PROBLEMS))
            )
            raise TooManyProblems
        self.problems.append(problem)

    def doubt(self, problem: Problem, table: str, *answers: Answer) -> None:
        """A problem that a layout for `table` can settle. The likeliest answer goes first."""
        self.questions.append(Question(problem, table, answers))
        self.problem(problem)

    def notice(self, notice: str) -> None:
        self.notices[notice] = None

    def chunks(self, sheet: Sheet, below: int) -> Iterator[list[Row]]:
        """A sheet's rows after one, with progress told as they go by."""
        task, told = phrase("Reading {place}", place=sheet.label), below
        for chunk in sheet.chunks(below):
            yield chunk
            if self._progress and chunk[-1][0] - told >= _ROWS_A_STEP:
                told = chunk[-1][0]
                self._progress(task, min(told, sheet.height), sheet.height)
        if self._progress:
            self._progress(task, sheet.height, sheet.height)

    def rows(self, sheet: Sheet, below: int) -> Iterator[Row]:
        return chain.from_iterable(self.chunks(sheet, below))
