import numpy as np


def finite_differences(load_flow, injected_mw, buses):
    """How each branch's AC flow moves with one more MW at each of `buses`."""
    before = load_flow.solve(injected_mw).branch_mw
    more = ({**injected_mw, bus: injected_mw.get(bus, 0) + 1} for bus in buses)
    return np.column_stack([load_flow.solve(each).branch_mw - before for each in more])
