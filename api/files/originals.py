"""Puts a rule's or a conflict's problem in the headings and the words of the sheet that the row came from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import takewhile

from api.files.intake import Intake, Original
from ledger.errors import PeajeError, Problem
from ledger.phrases import FieldText


@contextmanager
def in_the_sheets_words(intake: Intake) -> Iterator[None]:
    try:
        yield
    except PeajeError as error:
        from api.files.reading.cfe.naming import with_their_documents

        error.problems = with_their_documents(error.problems, intake)
        sources = ((intake.sources[index], original) for index, original in intake.originals.items())
        error.problems = _reworded(error.problems, {(at.file, at.sheet): each for at, each in sources})
        raise


def _reworded(
    problems: Iterable[Problem], originals: Mapping[tuple[str | None, str | None], Original]
) -> tuple[Problem, ...]:
    reworded = list(problems)
    by_sheet: defaultdict[tuple[str | None, str | None], list[int]] = defaultdict(list)
    for number, problem in enumerate(reworded):
        # The reader's own problems already have the sheet's heading, as plain text.
        if isinstance(problem.column, FieldText) and (problem.file, problem.sheet) in originals:
            by_sheet[problem.file, problem.sheet].append(number)
    for place, numbers in by_sheet.items():
        rows = _rows(originals[place], {reworded[number].row or 0 for number in numbers})
        for number in numbers:
            problem = reworded[number]
            if found := originals[place].headings.get(str(problem.column)):
                index, heading = found
                cell = "".join(rows.get(problem.row or 0, [])[index : index + 1]).strip()
                reworded[number] = replace(
                    problem, column=heading or problem.column, value=cell or problem.value
                )
    return tuple(reworded)


def _rows(original: Original, wanted: set[int]) -> dict[int, list[str]]:
    last = max(wanted)
    rows = takewhile(lambda row: row[0] <= last, original.rows())
    return {number: cells for number, cells in rows if number in wanted}
