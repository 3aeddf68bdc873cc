"""The typical distribution areas that make up a service zone."""

from typing import Annotated, Literal, TypeAlias

from ledger.facts.base import Column, Fact, InYear, fact
from ledger.values import Code, Number

Level: TypeAlias = Literal["ST", "MT", "BT"]
"""Subtransmission, medium voltage and low voltage, in the order in which power flows."""


@fact("typical-areas", key=("year", "level", "area"), spanish="áreas-tipo", subject="distribution")
class AreaValued(Fact):
    """The components of the VADE of one typical area at one voltage, and what weighs each in the zone."""

    year: InYear
    level: Annotated[Literal["MT", "BT"], Column("Medium or low voltage.", "nivel")]
    area: Annotated[Code, Column("The typical area.", "área")]
    users: Annotated[Number, Column("Its users.", "usuarios")]
    distributed_kw: Annotated[Number, Column("The power that it distributes.", "potencia distribuida")]
    distributed_mwh: Annotated[Number, Column("The energy that it distributes.", "energía distribuida")]
    cost_per_user: Annotated[Number, Column("The monthly fixed cost, without metering.", "costo por usuario")]
    cost_per_kw: Annotated[Number, Column("The annual cost of capital and operation per kW.", "costo por kW")]
    power_losses: Annotated[
        Number, Column("Losses, as a share of the power distributed.", "pérdidas de potencia", fraction=True)
    ]
    energy_losses: Annotated[
        Number, Column("Losses, as a share of the energy distributed.", "pérdidas de energía", fraction=True)
    ]
