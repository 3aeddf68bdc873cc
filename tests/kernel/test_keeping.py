"""Results kept from one position to the next are those that computing afresh gives."""

import random
import threading
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import pytest

from api import Peaje
from api.service.log import LogFilter
from ledger.errors import Refusal
from ledger.facts import MeterRead, TollInvoiced
from ledger.values import Month
from projections.kernel import Books, Keys, Ref, figure, standard, total
from projections.kernel.listing import every_ref, listing
from projections.review.findings import findings
from projections.review.history import histories, history, state
from projections.transmission.corrdem import corrdem, facdemr
from projections.transmission.location_tolls import iuo
from tests.books import ONE_PERCENT, Ledger, on_plan

YEARS = (2011, 2012)
AMOUNTS = ("amount", "peak_demand_kw", "peak_kw", "value", "tariff_income", "annual_toll", "caoym")


def everything(books, year):
    """Each figure of a year with all that an explanation shows of it, and the findings."""

    def whole(outcome):
        steps = outcome.unfolded()
        return (
            list(outcome.needs) or (outcome.value, outcome.status, outcome.gaps, outcome.readings),
            [part.ref for part in outcome.figures_read()],
            [(step.facts, step.invoices, step.notes) for step in steps],
        )

    outcomes = {
        ref: (whole(books.outcome(ref)), whole(books.unsealed(ref))) for ref in every_ref(books, year)
    }
    return outcomes, listing(books, year), findings(books, year)


def read_afresh(peaje):
    """Books that share nothing with any earlier ones, not even the tables that those loaded."""
    store = peaje.store
    return Books(store.snapshot_through(store.cache, store.log.position()))


def new_rows(draw, number):
    year, agent, amount = draw.choice(YEARS), draw.choice(["C", "G1", "G2"]), draw.randrange(1, 90)
    month = f"{year}-{draw.choice([1, 2, 12]):02}"
    concept = draw.choice(["power", "export", "location", "injection", "low-voltage"])
    return draw.choice(
        [
            {"invoices": [f"N{number},{month},{agent},{concept},{amount}"]},
            {"invoices": [f"N{number},{month},{agent},power,{amount},UYU"], "indices": [f"TC,{month},20"]},
            {"occasional": [f"O{number},{month},{agent},IUO,{amount}"]},
            {"contracts": [f"{month},C,demand,150,{amount},{amount},{amount}"]},
            {"meters": [f"{month},C,{amount},{amount},{amount}"]},
            {"generators": [f"{year},{draw.choice(['G1', 'G2'])},{amount}"]},
            {"availability": [f"{month},G1,{draw.choice(['yes', 'no'])}"]},
            {"remuneration": [f"{month},T150,0,{amount}"]},
            {"performance": [f"{month},L500,{amount}"]},
            {"tariff_income": [f"{month},{amount}"]},
            {"figures": [f"{draw.choice(['CARGO_PP', 'CPEAJELOCT', 'CORRDEM'])},{year},,{amount}"]},
        ]
    )


def change(peaje, draw, tables):
    """Amend the amount of a fact in force, or void one."""
    view = peaje.view()
    live = [each for each in view.events(LogFilter(table=draw.choice(tables))) if not each.replaced_by]
    facts = [
        each
        for each in view.books.snapshot.entries(at.position for at in live)
        if hasattr(each.event, "table")
    ]
    if not (facts := [each for each in facts if not isinstance(each.event.table, str)]):
        return
    entry, how = draw.choice(facts), {"reason": "a test", "restate": True}
    column = next((name for name in AMOUNTS if getattr(entry.event, name, None)), None)
    if column and draw.random() < 0.5:
        peaje.record([replace(entry.event, **{column: Decimal(draw.randrange(1, 90))})], amend=True, **how)
    else:
        peaje.void(entry.position, **how)


