"""What a layout says of a document's buyer and of its lines."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import TypeAlias, TypeVar, cast, get_args

from api.files.layout import Layout
from api.files.reading.cfe.document import Buyer, Sale
from api.files.reading.report import Report
from api.files.reading.values.words import SPANISH, BadValue, chooser, fold, words
from ledger.errors import Problem
from ledger.facts.terms import Concept
from ledger.phrases import phrase
from ledger.values import unaccented

T = TypeVar("T")
Key: TypeAlias = tuple[str, ...]

CONCEPTS: tuple[Concept, ...] = get_args(Concept)
_COLUMNS = {"concept": "concept", "concepto": "concept", "agent": "agent", "agente": "agent"}
_SKIPS = ("nomitem", "cod", "tipocfe", "docrecep")
_FOR_SPREADSHEETS = ("scale", "vat", "negate", "subtract")


class Meanings:
    """A layout's `values`, `fixed` and `skip`, ready to be asked about many documents."""

    def __init__(self, layout: Layout, report: Report) -> None:
        self._report = report
        values, fixed = _by_column(layout.values), _by_column(layout.fixed)
        concepts = {key: self._concept(word) for key, word in values.get("concept", {}).items()}
        self._by_code = {unaccented(key).strip(): concept for key, concept in concepts.items()}
        self._by_words = [(_key(key), concept) for key, concept in concepts.items()]
        self._any_concept = [self._concept(fixed["concept"])] if "concept" in fixed else []
        self._agents = {_party(key): agent for key, agent in values.get("agent", {}).items() if _party(key)}
        self.any_agent = fixed.get("agent")
        self.taken_for_it: dict[str, None] = {}
        """The buyers that were taken for the agent under `[fixed]`."""
        self._skips = {name: set[str]() for name in _SKIPS}
        for heading, marks in layout.skip.items():
            self._skips.get(fold(heading), set()).update(marks)
        self._skipped_buyers = set(map(_party, self._skips["docrecep"])) - {""}
        self.concepts_of = cache(self._concepts_of)
        unused = [
            *(key for key in _FOR_SPREADSHEETS if getattr(layout, key)),
            *(f"skip.{key}" for key in layout.skip if fold(key) not in _SKIPS),
            *(f"values.{key}" for key in layout.values if fold(key) not in _COLUMNS),
            *(f"fixed.{key}" for key in layout.fixed if fold(key) not in _COLUMNS),
        ]
        if unused:
            report.notice(
                phrase(
                    "These keys of the layout do not apply to electronic invoices: {keys}.",
                    keys=", ".join(unused),
                )
            )

    def _concept(self, word: str) -> Concept:
        try:
            return cast(Concept, chooser(CONCEPTS)(word))
        except BadValue as error:
            self._report.problem(
                Problem(error.message, "layout", None, None, "concept", word, error.suggestion)
            )
            return CONCEPTS[0]

    def skips(self, sale: Sale) -> bool:
        return str(sale.code) in self._skips["tipocfe"] or _party(sale.buyer.document) in self._skipped_buyers

    def agent_of(self, buyer: Buyer) -> str | None:
        """A RUT is left for the ledger to look up."""
        if named := self._agents.get(_party(buyer.document)) or self._agents.get(_party(buyer.name)):
            return named
        if self.any_agent:
            self.taken_for_it[buyer.document or buyer.name] = None
        return self.any_agent or (buyer.document if buyer.is_rut else None)

    def _concepts_of(self, codes: tuple[str, ...], name: str) -> list[Concept] | None:
        """The concepts that a line may be, or None if it is skipped. A key yields to a longer one."""
        said, codes = _key(name), tuple(map(unaccented, codes))
        matches = [(key, concept) for key, concept in self._by_words if _holds(said, key)]
        keys = [key for key, _ in matches]
        skips = (key for key in map(_key, self._skips["nomitem"]) if _holds(said, key))
        if any(unaccented(code) in codes for code in self._skips["cod"]) or any(
            not _yields(key, keys) for key in skips
        ):
            return None
        if by_code := [self._by_code[code] for code in codes if code in self._by_code]:
            return list(dict.fromkeys(by_code))
        if not matches:
            return self._any_concept
        # Where "potencia excedentaria" is a key, "Potencia marzo excedentaria" must not pass for "potencia".
        possible = [(key, concept) for key, concept in self._by_words if key and set(key) <= set(said)]
        return list(dict.fromkeys(concept for key, concept in possible if not _yields(key, keys)))


def likely_concepts(name: str) -> list[Concept]:
    """Those that a line's name mentions, the most fully mentioned first."""
    said = set(words(name))

    def mention(concept: Concept) -> int:
        keys = map(_key, (concept, *SPANISH[concept]))
        return max((len(key) for key in keys if said.issuperset(key)), default=0)

    return sorted(filter(mention, CONCEPTS), key=mention, reverse=True)


def _by_column(settings: Mapping[str, T]) -> dict[str, T]:
    return {_COLUMNS[fold(name)]: value for name, value in settings.items() if fold(name) in _COLUMNS}


def _party(text: str) -> str:
    return fold(text).lstrip("0")


def _key(text: str) -> Key:
    return tuple(words(text))


def _holds(whole: Key, part: Key) -> bool:
    return bool(part) and any(whole[start : start + len(part)] == part for start in range(len(whole)))


def _yields(key: Key, others: Iterable[Key]) -> bool:
    return any(len(other) > len(key) and set(other) >= set(key) for other in others)
