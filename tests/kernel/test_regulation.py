"""The regulation is an object: the same whatever was imported, and one can build, extend and pass it."""

import pkgutil
import subprocess
import sys
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import pytest

import projections
from api import Peaje
from ledger.errors import NotFound
from ledger.facts import AgentRegistered, TollInvoiced
from projections import catalogue, catalogue_of_checks
from projections.admission.closing.seals import closing
from projections.kernel import Books, Ref, Regulation, figure, given, standard
from projections.kernel.checks import Found, check
from projections.kernel.naming import ref_named
from projections.kernel.rules import Fault, faults, rule
from projections.review.findings import findings
from projections.review.history import history
from projections.review.what_if import supposing
from projections.transmission.remuneration import rart
from tests.books import Ledger, near, on_plan

MODULES = (*catalogue.MODULES, *catalogue_of_checks.MODULES)
ROOT = Path(__file__).parents[2]

CLOSE_2025 = """
import sys
from pathlib import Path
from ledger.storage.sqlite import SqliteDatabase
from ledger.storage.store import Store
from projections.kernel import Books
from {module} import closing

assert "projections.catalogue" not in sys.modules
snapshot = Store(SqliteDatabase(Path(sys.argv[1]))).snapshot()
print(*sorted({{seal.figure for seal in closing(Books(snapshot), 2025).seals}}))
"""


def python(code, *arguments):
    done = subprocess.run([sys.executable, "-c", code, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.fixture(scope="module")
def snapshot():
    return Ledger(on_plan(2011), invoices=["X,2011-12,D,export,30"]).view.books.snapshot


@pytest.mark.parametrize("module", ["projections.admission.closing.seals", "projections.closing.seals"])
def test_a_fresh_interpreter_seals_every_correction(module, tmp_path):
    with Peaje.create(tmp_path / "ledger.db") as peaje:
        peaje.import_files([ROOT / "examples/year", ROOT / "examples/december"])
    assert python(CLOSE_2025.format(module=module), tmp_path / "ledger.db") == ["CORRDD", "CORRDEM", "CORRIT"]


def test_the_order_of_the_figures_does_not_depend_on_what_was_imported_first():
    listing = "from projections.kernel import FIGURES; print(*FIGURES)"
    assert python(f"import projections.distribution.findings; {listing}") == python(listing)


def test_the_catalogue_leaves_no_declaration_out():
    names = (each.name for each in pkgutil.walk_packages(projections.__path__, "projections."))
    # The network study needs an extra, and declares nothing.
    modules = [import_module(name) for name in names if not name.startswith("projections.network.")]
    assert vars(standard().extended(*modules)) == vars(standard())


def test_rules_and_checks_that_come_later_make_the_same_regulation():
    late = Regulation(*catalogue.MODULES, later=lambda: catalogue_of_checks.MODULES)
    assert late.figures == Regulation(*MODULES).figures
    assert late.checks and vars(late) == vars(Regulation(*MODULES))


def test_a_programs_rule_comes_after_the_standard_ones_however_early_it_is_declared():
    late = Regulation(*catalogue.MODULES, later=lambda: catalogue_of_checks.MODULES)
    ours = rule(TollInvoiced, regulation=late)(lambda books, line: ())
    assert late.rules[TollInvoiced] == [*Regulation(*MODULES).rules[TollInvoiced], ours]


def test_an_interrupted_load_of_the_rules_is_tried_again_and_not_taken_for_all_of_them():
    def interrupted():
        yield from catalogue_of_checks.MODULES[:3]
        raise KeyboardInterrupt

    tries = iter([interrupted(), catalogue_of_checks.MODULES])
    late = Regulation(*catalogue.MODULES, later=lambda: next(tries))
    with pytest.raises(KeyboardInterrupt):
        late.rules.get(TollInvoiced)
    assert late.rules == Regulation(*MODULES).rules


def test_the_transmission_method_works_with_no_other_subject(snapshot):
    alone = Regulation(
        *(each for each in MODULES if each.__name__.split(".")[1] in ("kernel", "transmission"))
    )
    assert "PLANNED_AVNR" not in alone.figures and not alone.feeds
    books = Books(snapshot, regulation=alone)
    assert closing(books, 2011) == closing(Books(snapshot), 2011)
    assert near(books.read(ref_named(books, "CORRDEM", 2011)), -30)
    assert findings(books, 2011) == findings(Books(snapshot), 2011)


def test_an_extended_regulation_has_its_own_figures_rules_and_checks(snapshot):
    ours = standard().extended()
    words = {"title": "Synthetic", "article": "A test", "subject": "transmission", "regulation": ours}
    given("BONUS", "year", **words)

    @figure("TWICE", "year", formula="2 · RART", **words)
    def twice(books, year):
        return 2 * rart(books, year)

    @rule(AgentRegistered, regulation=ours)
    def has_a_node(books, agent):
        yield Fault("node", "expected a node")

    @check("too-much", "A synthetic check.", regulation=ours)
    def too_much(books, year):
        yield Found("It is too much.", twice(books, year))

    books, usual = Books(snapshot, regulation=ours), Books(snapshot)
    agent = [AgentRegistered(agent="D", name="Distribuidora")]
    assert near(books.read(ref_named(books, "twice", 2011)), 2400)
    assert [fault.column for _, fault in faults(books, agent)] == ["node"]
    assert findings(books, 2011).findings[0].amount == 2400
    assert history(books, Ref(twice, 2011)).moves
    for derived in (supposing(books, {"BONUS": 1}, 2011), books.assuming({}), books.unsealed_as(usual)):
        assert derived.regulation is ours

    assert not faults(usual, agent) and not {"BONUS", "TWICE"} & usual.regulation.figures.keys()
    assert "too-much" not in usual.regulation.checks
    with pytest.raises(NotFound):
        ref_named(usual, "TWICE", 2011)


def test_a_programs_own_declarations_extend_the_standard_regulation():
    code = """
from ledger.facts import AgentRegistered
from projections.findings.base import CHECKS, check
from projections.kernel import FIGURES, given, standard
from projections.rules import rule

given("BONUS", "year", title="Synthetic", article="A test", subject="transmission")
check("synthetic", "A synthetic check.")(lambda books, year: ())
own = rule(AgentRegistered)(lambda books, agent: ())
print(*list(FIGURES)[-1:], *list(CHECKS)[-1:], own in standard().rules[AgentRegistered])
"""
    assert python(code) == ["BONUS", "synthetic", "True"]


def test_a_scripts_figure_needs_no_subject():
    code = """
from projections.kernel import figure
print(figure("ONE", "year", title="Synthetic", formula="1", article="A test")(lambda books, year: 1).subject)
"""
    assert python(code) == ["transmission"]


def test_a_name_is_declared_once_and_a_regulation_holds_only_declarations():
    declare = figure(
        "rart", "year", title="", formula="0", article="", subject="x", regulation=Regulation(rart)
    )
    with pytest.raises(ValueError, match="rart is declared twice"):
        declare(lambda books, year: Decimal(0))
    with pytest.raises(TypeError, match="not of 'RART'"):
        Regulation("RART")
