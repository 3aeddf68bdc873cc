"""What one scenario's injections pay, and what one more would (§3.2.3, §3.2.3.1)."""

import numpy as np

from ledger.immutable import immutable
from projections.network.assumption import charge
from projections.network.beta import Floats

MARGINAL_MW = 1.0
"""δG, the decree's marginal injection."""
FLOW_DECIMALS = 3
"""A flow that rounds to no kilowatts has no direction, so that the solver's noise never sets one."""


@immutable
class Tolls:
    use_mw: Floats
    """By element."""
    paid: Floats
    """By element and node."""
    marginal: Floats
    """By node: what it would pay in addition, for each MW of a marginal injection."""


def tolls(beta: Floats, injected_mw: Floats, flow_mw: Floats, capacity_mw: Floats, value: Floats) -> Tolls:
    """`beta` is by element and node, `injected_mw` by node, and the rest by element."""
    flow_mw, capacity_mw = flow_mw.round(FLOW_DECIMALS)[:, None], capacity_mw[:, None]
    use_mw, share = charge(beta * injected_mw, flow_mw, capacity_mw)
    paid = value[:, None] * share
    total_mw = use_mw.sum(axis=1)

    marginal = np.empty_like(injected_mw)
    for node, extra_mw in enumerate(beta.T * MARGINAL_MW):
        # The injections already there keep their direction. The new one meets the flow as it leaves
        # it, so that it pays for an idle spur, yet cannot reprice a whole plant by tipping a flow.
        own_mw = use_mw[:, node]
        pushed_mw = np.column_stack([extra_mw, own_mw, total_mw - own_mw])
        directions = np.column_stack([flow_mw[:, 0] + extra_mw, np.ones((len(own_mw), 2))])
        _, after = charge(pushed_mw, directions, capacity_mw)
        marginal[node] = value @ (after[:, 0] + after[:, 1] - share[:, node]) / MARGINAL_MW
    return Tolls(total_mw, paid, marginal)
