"""The beta matrix: the part of an injection at each node that crosses each element (§3.2.3)."""

from dataclasses import replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from ledger.errors import Refusal
from ledger.immutable import immutable
from ledger.phrases import phrase

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Positions: TypeAlias = NDArray[np.intp]


@immutable(kw_only=True)
class Circuit:
    """A grid in per unit: a pi for each branch, behind a turns ratio at its start, and a shunt a node."""

    start: Positions
    end: Positions
    impedance: Complexes
    charging: Complexes
    ratio: Floats
    shunt: Complexes
    slack: int
    watched: Positions
    """The branch for each row of beta."""
    injected: Positions
    """The node for each column of beta."""

    def series(self) -> "Circuit":
        """The same circuit with no path to earth."""
        return replace(self, charging=np.zeros_like(self.charging), shunt=np.zeros_like(self.shunt))


def beta(circuit: Circuit) -> Floats:
    """`β[l,k] = Re((Z[i,k] - Z[j,k]) / z_l)`, with Z the inverse of the admittances without the slack.

    Across a transformer, `Z[i,k]` is first divided by the turns ratio. Phase shifts are left out:
    they turn a current and its voltage alike, so they change no share of the power.
    """
    branches, nodes = len(circuit.start), len(circuit.shunt)
    rows, shape = np.arange(branches), (branches, nodes)
    starts = sparse.csr_matrix((1 / circuit.ratio, (rows, circuit.start)), shape)
    ends = sparse.csr_matrix((np.ones(branches), (rows, circuit.end)), shape)
    half_charging = sparse.diags(circuit.charging / 2)
    series_current = sparse.diags(1 / circuit.impedance) @ (starts - ends)
    admittance = (
        (starts - ends).T @ series_current
        + starts.T @ half_charging @ starts
        + ends.T @ half_charging @ ends
        + sparse.diags(circuit.shunt)
    )
    kept = np.delete(np.arange(nodes), circuit.slack)
    try:
        factors = splu(admittance.tocsr()[kept][:, kept].tocsc())
    except RuntimeError:
        raise Refusal(phrase("The grid's admittance matrix has no inverse. Check its impedances.")) from None
    impedances = factors.solve((kept[:, None] == circuit.injected).astype(complex))
    return np.array((series_current.tocsr()[circuit.watched][:, kept] @ impedances).real)
