"""What makes a finding the same one from day to day, and which findings have one cause."""

import json
import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from hashlib import sha256

from ledger.phrases import Phrase
from projections.kernel.checks import Found

_EXTENT = ("months", "years", "names", "agents", "prices")
"""The lists in a message that grow and shrink while the finding stays the same one."""

_SHARED_CAUSES = {
    "month-not-reported": "months to come",
    "result-provisional": "months to come",
    "rests-on-provisional": "an earlier year",
    "restatement-unresolved": "a restatement",
    "connection-not-billed": "a connection out of service",
    "connection-lost-twice": "a connection out of service",
    "charges-do-not-recover": "the charges in force",
}


def finding_ids(year: int, code: str, found: Sequence[Found]) -> list[str]:
    """An id for each finding of one check. No amount, position or wording goes into it."""
    subjects = [_subject(each) for each in found]
    alike, seen, ids = Counter(subjects), Counter[tuple[str, ...]](), []
    for subject, each in zip(subjects, found, strict=True):
        parts = (*subject, *_names(each.message, ())) if alike[subject] > 1 else subject
        seen[parts] += 1
        ids.append(f"{year}-{sha256(json.dumps([code, parts, seen[parts]]).encode()).hexdigest()[:8]}")
    return ids


def year_of_id(finding: str) -> int | None:
    match = re.fullmatch("([0-9]{4})-[0-9a-f]{8}", finding)
    return int(match[1]) if match else None


def value_in(found: Found, name: str) -> str | None:
    """What a finding's sentence names under a placeholder, such as its agent."""
    value = found.message.values.get(name) if isinstance(found.message, Phrase) else None
    return None if value is None else str(value)


def cause_of(code: str, found: Found) -> Hashable | None:
    """Equal for the findings that one mistake, or one decision, gives rise to."""
    if code == "stated-differs" and found.about and found.about.figure.name.startswith("CARGO_"):
        return _SHARED_CAUSES["charges-do-not-recover"]
    if code in _SHARED_CAUSES:
        return _SHARED_CAUSES[code]
    agent, concept = value_in(found, "agent"), value_in(found, "concept")
    if agent and code.startswith("meter-"):
        return agent, "meter"
    return (agent, concept) if agent and concept else None


def _subject(found: Found) -> tuple[str, ...]:
    names = sorted(_names(found.message, _EXTENT))
    if found.about is None:
        return tuple(names)
    figure, period, key = found.about
    # A finding about some months points to its one month, or else to the year.
    return figure.name, "" if value_in(found, "months") else str(period), key or "", *names


def _names(message: str, without: Sequence[str]) -> Iterator[str]:
    if not isinstance(message, Phrase):
        yield re.sub(r"(?<![\w-])-?[0-9][0-9,.]*(?![\w-])", "", message)
        return
    if not message.values:
        yield message.template
    for name, value in message.values.items():
        if isinstance(value, Phrase):
            yield from _names(value, without)
        elif isinstance(value, str) and name not in without:
            yield str(value)
