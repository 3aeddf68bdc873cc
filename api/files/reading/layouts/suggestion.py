"""The layout that a refusal offers to start from: the likeliest answer to each question."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from api.files.intake import Intake, Question
from api.files.layout import Layout, Settings, merged, to_toml
from api.files.reading.report import Report
from api.files.reading.tables.shapes import shape_named
from ledger.errors import Problem

_FEW_ANSWERS = 3
"""Where a question has no more than so many, the others are shown as comments."""


def suggest_layouts(intake: Intake, report: Report, used: Mapping[str | None, Layout]) -> None:
    """Give each problem the layout for its file, building on the one that `used` says has read it."""
    groups: defaultdict[tuple[str | None, str], list[Question]] = defaultdict(list)
    for question in report.questions:
        groups[question.problem.file, question.table].append(question)
    texts: dict[tuple[str | None, str | None], str] = {}
    for (file, table), questions in groups.items():
        if any(question.answers for question in questions):
            text = _layout(table, used.get(file), questions)
            texts |= {(file, question.problem.sheet): text for question in questions}
    intake.problems = [replace(each, layout=texts.get((each.file, each.sheet))) for each in report.problems]
    possible: dict[Problem, str] = {
        each.problem: _layout(
            each.table, used.get(each.problem.file), [*groups[each.problem.file, each.table], each]
        )
        for each in report.possible
        if each.answers
    }
    intake.marked = [
        each._replace(at=replace(each.at, layout=possible[each.at])) if each.at in possible else each
        for each in report.marked
    ]
    intake.questions = [*report.questions, *report.possible]


def _layout(table: str, used: Layout | None, questions: Sequence[Question]) -> str:
    is_same_table = used is not None and shape_named(used.table) is shape_named(table)
    settings = used.settings if used and is_same_table else {"table": table}
    others: list[Settings] = []
    for question in questions:
        for answer in question.answers[:1]:
            settings = merged(settings, answer.settings)
        shown = question.answers[1:] if len(question.answers) <= _FEW_ANSWERS else ()
        others += [answer.settings for answer in shown if answer.settings]
    comments = (f"# or: {' '.join(to_toml(each).splitlines())}\n" for each in others)
    return to_toml(settings) + "".join(dict.fromkeys(comments))
