"""The kernel gives the same figures whoever asks, in whatever order, however long the chain of years."""

from decimal import ROUND_DOWN, Context, Decimal, Inexact, Rounded, localcontext

import pytest

from api import Peaje
from api.service.demo import ensure_demo
from ledger.errors import BadUsage, MissingInput, NotFound, Refusal
from projections.kernel import Books, Regulation, figure
from projections.kernel.listing import every_ref
from tests.books import ONE_PERCENT, Ledger, near, on_plan, year


def everything_of_the_demo():
    with Peaje.in_memory() as peaje:
        ensure_demo(peaje)
        carried = peaje.carry(2010, 2012, reason="approved").effects
        view = peaje.view()
        return [
            carried,
            view.figures(2012),
            view.report(2010, ["correction_rate=7.125%"]),
            view.check(2011),
            view.statement("HIDRO-N", 2011),
            view.diff(2010, peaje.view(0)).changes,
            [move.new for move in view.history("CORRDD", 2010).moves],
        ]


def test_the_callers_decimal_context_changes_nothing_and_is_left_alone():
    usual = everything_of_the_demo()
    with localcontext(Context(prec=3, rounding=ROUND_DOWN, traps=[Inexact, Rounded])) as context:
        cramped = everything_of_the_demo()
        assert context.prec == 3
    assert cramped == usual


def test_figures_have_at_least_28_digits():
    ledger = Ledger(years=[year(2011, rates=(ONE_PERCENT, 0))])
    with localcontext(prec=50):
        assert near(ledger("p2", 2011), 1 / Decimal("1.01"), within="1e-28")


def test_a_correction_comes_down_through_forty_years():
    numbers = range(2000, 2040)
    ledger = Ledger(
        years=[year(number, "2015", rates=(0, "0.05"), carry_corrections="yes") for number in numbers],
        remuneration=[f"{number}-01,L500,1200" for number in numbers],
        figures=[f"FACDEMR,{number}-{month:02},,100" for number in numbers for month in range(1, 13)],
    )
    before = ledger.view
    ledger.record(figures=["CORRDEM,1999,,1"])
    # Never paid, it earns 5% a year.
    assert near(ledger("CORRDEM", 2039), Decimal("1.05") ** 40)
    assert ledger.view.explain("CORRDEM", 2039).tree.parts
    changes = {change.figure: change.events for change in ledger.view.diff(2039, before).changes}
    assert changes["CORRDEM"] == (ledger.position_of("figures", "1999"),)


def test_the_first_and_the_last_year_of_the_calendar_work():
    for number in (1900, 2199):
        ledger = Ledger(on_plan(number))
        assert near(ledger("CORRDEM", number), 0)
        assert ledger.view.report(number).headlines
        assert ledger.view.check(number).findings == ()


def test_a_stated_figure_wins_and_all_that_reads_it_follows():
    ledger = Ledger(on_plan(2011), figures=["rart,2011,l500,2400"])
    assert (ledger("RART", 2011, "L500"), ledger.status("RART", 2011, "L500")) == (2400, "stated")
    assert (ledger("Rata", 2011), ledger.status("RATA", 2011)) == (2400, "computed")


@pytest.mark.parametrize(
    ("asked", "error", "message"),
    [
        (("CORDEM", 2011), NotFound, "did you mean CORRDEM"),
        (("RART", 2011, "L50"), NotFound, "did you mean L"),
        (("CORRDEM", "2011-03"), BadUsage, "is yearly"),
        (("CORRDEM", 2011, "L500"), BadUsage, "takes no key"),
        (("CORRDEM", "2011-13"), BadUsage, "not a period"),
        (("RETURN_FACTOR", 2011), BadUsage, "is monthly"),
    ],
)
def test_asking_for_what_is_not_a_figure_says_why(asked, error, message):
    with pytest.raises(error, match=message):
        Ledger(on_plan(2011))(*asked)


def test_an_input_missed_outside_any_formula_is_an_ordinary_error():
    with pytest.raises(MissingInput, match="2011 is not opened"):
        Peaje.in_memory().view().books.terms(2011)


def test_a_figure_that_depends_on_itself_is_an_error_and_not_an_endless_loop():
    ours = Regulation()

    @figure("LOOP", "year", title="Synthetic", formula="LOOP", article="A test", subject="x", regulation=ours)
    def loop(books, year):
        return loop(books, year)

    with pytest.raises(RecursionError, match="depends on itself"):
        loop(Books(Ledger().view.books.snapshot, regulation=ours), 2011)


def test_a_stated_power_may_be_zero_and_never_negative():
    ledger = Ledger(years=[year(2011)], figures=["POT1,2011,,0"])
    assert ledger("POT1", 2011) == 0
    with pytest.raises(Refusal) as refusal:
        ledger.record(figures=["POT4,2011,,-1"])
    assert [problem.message for problem in refusal.value.problems] == ["expected zero or more"]


def test_a_years_figures_and_minor_steps_leave_out_the_subjects_that_it_does_not_use():
    names = {ref.figure.name for ref in every_ref(Ledger(on_plan(2011)).view.books, 2011)}
    assert {"RART", "RECOGNISED"} <= names
    assert not {"PLANNED_AVNR", "DEP"} & names
