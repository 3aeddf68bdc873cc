"""The engine under every figure. It knows no regulation."""

from projections.kernel.books import Books
from projections.kernel.figures import FIGURES, MONEY, RATIO, SHARE, Figure, Keys, figure, given, step
from projections.kernel.money import ZERO, allocate, cents, total
from projections.kernel.outcomes import Gap, Need, Outcome, Reading, Ref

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
    "allocate",
    "cents",
    "figure",
    "given",
    "step",
    "total",
]
