"""The engine under every figure. It knows no decree."""

from projections.kernel.books import Books
from projections.kernel.figures import FIGURES, MONEY, RATIO, SHARE, Figure, Keys, figure, given, step
from projections.kernel.money import ZERO, allocate, cents, total
from projections.kernel.outcomes import Gap, Need, Outcome, Reading, Ref
from projections.kernel.regulation import Regulation, standard

__all__ = [
    "FIGURES",
    "MONEY",
    "RATIO",
    "SHARE",
    "ZERO",
    "Books",
    "Figure",
    "Gap",
    "Keys",
    "Need",
    "Outcome",
    "Reading",
    "Ref",
    "Regulation",
    "allocate",
    "cents",
    "figure",
    "given",
    "standard",
    "step",
    "total",
]
