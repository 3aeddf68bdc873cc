"""What reviewers say of a finding. No figure depends on it."""

from typing import Literal, TypeAlias

from ledger.events import value_object
from ledger.facts.base import Fact, fact
from ledger.facts.terms import Currency
from ledger.values import Number, Year

Kind: TypeAlias = Literal["error", "leak", "reading", "waiting"]
"""The books are probably wrong; money that the decree never returns; what an ambiguity is worth; or months
that are not yet reported."""

Action: TypeAlias = Literal["accept", "query", "answer"]


@fact("reviews", key=("finding", "number"), spanish="revisiones", needs_year=False, importable=False)
class FindingReviewed(Fact):
    """One turn in a finding's thread, with the finding as it then stood. The words are the batch's reason."""

    year: Year
    finding: str
    number: int
    action: Action
    code: str
    kind: Kind
    message: str
    amount: Number | None = None
    currency: Currency | None = None
    agent: str | None = None


@value_object
class OpenError:
    """An error that nobody had accepted, as a closing records it."""

    finding: str
    code: str
    message: str
    amount: Number | None = None
    currency: Currency | None = None
