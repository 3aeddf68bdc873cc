"""The first release's name for `projections.admission.closing.seals`."""

import sys

from projections.admission.closing import seals
from projections.admission.closing.seals import RULES, broken_seals, closing
from projections.kernel.years import is_closed, require_opened

__all__ = ["RULES", "broken_seals", "closing", "is_closed", "require_opened"]

# Both names give one module, so that setting `RULES` through this one has its effect.
sys.modules[__name__] = seals
