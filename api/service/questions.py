"""What to ask about a file that was refused, so that the answers make a layout."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from api.files.excerpt import MAX_CELL_LENGTH, MAX_CELLS, FileRow, is_too_large, unpacked_size
from api.files.intake import Answer, Intake, KeptLayout, Question, ReadOptions, Upload
from api.files.layout import Layout, Settings, merged
from api.files.reading.cfe import is_electronic
from api.files.reading.cfe.naming import cause_of
from api.files.reading.formats import open_sheets
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.layouts.choice import kept_for
from api.files.reading.layouts.starter import likeliest_header, starting_questions
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import importable_shapes, shape_named
from api.files.reading.values.words import fold
from api.service.layouts import kept_layouts, read_for
from api.service.peaje import Peaje
from ledger.errors import Problem
from ledger.immutable import immutable
from ledger.phrases import phrase

FIRST_ROWS, MAX_AGENTS_ASKED = 8, 50

_NO_SUCH_AGENT, _NO_SUCH_CHOICE = "not in the agents table", "expected one of {choices}"
_FOR_OPTIONS = {
    "give --dates": phrase("Which is first, the day or the month?"),
    "give --decimal": phrase("Which is the decimal mark?"),
}
"""The question to ask in place of a refusal that names an option."""


@immutable(kw_only=True)
class Ask:
    """A question, with the answers that can be chosen as they are.

    The first one `is_guessed` only if it was given before, or names a column, which the rows can confirm.
    `fixes` is a column that may instead be given one value for every row.
    """

    problem: Problem
    answers: tuple[Answer, ...]
    is_guessed: bool = False
    fixes: str | None = None


@immutable(kw_only=True)
class Questionnaire:
    """The questions on one file. Their answers add to `settings`, which may be those of a `kept` layout."""

    file: str
    sheet: str | None
    table: str
    rows: tuple[FileRow, ...]
    asks: tuple[Ask, ...]
    settings: Settings
    kept: str | None

    @property
    def is_about_agents(self) -> bool:
        return any("agent" in each.settings.get("values", ()) for ask in self.asks for each in ask.answers)


def answered(settings: Settings, table: str, answers: Iterable[Settings]) -> dict[str, Any]:
    """A layout's keys with some answers. Choosing another table starts afresh."""
    if shape_named(settings.get("table", "")) is not shape_named(table):
        return {"table": table}
    for each in answers:
        settings = merged(settings, each)
    return dict(settings)


def questionnaire(
    peaje: Peaje,
    uploads: Sequence[Upload],
    options: ReadOptions,
    problems: Sequence[Problem],
    *,
    always: bool = False,
) -> Questionnaire | None:
    """For the first file whose problems a layout can settle. With `always`, failing that, for the first."""
    snapshot = peaje.store.snapshot()
    kept = kept_layouts(snapshot)
    intake = read_for(snapshot, uploads, options)
    names = {each.agent: each.name for each in peaje.view().agents}
    questions = [*_raised(intake, problems), *_on_agents(intake, problems, names)]
    read_files = {each.file for each in intake.sources}
    unread = [at.name for at in uploads if at.name in {each.file for each in problems} - read_files]
    files = [*(each.problem.file for each in questions), *unread, *([uploads[0].name] if always else [])]
    if not files or files[0] is None:
        return None
    name, first = files[0], next(iter(questions), None)
    upload = next((each for each in uploads if each.name == name), None)
    sheet = _sheet(upload, first.problem.sheet if first else options.sheet) if upload else None
    layout = options.layout or _kept_for(sheet, kept)
    if first and layout and name in read_files and shape_named(layout.table) is not shape_named(first.table):
        # The layout is for another file of the upload.
        layout = None
    shape = shape_named(layout.table if layout else first.table if first else "invoices")
    if shape is None or not (first or sheet):
        return None
    questions = [each for each in questions if (each.problem.file, each.table) == (name, shape.name)]
    if sheet and name not in read_files and not questions:
        # The reader did not see this table in the sheet, so it asked about another, or about none.
        header = likeliest_header(sheet, sheet.top(), shape)
        header = Header(sheet, shape, header.row, header.cells, layout) if layout else header
        questions = list(starting_questions(header, sheet.top()))
    asks = [ask for ask in map(_ask, questions) if ask.answers or ask.fixes]
    settings = layout.settings if layout else {"table": shape.name}
    return Questionnaire(
        file=name,
        sheet=sheet.name if sheet else None,
        table=shape.name,
        rows=_first_rows(sheet, {each.problem.row for each in questions}) if sheet else (),
        asks=(*asks, *(_on_dates(settings, asks) if sheet and shape.field("invoice") else ())),
        settings=settings,
        kept=next((each.name for each in kept if each.layout == layout), None),
    )


