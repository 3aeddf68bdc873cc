"""Where the readers put what they have to say."""

from collections.abc import Iterator, Sequence
from itertools import chain

from api.files.intake import Answer, Marked, Progress, Question
from api.files.reading.formats.sheet import Row, Sheet
from api.files.reading.limits import MAX_PROBLEMS
from ledger.errors import Problem
from ledger.phrases import phrase

_ROWS_A_STEP = 5000
_MAX_QUESTIONS = 200


def listed(rows: Sequence[int]) -> str:
    return ", ".join(map(str, rows[:10])) + (f", … ({len(rows)})" if len(rows) > 10 else "")


class TooManyProblems(Exception):
    """Reading further would only make the list longer."""


class Report:
    """Problems and notices, each said once, and progress."""

    def __init__(self, progress: Progress | None = None) -> None:
        self.problems: list[Problem] = []
        self.notices: dict[str, None] = {}
        self.marked: list[Marked] = []
        self.questions: list[Question] = []
        self.possible: list[Question] = []
        """The doubts that arise only if the ledger keeps some rows in another currency than theirs."""
        self.rows_ahead = 0
        """How many rows the tables found so far may have, for the limit on an import."""
        self._said: set[Problem] = set()
        self._progress = progress

    def problem(self, problem: Problem) -> None:
        if problem in self._said:
            return
        self._said.add(problem)
        if len(self.problems) >= MAX_PROBLEMS:
            self.problems.append(
                Problem(phrase("reading stopped after {limit} problems", limit=MAX_PROBLEMS))
            )
            raise TooManyProblems
        self.problems.append(problem)

    def doubt(self, problem: Problem, table: str, *answers: Answer) -> None:
        """A problem that a layout for `table` can settle. The likeliest answer goes first."""
        self.ask(Question(problem, table, answers))
        self.problem(problem)

    def ask(self, question: Question) -> None:
        """A question for the suggested layout to answer, once however many rows raise it."""
        same = (question.problem.file, question.table, question.answers)
        if len(self.questions) < _MAX_QUESTIONS and not any(
            (each.problem.file, each.table, each.answers) == same for each in self.questions
        ):
            self.questions.append(question)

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
