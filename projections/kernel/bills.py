"""What any billed concept has: an amount due, an amount invoiced, and their difference."""

from ledger.facts.terms import Concept, Income
from ledger.immutable import immutable
from projections.kernel.figures import Figure
from projections.kernel.regulation import Declaration, Regulation


@immutable(slots=False)
class Bill(Declaration):
    """The figures, by month and agent, of one concept. A negotiated one has no amount due."""

    concept: Concept | Income
    due: Figure | None
    invoiced: Figure
    difference: Figure | None
    of_the_distributor: bool

    def add_to(self, regulation: Regulation) -> None:
        regulation.add(*(figure for figure in (self.due, self.invoiced, self.difference) if figure))
        regulation.bills[self.concept] = self