def _kept_for(sheet: Sheet | None, kept: Sequence[KeptLayout]) -> Layout | None:
    with suppress(Unreadable):
        return kept_for(sheet, kept, Report()) if sheet else None
    return None


def _on_dates(settings: Settings, asks: Sequence[Ask]) -> list[Ask]:
    """Nothing in a file need show that a month is invoiced in the next, so another system's is asked."""
    keys = {key for ask in asks for answer in ask.answers for key in answer.settings}
    if "month_shift" in keys or "columns" not in {*keys, *settings}:
        return []
    shift = settings.get("month_shift")
    labels = {
        0: phrase("The dates are in the month billed."),
        -1: phrase("The dates are in the month after the one billed."),
    }
    if shift is not None and shift not in labels:
        return []
    answers = [
        Answer(labels[each], {"month_shift": each}) for each in sorted(labels, key=lambda at: at != shift)
    ]
    problem = Problem(phrase("Which month does each row bill?"))
    return [Ask(problem=problem, answers=tuple(answers), is_guessed=shift is not None)]


def _raised(intake: Intake, problems: Sequence[Problem]) -> list[Question]:
    """A question on a currency mark arises only if the ledger refused that mark."""
    possible = {each.at for each in intake.marked}
    refused = {replace(each, message="") for each in problems}
    return [
        each
        for each in intake.questions
        if each.answers and (each.problem not in possible or replace(each.problem, message="") in refused)
    ]


def _on_agents(intake: Intake, problems: Sequence[Problem], names: dict[str, str]) -> list[Question]:
    """A customer's number, or any other word for an agent that the ledger does not know."""
    unknown = {
        each.value: each for each in problems if getattr(cause_of(each), "template", "") == _NO_SUCH_AGENT
    }
    tables = {getattr(each.fact, "agent", None): each.fact.table.name for each in intake.drafts}
    return [
        Question(
            replace(problem, message=phrase("Which agent is it?")),
            tables[word],
            [
                Answer(f"{code} · {names[code]}", {"values": {"agent": {word: code}}})
                for code in sorted(names, key=lambda code: code != problem.suggestion)
            ],
        )
        for word, problem in list(unknown.items())[:MAX_AGENTS_ASKED]
        if word and word in tables and names
    ]


def _ask(question: Question) -> Ask:
    blank = [
        name for each in question.answers for name, at in each.settings.get("fixed", {}).items() if not at
    ]
    answers = tuple(
        each
        for each in question.answers
        if each.label not in ("", "?") and all(each.settings.get("fixed", {}).values())
    )
    problem = question.problem
    template = getattr(problem.message, "template", "")
    if template == _NO_SUCH_CHOICE:
        problem = replace(problem, message=phrase("What does it mean?"))
    elif asked := next((words for option, words in _FOR_OPTIONS.items() if option in template), None):
        problem = replace(problem, message=asked)
    first = question.answers[0] if question.answers else None
    is_guessed = first is not None and set(first.settings) == {"columns"} and question.problem.column is None
    return Ask(problem=problem, answers=answers, is_guessed=is_guessed, fixes=next(iter(blank), None))


def _sheet(upload: Upload, name: str | None) -> Sheet | None:
    if is_electronic(upload) or is_too_large(unpacked_size(upload.content)):
        return None
    known = {heading for shape in importable_shapes() for heading in shape.by_heading}
    try:
        sheets = [each for each in open_sheets(upload, lambda cell: fold(cell) in known) if each.top()]
    except Unreadable:
        return None
    return next((each for each in sheets if each.name == name), next(iter(sheets), None))


def _first_rows(sheet: Sheet, asked: set[int | None]) -> tuple[FileRow, ...]:
    """The first rows, and those near the top that a question is about."""
    return tuple(
        FileRow(number, tuple(cell[:MAX_CELL_LENGTH] for cell in cells[:MAX_CELLS]), number in asked)
        for index, (number, cells) in enumerate(sheet.top())
        if index < FIRST_ROWS or number in asked
    )
