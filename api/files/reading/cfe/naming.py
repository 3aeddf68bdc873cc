"""Names the electronic document in a problem that the ledger found with one of its rows."""

from collections.abc import Iterable
from dataclasses import replace
from typing import cast

from api.files.intake import Intake
from api.files.reading.cfe.kinds import label_of_number
from api.files.reading.cfe.sniffing import header_of
from ledger.errors import Problem
from ledger.facts.numbers import number_of
from ledger.phrases import Phrase, phrase

_ABOUT_A_DOCUMENT = "{document}: {cause}"


def with_their_documents(problems: Iterable[Problem], intake: Intake) -> tuple[Problem, ...]:
    places = {
        index: (intake.sources[index].file, intake.sources[index].sheet)
        for index, header in intake.headers.items()
        if header.startswith(header_of(""))
    }
    numbers: dict[tuple[object, ...], str] = {
        (*places[draft.source], draft.row): number_of(draft.fact)
        for draft in intake.drafts
        if draft.source in places
    }

    def named(problem: Problem) -> Problem:
        if (number := numbers.get((problem.file, problem.sheet, problem.row))) is None:
            return problem
        message = phrase("{document}: {cause}", document=label_of_number(number), cause=problem.message)
        return replace(problem, message=message)

    return tuple(map(named, problems))


def cause_of(problem: Problem) -> str:
    """A problem's message, without the name of its document."""
    message = problem.message
    if isinstance(message, Phrase) and message.template == _ABOUT_A_DOCUMENT:
        return cast(str, message.values["cause"])
    return message
