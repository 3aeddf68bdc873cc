"""The regulation: facts in, figures out. No formula does I/O."""

from functools import cache

from projections.kernel.regulation import Regulation, set_standard


@cache
def _standard() -> Regulation:
    # On demand, so that a command that computes nothing loads no subject.
    from projections.catalogue import STANDARD

    return STANDARD


set_standard(_standard)
