"""Names and closed lists, in English or Spanish, in any case and with or without accents."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from api.files.intake import Answer
from api.language.choices import SPANISH as SPANISH
from ledger.phrases import nearest, phrase
from ledger.values import unaccented

_FILLERS = {"de", "del", "la", "el", "of", "the"}
_ZERO_DECIMALS = re.compile(r"[.,]0{1,2}$")
_YES = {"yes", "y", "si", "s", "true", "t", "verdadero", "v", "1", "x"}
_NO = {"no", "n", "false", "f", "falso", "0"}

UNITS = {"kw": "kW", "kwh": "kWh", "mw": "MW", "mwh": "MWh"}


class BadValue(ValueError):
    """A cell does not hold what its column takes."""

    def __init__(self, message: str, suggestion: str | None = None, answers: Sequence[Answer] = ()) -> None:
        super().__init__(message)
        self.message, self.suggestion = message, suggestion
        self.answers = answers
        """The ways in which a layout can settle it."""


def words(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W_]+|[%$]", unaccented(text[:200])) if word not in _FILLERS]


@lru_cache(maxsize=4096)
def spoken(text: str) -> str:
    """Every word of a text, in lower case and without accents or punctuation, for a pattern to search."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(text[:300])))


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What is left of a name once case, accents, spaces and punctuation are set aside."""
    return "".join(words(text))


@lru_cache(maxsize=4096)
def comparable(cell: str) -> str:
    """A cell as it is compared with a layout's word. `-1` is not `1`, but `0012` is `12`."""
    text = cell.strip()
    if text.isdigit():
        return text.lstrip("0") or "0"
    return fold(text) or text.casefold() if any(map(str.isalpha, text)) else text


def yes_or_no(text: str) -> bool | None:
    word = unaccented(text)
    return True if word in _YES else False if word in _NO else None


def to_bool(text: str) -> bool:
    if (answer := yes_or_no(text)) is None:
        raise BadValue(phrase("expected yes or no"))
    return answer


def choice_among(text: str, choices: Iterable[object]) -> str | None:
    """The one value of a closed list that a longer text names, as `Peaje de potencia` names `power`."""
    said = set(words(text))
    sizes = {
        str(choice): max(len(words(name)) * said.issuperset(words(name)) for name in names)
        for choice in choices
        for names in [(str(choice), *SPANISH.get(str(choice), ()))]
    }
    best = [choice for choice, size in sizes.items() if size and size == max(sizes.values())]
    return best[0] if len(best) == 1 else None


def chooser(choices: Iterable[object]) -> Callable[[str], object]:
    """A parser for one closed list."""
    names = {str(choice): choice for choice in choices}
    spellings = {fold(other): name for name in names for other in SPANISH.get(name, ())}
    spellings |= {fold(name): name for name in names}

    def choose(text: str) -> object:
        name = text if text in names else spellings.get(fold(_ZERO_DECIMALS.sub("", text)))
        if name is None:
            close = nearest(fold(text), spellings)
            message = phrase("expected one of {choices}", choices=", ".join(names))
            raise BadValue(message, spellings[close] if close else None)
        return names[name]

    return choose
