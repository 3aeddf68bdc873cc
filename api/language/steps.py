"""Which figures go by their names, and which are steps of ours, to be shown by their titles."""

import re

from projections.kernel import FIGURES

_SYMBOL = re.compile(
    r"[pf][1-4](mes)?|Pu[LT]\d+|POT(\d\w*|A|RES)?|(FPP|CT|CA|EXP|T)\d*|CORR(DD|DEM|IT|INY|FAC)?|ALPHA|GAMMA|"
    r"AVNR|VNR|CAOYM|MES|RART|RATA|RMRT|MOAE|FOA|MDDT|CDD|RP|RL|IT|REAL|CIT|RPEAJE|[CM]PEAJELOCT|RPOTDEM|CS|"
    r"CARGO|PMAX|PP|DIF|PCP|PCLL|PCV|FIJO|FACDEM[ER]|EA|PUI|INY[ER]|CINY|MFALM|IUO|IAGC|PLM|CCGM?|CMRL|CMRNT|"
    r"CUO|BT|MT|FRC|DIST|COM|IP|PSIM|PCONT|PCL|FEP[EP]|PE|CO?E|Q|CPC?|PU|MAX|VADE|VAST|CF|CU|CMT|DEP|CRADME|"
    r"PE[PE]R?|TASA|BASE|CONEXION|PEAJE|ZONAL|CTM|UTE|\d+"
)
"""The symbols of the decrees and of the regulator's reports. A name made of nothing else is theirs."""
_STATED_BY_NAME = ("IT_EXPECTED",)


def title_of_step(name: str) -> str | None:
    """None for any other name. An input keeps its name too, since the figures table asks for it by name."""
    if all(map(_SYMBOL.fullmatch, name.split("_"))) or name in _STATED_BY_NAME:
        return None
    figure = FIGURES.get(name)
    return figure.title if figure and not figure.is_input else None
