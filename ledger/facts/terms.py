"""The closed lists of names that facts use."""

from typing import Literal, TypeAlias

Regime: TypeAlias = Literal["2007", "2007-stamp", "2015"]
Currency: TypeAlias = Literal["UYU", "USD"]
Substage: TypeAlias = Literal["L500", "T500", "L150", "T150", "CG", "CC", "L63"]
Income: TypeAlias = Literal["IUO", "IAGC"]
Use: TypeAlias = Literal["demand", "export", "occasional-export", "station"]
ContractKind: TypeAlias = Literal["consumption", "export"]
Concept: TypeAlias = Literal[
    "power",
    "excess-power",
    "export",
    "injection",
    "location",
    "generator-connection",
    "consumer-connection",
    "subtransmission",
    "subtransmission-excess",
    "low-voltage",
    "transitional-toll",
]
Charge: TypeAlias = Literal[
    "CARGO_PMAX",
    "CARGO_PP",
    "CARGO_DIF",
    "CARGO_T150",
    "CARGO_EXP500",
    "CARGO_EXP150",
    "CARGO_PCP",
    "CARGO_PCLL",
    "CARGO_PCV",
    "CARGO_FIJO",
    "PUI",
]
