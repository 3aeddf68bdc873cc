"""The object that holds what the subjects declare: figures, rules, checks, corrections and bills."""

import threading
from collections import UserDict
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType
from typing import TYPE_CHECKING, Any, Self, TypeAlias, TypeVar

from ledger.facts import Fact

if TYPE_CHECKING:
    from projections.kernel.bills import Bill
    from projections.kernel.checks import Check
    from projections.kernel.corrections import Correction
    from projections.kernel.feeds import Feed
    from projections.kernel.figures import Figure
    from projections.kernel.rules import Rule

D = TypeVar("D", bound="Declaration")
T = TypeVar("T")

Part: TypeAlias = "Declaration | ModuleType | Regulation"

_COMPLETING = threading.Lock()


class Declaration:
    """Something that a regulation can hold."""

    def add_to(self, regulation: "Regulation") -> None:
        raise NotImplementedError


class Regulation:
    """Built from declarations, from modules that hold them, and from other regulations.

    The order of its parts is the order in which figures are listed and rules are checked. `later` gives more
    parts, with rules and checks alone. It is called when one is first wanted, which a report never does.
    """

    def __init__(self, *parts: Part, later: Callable[[], Iterable[Part]] | None = None) -> None:
        self.figures: dict[str, Figure] = {}
        self.corrections: dict[str, Correction] = {}
        self.bills: dict[str, Bill] = {}
        self.feeds: dict[Feed[..., Any], Callable[..., Any]] = {}
        self._rules: dict[type[Fact], list[Rule]] = {}
        self._checks: dict[str, Check] = {}
        self._results: list[Figure] = []
        self._declarations: dict[int, Declaration] = {}
        self._by_folded_name: dict[str, str] = {}
        self._later: Callable[[], Iterable[Part]] | None = None
        self.add(*parts)
        self._later = later

    @property
    def rules(self) -> "dict[type[Fact], list[Rule]]":
        return self._completed()._rules

    @property
    def checks(self) -> "dict[str, Check]":
        return self._completed()._checks

    @property
    def results(self) -> "list[Figure]":
        return self._completed()._results

    def add(self, *parts: Part) -> None:
        """Extend this regulation. What it already holds is passed over."""
        for declaration in (each for part in parts for each in _declarations_of(part)):
            if id(declaration) not in self._declarations:
                declaration.add_to(self)
                self._declarations[id(declaration)] = declaration

    def add_figure(self, figure: "Figure") -> None:
        """Names are typed in any case, so two may not differ in that alone."""
        if self._by_folded_name.get(folded := figure.name.casefold()) in self.figures:
            raise ValueError(f"{figure.name} is declared twice")
        self._by_folded_name[folded] = figure.name
        self.figures[figure.name] = figure

    def extended(self, *parts: Part) -> "Regulation":
        """A copy with more parts. This one stays as it is."""
        return Regulation(self, *parts)

    def _completed(self) -> Self:
        if (later := self._later) is not None:
            # They are gathered apart, so that no thread, and no failed import, leaves us with only some.
            whole = Regulation()
            whole._rules = {kind: list(rules) for kind, rules in self._rules.items()}
            whole._checks, whole._results = dict(self._checks), list(self._results)
            whole._declarations = dict(self._declarations)
            whole.add(*later())
            with _COMPLETING:
                if self._later is later:
                    self._rules, self._checks, self._results = whole._rules, whole._checks, whole._results
                    self._declarations, self._later = whole._declarations, None
        return self


def _declarations_of(part: Part) -> Iterator[Declaration]:
    """A module gives those that it names, alone or in a tuple or a dictionary."""
    if isinstance(part, Declaration):
        yield part
    elif isinstance(part, Regulation):
        yield from list(part._completed()._declarations.values())
    elif isinstance(part, ModuleType):
        for name, value in vars(part).items():
            if isinstance(value, Declaration):
                yield value
            elif type(value) in (dict, tuple) and not name.startswith("__"):
                held = value.values() if type(value) is dict else value
                yield from (each for each in held if isinstance(each, Declaration))
    else:
        raise TypeError(f"A regulation is made of declarations, modules and regulations, not of {part!r}")


_load_standard: Callable[[], Regulation] = Regulation


def set_standard(load: Callable[[], Regulation]) -> None:
    """The `projections` package calls this as it is imported, so that the kernel need not know a subject."""
    global _load_standard
    _load_standard = load


def standard() -> Regulation:
    """The regulation that books have unless they are given another."""
    return _load_standard()


def declared(declaration: D, function: Callable[..., object], regulation: Regulation | None) -> D:
    """Add what a decorator made to the regulation that it was given.

    With none, a program's own declaration extends the standard regulation. Those of `projections`
    join nothing here: the catalogue assembles them.
    """
    if regulation is None and not str(function.__module__).startswith("projections."):
        regulation = standard()
    if regulation is not None:
        regulation.add(declaration)
    return declaration


class StandardRegistry(UserDict[str, T]):
    """One dictionary of the standard regulation, which is not loaded until the dictionary is used."""

    def __init__(self, select: Callable[[Regulation], dict[str, T]]) -> None:
        self._select = select

    @property
    def data(self) -> dict[str, T]:  # type: ignore[override]
        return self._select(standard())

    def copy(self) -> dict[str, T]:  # type: ignore[override]
        return dict(self.data)
