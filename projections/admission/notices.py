"""What is worth a look in a batch that is admitted, in few enough sentences to be read."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from ledger.facts.numbers import NUMBERED
from ledger.phrases import phrase
from ledger.values import EXACT
from projections.admission.proposal import Proposal, described, listed

_CENT = Decimal("0.01")


def fractions_of_a_cent(proposal: Proposal) -> Iterator[str]:
    facts = (entry.event for kind in NUMBERED for entry in proposal.facts.get(kind, ()))
    if found := [described(fact) for fact in facts if EXACT.remainder(fact.amount, _CENT)]:
        yield phrase(
            "These amounts have fractions of a cent, which no invoice has, and are recorded as they are: "
            "{rows}.",
            rows=listed(found),
        )


def condensed(notices: Iterable[str], most: int) -> list[str]:
    """Each notice once. Where more than `most` are of one kind, the last that is shown counts the rest."""
    kinds = defaultdict(list)
    for notice in dict.fromkeys(notices):
        kinds[getattr(notice, "template", notice)].append(notice)
    found = []
    for alike in kinds.values():
        found += alike[:most]
        if rest := len(alike[most:]):
            found[-1] = phrase("{notice} ({count} more of this kind.)", notice=found[-1], count=rest)
    return found
