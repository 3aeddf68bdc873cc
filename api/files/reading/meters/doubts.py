"""What stops an interval file from being read, and the keys of a layout that settle it."""

from api.files.intake import Answer
from api.files.reading.report import Report
from ledger.errors import Problem


class Doubt(Exception):
    """Nothing under this header can be read until it is settled. With no answers, it is a plain mistake."""

    def __init__(self, problem: Problem, *answers: Answer) -> None:
        super().__init__(problem.message)
        self.problem, self.answers = problem, answers

    def tell(self, report: Report) -> None:
        if self.answers:
            report.doubt(self.problem, "meters", *self.answers)
        else:
            report.problem(self.problem)
