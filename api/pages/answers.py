"""The form of questions about a file, and the layout that its answers make."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from api.files.intake import Answer
from api.files.layout import Layout, Settings, to_toml
from api.files.reading.tables.shapes import Field, Shape
from api.files.reading.values.dates import year_in
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import fold
from api.pages.forms import Post
from api.service.answered_files import PERIOD_COLUMNS
from api.service.questions import Ask, Questionnaire, answered
from api.service.rows import table_named
from ledger.errors import Problem
from ledger.immutable import immutable
from ledger.phrases import phrase

FIXED, COLUMN = "fixed.", "column."
"""Before a column's name: the field that gives it one value, and the list that says where it is."""

_NO_SUCH_COLUMN = "is not a column of the {table} table"
_NO_YEAR = ("has a month with no year", "expected a month with its year")


@immutable(kw_only=True)
class QuestionForm:
    """`columns` are those that no question is about. Any of the file's `headings` can be chosen for one."""

    shape: Shape
    asks: Sequence[Ask]
    columns: Sequence[Field]
    headings: Sequence[str]
    asks_year: bool
    mistakes: Sequence[Problem]
    """What is wrong in the file itself, once there is nothing left to ask."""
    bad_cells: Sequence[Problem]
    """Those that no question is about, while there are questions."""

    @property
    def may_miss_its_numbers(self) -> bool:
        """Whether the table would take rows with none of their numbers, and so raise no question."""
        named = [self.shape.by_heading.get(fold(each)) for each in self.headings]
        return not any(each.is_numeric and (each.required or each in named) for each in self.shape.fields)

    @property
    def changes_the_layout(self) -> bool:
        """A file's month or year is not kept, so giving it changes nothing."""
        return any(ask.problem.file and ask.fixes not in PERIOD_COLUMNS for ask in self.asks)


def question_form(questions: Questionnaire, problems: Sequence[Problem]) -> QuestionForm:
    shape, settings = table_named(questions.table), questions.settings
    asks = [_with_every_column(ask, shape, settings) for ask in questions.asks if _matters(ask, questions)]
    asked = {name for ask in asks for each in ask.answers for name in each.settings.get("columns", ())}
    lacks_year = any(_template(each).startswith(_NO_YEAR) for each in problems)
    is_stuck = not lacks_year and not any(ask.problem.file for ask in asks)
    return QuestionForm(
        shape=shape,
        asks=asks,
        columns=[each for each in shape.fields if each.name not in {*asked, *settings.get("fixed", ())}],
        headings=_headings(questions),
        asks_year=lacks_year or "year" in settings,
        mistakes=problems if is_stuck else (),
        bad_cells=() if is_stuck or lacks_year else _not_asked_about(problems, asks),
    )


def _not_asked_about(problems: Sequence[Problem], asks: Sequence[Ask]) -> list[Problem]:
    columns = {(ask.problem.file, ask.problem.sheet, ask.problem.column) for ask in asks}
    return [
        each
        for each in problems
        if each.row and each.column and each.value and (each.file, each.sheet, each.column) not in columns
    ]


def _template(problem: Problem) -> str:
    return getattr(problem.message, "template", "")


def _matters(ask: Ask, questions: Questionnaire) -> bool:
    """A question has its answer already, or is about dates that the file does not have."""
    settings = questions.settings
    if "months_in" in settings and all("months_in" in each.settings for each in ask.answers) and ask.answers:
        return False
    if ask.problem.file:
        return True
    offered = {key for other in questions.asks for each in other.answers for key in each.settings}
    has_no_column = any(other.fixes == "month" and not other.answers for other in questions.asks)
    return not (has_no_column or "months_in" in {*offered, *settings} or "month" in settings.get("fixed", ()))


def _with_every_column(ask: Ask, shape: Shape, settings: Settings) -> Ask:
    """The reader offers its best guess for a heading that it does not know, and that may be wrong."""
    if _template(ask.problem) != _NO_SUCH_COLUMN:
        return ask
    guess, *others = ask.answers
    [(guessed, heading)] = guess.settings["columns"].items()
    more = [
        Answer(phrase("It is the column {column}.", column=each.name), {"columns": {each.name: heading}})
        for each in shape.fields
        if each.name not in {guessed, *settings.get("columns", ())}
    ]
    problem = replace(ask.problem, message=phrase("Which of the table's columns is it?"))
    return replace(ask, problem=problem, answers=(guess, *more, *others))


def _headings(questions: Questionnaire) -> list[str]:
    """The first of the rows that have most words."""
    rows = [[cell.strip() for cell in row.cells if cell.strip()] for row in questions.rows]
    header = max(rows, key=lambda cells: sum(not is_number(cell) for cell in cells), default=[])
    return list(dict.fromkeys(header))


def layout_answered(post: Post, layout: str, table: str) -> str:
    """A layout's text, with what the form says."""
    before = Layout.parse(layout).settings
    settings = answered(before, table, _chosen(post, table))
    if settings["table"] != before["table"]:
        return to_toml(settings)
    fixed = {name: text for name, text in _fields(post, FIXED).items() if text}
    changed = {
        name: heading
        for name, heading in _fields(post, COLUMN).items()
        if heading != before.get("columns", {}).get(name, "")
    }
    columns = settings.get("columns", {}) | changed
    settings["columns"] = {
        name: heading for name, heading in columns.items() if heading and name not in fixed
    }
    settings["fixed"] = settings.get("fixed", {}) | fixed
    if "month" in fixed:
        # A month that is typed is the one billed.
        settings.pop("month_shift", None)
    if year := year_in(post.text("answer-year") or ""):
        settings["year"] = year
    return to_toml(settings)


def _fields(post: Post, prefix: str) -> dict[str, str]:
    return {name.removeprefix(prefix): post.text(name) or "" for name in post.form if name.startswith(prefix)}


def _chosen(post: Post, table: str) -> Iterator[Settings]:
    """Each answer is some lines of a layout."""
    for lines in map(str, post.form.getlist("answer")):
        is_about_tables = lines.startswith("table =")
        keys = Layout.parse(lines if is_about_tables else to_toml({"table": table}) + lines).settings
        yield {name: value for name, value in keys.items() if name != "table" or is_about_tables}
