"""Invoice numbers, as they compare whatever their spelling."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from string import ascii_lowercase
from typing import Any, TypeVar

from ledger.facts.income import UNNUMBERED, OccasionalIncomeRecorded, TollInvoiced

K = TypeVar("K", bound=Hashable)

NUMBERED = (TollInvoiced, OccasionalIncomeRecorded)
"""The facts whose key begins with a document's number."""

_LABELS = re.compile(r"\n(?:(?:(?:e[- ]?)?fac(?:t|tura|(?=[^\w\n]+[a-z]))|nro|n[º°])(?![a-z])[^\w\n]*)+")
_TYPES = re.compile(r"\n(?:11([123])[^\w\n]+(?=[a-z]{1,2}[^\w\n]*[0-9])|nota(?: de)? (cr|d)[eé][db]ito)")
"""The tax authority's code for a type of document, before a series, or a note's name in full."""
_TYPE_MARKS = {"1": "\n", "2": "\nnc", "3": "\nnd", "cr": "\nnc", "d": "\nnd"}
_OTHER_MARKS = re.compile(r"[^\w\n=+{}<>@&%$-]|_")
"""What people put between a number's parts. The other signs are no punctuation, and tell numbers apart."""
_ZEROS = re.compile(r"0(?<![0-9]0)0*(?=[0-9])")
_IDLE_DASHES = re.compile(r"-(?:(?![0-9])|(?<![0-9]-))")
_NOTES = ("nc", "nd")
_KIND = re.compile(r"^(?:tk|exp)?(?:cont)?")
"""How the number of an electronic ticket, export invoice or contingency document begins."""


def number_of(fact: Any) -> str:
    number: str = getattr(fact, fact.table.key[0])
    return number


def is_unnumbered(fact: Any) -> bool:
    return number_of(fact).startswith(UNNUMBERED)


def normalised(numbers: Sequence[str]) -> list[str]:
    """`A-12`, `A 0012` and `a/12` are all `a12`. A mark between digits stays: `1-23` is not `12-3`."""
    # One pass over all of them is several times quicker than one for each.
    text = "\n".join(["", *numbers]).casefold()
    plain = _LABELS.sub("\n", _TYPES.sub(lambda kind: _TYPE_MARKS[kind[1] or kind[2]], text))
    if not plain.replace("-", "").replace("\n", "").isalnum():
        plain = _OTHER_MARKS.sub("-", plain)
    plain = re.sub("--+", "-", plain)
    found = _IDLE_DASHES.sub("", _ZEROS.sub("", plain)).split("\n")[1:]
    if UNNUMBERED in text or "" in found:
        pairs = zip(numbers, found, strict=True)
        return [old.casefold() if not new or old.startswith(UNNUMBERED) else new for old, new in pairs]
    return found


def without_series(number: str) -> str:
    """A normalised number without the letters that it begins with."""
    return number.lstrip(ascii_lowercase) or number


def repeated(keys: Sequence[K]) -> set[K]:
    """The numbers, or other keys of invoices, that come more than once. Usually none does."""
    if len(set(keys)) == len(keys):
        return set()
    return {key for key, count in Counter(keys).items() if count > 1}


def is_note(number: str) -> bool:
    """Whether a normalised number begins with NC or ND, as a credit or debit note's may."""
    return number.startswith(_NOTES)


def has_kind(number: str) -> bool:
    """Whether a normalised number begins with the mark of a note, a ticket, an export or a contingency."""
    return number.startswith((*_NOTES, "tk", "exp", "cont"))


def is_shortened(short: str, full: str) -> bool:
    """Whether one normalised number is another without its series, its kind of document, or both."""
    note, rest = (full[:2], full[2:]) if is_note(full) else ("", full)
    forms = (rest, _KIND.sub("", rest), without_series(rest))
    return short != full and any(short in (form, note + form) for form in forms)


def are_consecutive(one: Any, other: Any) -> bool:
    """Whether two facts have one series, and numbers that follow each other."""
    first, second = (
        re.fullmatch("(.*?)([0-9]+)", each) for each in normalised([number_of(one), number_of(other)])
    )
    return bool(first and second and first[1] == second[1] and abs(int(first[2]) - int(second[2])) == 1)
