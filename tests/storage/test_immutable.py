"""`immutable` makes what `dataclass(frozen=True)` makes. Each test runs on both."""

import copy
import inspect
import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from ledger.errors import Problem
from ledger.immutable import immutable


@pytest.fixture(params=["immutable", "dataclass"])
def declare(request):
    if request.param == "immutable":
        return immutable
    return lambda slots=True, **options: dataclass(frozen=True, slots=slots, **options)


@pytest.fixture
def line(declare):
    @declare()
    class Line:
        agent: str
        amount: int = 0
        notes: tuple = field(default_factory=tuple, compare=False, repr=False)

        def __post_init__(self):
            if self.amount < 0:
                raise ValueError("negative")

    return Line


def test_it_takes_its_fields_by_position_or_by_name(line):
    assert list(inspect.signature(line).parameters) == ["agent", "amount", "notes"]
    assert asdict(line("A")) == {"agent": "A", "amount": 0, "notes": ()}
    assert replace(line("A", 1), amount=2) == line(agent="A", amount=2)
    with pytest.raises(TypeError, match="agent"):
        line(amount=1)
    with pytest.raises(ValueError, match="negative"):
        line("A", -1)


def test_it_is_compared_hashed_and_shown_by_its_values(line):
    assert line("A", 1, ("x",)) == line("A", 1) != line("A", 2)
    assert line("A", 1) != ("A", 1)
    assert len({line("A", 1, ("x",)), line("A", 1), line("B", 1)}) == 2
    assert repr(line("A", 1, ("x",))).endswith("Line(agent='A', amount=1)")


def test_it_cannot_be_changed_but_can_be_copied(line):
    made = line("A", 1)
    with pytest.raises(FrozenInstanceError):
        made.amount = 2
    with pytest.raises(FrozenInstanceError):
        del made.amount
    assert copy.deepcopy(made) == made and not hasattr(made, "__dict__")


@pytest.mark.parametrize("again", [immutable, dataclass(frozen=True)])
def test_a_subclass_adds_fields_whichever_class_is_made_first(line, again):
    @again
    class Credit(line):
        refers_to: str = ""

    assert Credit("A", 1, (), "F-1").refers_to == "F-1"
    assert line("A", 1) != Credit("A", 1)
    with pytest.raises(TypeError):
        line("A", 1, (), "F-1")


def test_a_plain_subclass_may_keep_attributes_of_its_own(declare):
    @declare(slots=False, kw_only=True, eq=False)
    class Sheet:
        name: str

    class Labelled(Sheet):
        pass

    sheet = Labelled(name="a")
    sheet.label = "b"
    assert vars(sheet) == {"name": "a", "label": "b"} and sheet != Labelled(name="a")
    with pytest.raises(FrozenInstanceError):
        sheet.name = "b"
    with pytest.raises(TypeError):
        Sheet("a")


def test_it_survives_pickling():
    problem = Problem("is blank", "a.csv", row=2)
    assert pickle.loads(pickle.dumps(problem)) == problem
