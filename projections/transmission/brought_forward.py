"""How a year takes in the corrections of the year before."""

from decimal import Decimal

from ledger.facts.terms import Regime
from ledger.phrases import phrase
from projections.kernel import ZERO, Books, Figure, Keys, Reading, Ref, figure
from projections.kernel.currency import into_next_year
from projections.transmission.scope import is_kept
from projections.transmission.terms import ALL, BY_SUBSTAGE, OF_2007, STAMP

CARRY_CORRECTIONS = Reading(
    "carry_corrections",
    "Decreto 277/015 has no corrections. They are computed as in 2007, and a 2015 year collects those of "
    "the year before only with carry_corrections=yes.",
)


def _brought_forward(books: Books, correction: Figure, year: int, key: str | None) -> Decimal:
    last = Ref(correction, year - 1, key)
    if books.regime(year) == "2015":
        books.rely_on(CARRY_CORRECTIONS)
        if not books.year(year).carry_corrections:
            books.note(phrase("Zero: {year} has carry_corrections=no.", year=year))
            return ZERO
    if not is_kept(books, year - 1):
        return _opening(books, last, year)
    generated = books.applies(correction, year - 1) and (
        key is None or key in books.keys(correction, year - 1)
    )
    if not generated and not books.is_stated(*last):
        books.note(phrase("Zero: the regime of the year before has no {figure}.", figure=str(last)))
        return ZERO
    return into_next_year(books, books.read(last), year - 1)


def _opening(books: Books, last: Ref, year: int) -> Decimal:
    if books.is_stated(*last):
        return books.read(last)
    follows_a_gap = any(is_kept(books, earlier) for earlier in books.facts.years if earlier < year)
    if follows_a_gap and not books.stated_refs(last.figure, last.period):
        books.provisional("years", last.period)
    books.note(phrase("Zero: the year before is not opened, and {figure} is not stated.", figure=str(last)))
    return ZERO


def _declare(name: str, article: str, regimes: tuple[Regime, ...], keys: Keys | None = None) -> Figure:
    @figure(
        f"LAST_{name}",
        "year",
        keys,
        title=phrase("The {name} of the year before, which this year collects", name=name),
        formula=f"{name}[t−1]",
        article=article,
        regimes=regimes,
        listed=False,
    )
    def brought_forward(books: Books, year: int, key: str | None = None) -> Decimal:
        # By name, because each correction is in turn computed from what this one brings in.
        return _brought_forward(books, books.regulation.figures[name], year, key)

    return brought_forward


last_corrdd = _declare("CORRDD", "Decreto 228/007, Anexo I, §2, item f)", ALL, BY_SUBSTAGE)
last_corrdem = _declare("CORRDEM", "Decreto 228/007, Anexo I, §3.4", ALL)
last_corrit = _declare("CORRIT", "Decreto 228/007, Anexo I, §3.2", OF_2007)
last_corriny = _declare("CORRINY", "Decreto 228/007, Anexo II", STAMP)
