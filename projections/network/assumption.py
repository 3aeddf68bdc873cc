"""The step from beta to money, which is an assumption.

Decreto 228/007 takes it from Decreto 278/002, Anexo X, art. 10 g, a text that we do not have. To
follow that text, change `charge` and `ASSUMPTION`.
"""

import numpy as np

from ledger.phrases import phrase
from projections.network.beta import Floats

ASSUMPTION = phrase(
    "An estimate, under an assumption in place of Decreto 278/002, Anexo X, art. 10 g: an "
    "injection uses an element by beta × power where that runs with the element's flow, and "
    "pays VN × use / capacity, scaled down where uses exceed capacity. The dispatch centre's "
    "own figures always win."
)


def charge(pushed_mw: Floats, flow_mw: Floats, capacity_mw: Floats) -> tuple[Floats, Floats]:
    """Each injection's use of an element, and the share of its nominal value that it pays.

    `pushed_mw` is β · P, with the injections that share an element along its last axis.
    """
    use_mw = np.maximum(pushed_mw * np.sign(flow_mw), 0)
    return use_mw, use_mw / np.maximum(use_mw.sum(axis=-1, keepdims=True), capacity_mw)
