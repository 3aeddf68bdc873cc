"""What a distributor buys in the wholesale market, as forecast for a semester and as it turned out."""

from typing import Annotated, Literal, TypeAlias

from ledger.facts.base import Column, Fact, fact
from ledger.values import Code, Month, Number

Basis: TypeAlias = Literal["forecast", "real"]

OnBasis: TypeAlias = Annotated[
    Basis, Column("A forecast covers a whole semester; a real row, one month.", "base")
]
Covering: TypeAlias = Annotated[
    Month, Column("The month; for a forecast, the first of its semester.", "mes", "período")
]
AtNode: TypeAlias = Annotated[Code, Column("Where the distributor meets the transmission network.", "nodo")]


@fact("purchases", key=("month", "basis", "node", "supply"), spanish="compras", subject="distribution")
class WholesalePurchased(Fact):
    """Firm power and energy from one contract or market, at the prices recognised for tariffs."""

    month: Covering
    basis: OnBasis
    node: AtNode
    supply: Annotated[Code, Column("A name for the contract or the market.", "suministro", "contrato")]
    market: Annotated[
        Literal["contract", "spot", "distributed"],
        Column("A contract, the spot market or distributed generation.", "mercado"),
    ]
    kw_months: Annotated[Number, Column("Firm power, added up over the months covered.", "kW mes")]
    energy_mwh: Annotated[Number, Column("Energy. A spot sale is negative.", "energía MWh")]
    power_price: Annotated[
        Number | None, Column("A contract's price per kW and month.", "precio de potencia")
    ] = None
    energy_price: Annotated[Number | None, Column("The price per MWh.", "precio de energía")] = None
    includes_tolls: Annotated[
        bool, Column("Whether a contract's prices include the transmission charges.", "incluye peajes")
    ] = False


@fact("node-costs", key=("month", "basis", "node"), spanish="costos-de-nodo", subject="distribution")
class NodeCosted(Fact):
    """What buying at a node costs besides the purchases themselves."""

    month: Covering
    basis: OnBasis
    node: AtNode
    reference_price: Annotated[
        Number, Column("pPs, the reference price of power, per kW and month.", "precio de referencia")
    ]
    transmission_charge: Annotated[
        Number, Column("cT, per kW and month.", "cargo de transmisión", "cargo de trasmisión")
    ]
    power_services: Annotated[
        Number, Column("CSAP, the cost of ancillary services for power.", "servicios de potencia", "CSAP")
    ]
    energy_services: Annotated[
        Number, Column("CSAE, the cost of ancillary services for energy.", "servicios de energía", "CSAE")
    ]