@pytest.mark.parametrize("seed", range(2))
def test_kept_results_are_those_computed_afresh_whatever_is_recorded(seed):
    draw = random.Random(seed)
    ledger = Ledger(*(on_plan(year, rates=(ONE_PERCENT, ONE_PERCENT)) for year in YEARS))
    peaje, tables = ledger.peaje, ["invoices"]
    books, seen = Books(peaje.store.snapshot()), []
    for number in range(20):
        if number == 2:
            peaje.close_year(2011)
        elif number == 4:
            ledger.restate(invoices=["LATE,2011-03,D,export,7"])
        elif number == 5:
            peaje.carry(2011, 2012, reason="a test")
        elif number < 5:
            ledger.record(invoices=[f"N{number},2012-0{number + 1},C,power,{draw.randrange(90)}"])
        else:
            with suppress(Refusal):
                if draw.random() < 0.6:
                    tables += (rows := new_rows(draw, number))
                    ledger.restate(**rows)
                else:
                    change(peaje, draw, [name.replace("_", "-") for name in tables])
        snapshot = peaje.store.snapshot()
        books, afresh = books.over(snapshot), read_afresh(peaje)
        # A year is now and then passed over, so that some results wait several batches to be read.
        for year in draw.sample(YEARS, draw.choice([1, 2])):
            assert everything(books, year) == everything(afresh, year)
        assert snapshot.batches == afresh.snapshot.batches
        assert snapshot.table(TollInvoiced) == afresh.snapshot.table(TollInvoiced)
        seen.append(state(afresh, Ref(corrdem, 2012)))
    assert len(snapshot.batches) > 12
    moves = [move.new for move in history(books, Ref(corrdem, 2012)).moves]
    assert moves[1:] == [new for old, new in zip([moves[0], *seen], seen, strict=False) if old != new]


@pytest.mark.parametrize("page", [1, 4, 7, 5000])
def test_a_walk_sees_each_batch_once_wherever_its_pages_end(monkeypatch, page):
    monkeypatch.setattr("ledger.storage.changes.PAGE_SIZE", page)
    ledger = Ledger(on_plan(2011))
    for amount in (1, 2, 4, 8):
        ledger.record(invoices=[f"N{amount},2011-03,C,export,{amount}"])
        ledger.record(occasional=[f"O{amount},2011-03,C,IUO,{amount * 100}"])
    refs = [Ref(facdemr, Month("2011-03")), Ref(iuo, Month("2011-03"))]
    walked = histories(read_afresh(ledger.peaje), refs)
    steps = [[move.new.value - move.old.value for move in walked[ref].moves if move.old] for ref in refs]
    assert steps == [[1, 2, 4, 8], [100, 200, 400, 800]]


def test_a_batch_drops_only_what_it_reaches_and_leaves_the_earlier_books_alone():
    ledger = Ledger(on_plan(2011))
    before = Books(ledger.peaje.store.snapshot())
    march, april = (Ref(facdemr, Month(month)) for month in ("2011-03", "2011-04"))
    assert corrdem(before, 2011) == 0
    ledger.record(invoices=["X,2011-03,D,export,10"])
    after = before.over(ledger.peaje.store.snapshot())
    assert after.outcome(april) is before.outcome(april)
    assert (before.read(march), after.read(march), corrdem(after, 2011)) == (100, 110, -10)


def test_a_what_if_is_never_kept():
    ledger = Ledger(on_plan(2011))
    supposed = ledger.view.books.assuming({Ref(facdemr, Month("2011-03")): Decimal(0)})
    assert corrdem(supposed, 2011) == 100
    assert corrdem(supposed.over(supposed.snapshot), 2011) == 0


def test_nothing_passes_to_another_ledger():
    one, other = Ledger(on_plan(2011)), Ledger(on_plan(2011), invoices=["X,2011-03,D,export,10"])
    assert [corrdem(one.view.books, 2011), corrdem(one.view.books.over(other.view.books.snapshot), 2011)] == [
        0,
        -10,
    ]


def test_nothing_is_kept_of_a_batch_that_was_rolled_back():
    ledger = Ledger(on_plan(2011))
    with suppress(InterruptedError), ledger.peaje.store.database.writing():
        ledger.record(invoices=["X,2011-03,D,export,10"])
        lost = Books(ledger.peaje.store.snapshot())
        assert corrdem(lost, 2011) == -10
        raise InterruptedError
    ledger.record(invoices=["X,2011-03,D,export,20"])
    assert corrdem(lost.over(ledger.peaje.store.snapshot()), 2011) == -20


