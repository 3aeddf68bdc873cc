"""The cell of each figure: its formula, with the ledger's value saved as the result."""

from api.files.workbook.audit.cells import FACTOR, FINE, MONEY, Cell, Formula
from api.files.workbook.audit.formulas import charges, corrections, items, revenue, shares
from api.files.workbook.audit.formulas.context import FormulaContext, cell_of
from api.language.current import language, tr
from ledger.facts import FigureStated
from ledger.phrases import phrase
from ledger.values import Period
from projections.kernel import FIGURES, RATIO, SHARE, Books, Figure, Ref
from projections.kernel.corrections import MAIN_SUBJECT
from projections.kernel.listing import FigureValue
from projections.kernel.years import is_closed

RULES = charges.RULES | corrections.RULES | items.RULES | revenue.RULES | shares.RULES
NOT_REPORTED, ABSENT = phrase("not reported"), "–"
VALUES_ONLY = phrase("Values from the ledger, which do not recalculate.")


class Figures:
    """One year's figures from today's facts. Its own seals are set aside; earlier years keep theirs."""

    def __init__(self, books: Books, year: int) -> None:
        if is_closed(books, year):
            books = Books(books.snapshot, unsealed_from=year, regulation=books.regulation)
        self.books = books
        self.year = year
        self.shown: dict[Ref, None] = {}

    def exists(self, name: str, period: Period, key: str | None = None) -> bool:
        return not self.books.outcome(Ref(FIGURES[name], period, key)).needs

    def keys(self, name: str) -> list[str]:
        return list(self.books.keys(FIGURES[name], self.year))

    def status(self, name: str, key: str | None = None) -> str:
        outcome = self.books.outcome(Ref(FIGURES[name], self.year, key))
        return "" if outcome.needs else language().own(outcome.status)

    def basis(self, name: str, key: str | None = None) -> str:
        """Where a yearly figure comes from: its formula in words, or its source if it is stated."""
        if stated := self.books.facts.get(FigureStated, name, self.year, key):
            return tr("Source: {source}", source=language().source(stated.source))
        figure = FIGURES[name]
        if figure.keys and key is None:
            return tr("Σ of its parts")
        return language().own(figure.formula_in(self.books, self.year))

    def cell(self, name: str, period: Period | None = None, key: str | None = None) -> Cell:
        """The first cell asked for is the figure's own. Any later one repeats it."""
        ref = Ref(FIGURES[name], period or self.year, key)
        outcome, form = self.books.outcome(ref), _number_format(ref.figure)
        is_repeated, self.shown[ref] = ref in self.shown, None
        if outcome.needs:
            text = language().say(NOT_REPORTED) if all(need.gap for need in outcome.needs) else ABSENT
            return Cell(text, form, key=None if is_repeated else ref)
        if is_repeated:
            return Cell(outcome.value, form, Formula("{}", ref))
        return Cell(outcome.value, form, self._formula(ref), ref)

    def _formula(self, ref: Ref) -> Formula | None:
        figure, period, key = ref
        at = FormulaContext(self.books, period, key)
        if stated := self.books.facts.get(FigureStated, figure.name, period, key):
            return at("{}", cell_of(stated, "value"))
        if figure.subject != MAIN_SUBJECT and figure.name not in RULES:
            return None
        if (figure.period == "month" and isinstance(period, int)) or (figure.keys and key is None):
            return at.summed(figure.name, figure.name)
        rule = RULES.get(figure.name)
        return at(rule) if isinstance(rule, str) else rule and rule(at)


def title_of(name: str) -> str:
    return language().own(FIGURES[name].title)


def formula_of(name: str) -> str:
    return language().own(FIGURES[name].formula)


def name_and_title(name: str) -> tuple[str | None, str]:
    """A step that is shown by its title needs no name beside it."""
    return name if language().figure(name) == name else None, title_of(name)


def valued(figure: FigureValue | None) -> Cell:
    """A figure as a plain value."""
    return Cell(figure.value, _number_format(FIGURES[figure.figure])) if figure else Cell(ABSENT, MONEY)


def _number_format(figure: Figure) -> str:
    if figure.unit in (RATIO, SHARE):
        return FACTOR
    return FINE if "/" in figure.unit and not figure.unit.endswith(("/year", "/month")) else MONEY
