"""The English of the terminal and the workbooks, which a script may be reading."""

from datetime import date, datetime

from api.language.language import Language
from ledger.errors import Problem
from ledger.phrases import phrase


class Verbatim(Language):
    """English, word for word as the service has it, for the terminal and the workbooks."""

    def say(self, text: str) -> str:
        return text

    def fill(self, template: str, /, **values: object) -> str:
        return phrase(template, **values)

    def figure(self, name: str) -> str:
        return name

    def period(self, period: int | str, pattern: str = "MMM y") -> str:
        return str(period)

    def day(self, day: date) -> str:
        return day.isoformat()

    def moment(self, at: datetime) -> str:
        from ledger.values import montevideo

        return f"{at.astimezone(montevideo()):%Y-%m-%d %H:%M:%S}"

    def problem(self, problem: Problem) -> str:
        return str(problem)