def declared(formula, keys=None):
    regulation = standard().extended()
    made = figure(
        "OURS", "year", keys, title="", formula="-", article="", subject="ours", regulation=regulation
    )
    return made(formula), regulation


@pytest.mark.parametrize(
    "lines",
    [
        lambda books: books.snapshot.table(TollInvoiced),
        lambda books: books.facts.where(TollInvoiced),
        lambda books: books.facts.snapshot.history(TollInvoiced),
        lambda books: [*range(12), *filter(None, [books.facts.get(TollInvoiced, "X", "export", None)])],
    ],
)
def test_a_formula_that_reads_single_invoices_is_worked_out_again(lines):
    ledger = Ledger(on_plan(2011))
    count, regulation = declared(lambda books, _: Decimal(len(lines(books))))
    books = Books(ledger.peaje.store.snapshot(), regulation=regulation)
    assert count(books, 2011) == 12
    ledger.record(invoices=["X,2011-03,D,export,10"])
    assert count(books.over(ledger.peaje.store.snapshot()), 2011) == 13


def test_a_figure_whose_keys_were_lacking_is_worked_out_again():
    def metered(books, _):
        return [row.agent for row in books.facts.where(MeterRead)] or books.lack("No meters.")

    ledger = Ledger(on_plan(2011))
    ones, regulation = declared(lambda *_: Decimal(1), Keys("agent", metered))
    books = Books(ledger.peaje.store.snapshot(), regulation=regulation)
    assert books.optional(ones, 2011) is None
    ledger.record(meters=["2011-03,C,1,1,1"])
    assert ones(books.over(ledger.peaje.store.snapshot()), 2011) == 1


def test_a_thread_that_stops_inside_a_formula_keeps_no_other_waiting():
    entered, resume, found = threading.Event(), threading.Event(), []

    def slow(books, year):
        entered.set()
        resume.wait(60)
        return total([facdemr(books, Month.of(year, 1))])

    paused, regulation = declared(slow)
    books = Books(Ledger(on_plan(2011)).view.books.snapshot, regulation=regulation)
    thread = threading.Thread(target=lambda: found.append(books.outcome(Ref(paused, 2011))))
    thread.start()
    entered.wait(60)
    assert corrdem(books, 2011) == 0
    resume.set()
    thread.join()
    assert [part.ref for part in found[0].figures_read()] == [Ref(facdemr, Month("2011-01"))]


def test_the_example_is_the_same_kept_or_afresh_when_rows_of_any_table_change():
    draw = random.Random(1)
    with Peaje.in_memory() as peaje:
        peaje.import_files("examples/year")
        books = Books(peaje.store.snapshot())
        everything(books, 2025)
        for table in peaje.view().tables():
            if table not in ("years", "agents"):
                with suppress(Refusal):
                    change(peaje, draw, [table])
                books = books.over(peaje.store.snapshot())
                assert everything(books, 2025) == everything(read_afresh(peaje), 2025)
        assert len(books.snapshot.batches) > 3


def test_many_identities_are_found_in_a_small_table():
    snapshot = Ledger(on_plan(2011)).view.books.snapshot
    first, second, *_ = snapshot.table(TollInvoiced)
    assert set(snapshot.find(TollInvoiced, {first, second, *map(str, range(2000))})) == {first, second}


def test_each_agents_invoices_are_loaded_only_when_a_sum_is_traced(monkeypatch):
    ledger = Ledger(on_plan(2011))
    ledger.record(invoices=["X1,2011-03,G1,export,7", "X2,2011-03,G2,export,5"])
    store, loaded = ledger.peaje.store, []
    load = store.cache.invoice_changes
    monkeypatch.setattr(store.cache, "invoice_changes", lambda year: loaded.append(year) or load(year))
    outcome = read_afresh(ledger.peaje).outcome(Ref(facdemr, Month("2011-03")))
    assert not loaded
    assert [(each.agent, each.amount) for each in outcome.invoices][-2:] == [("G1", 7), ("G2", 5)]
    assert total(each.amount for each in outcome.invoices) == outcome.value and loaded == [2011]
