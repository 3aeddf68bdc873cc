"""A distributor's dealings with its customers, which are in pesos whatever the year's currency."""

from typing import Annotated, Literal, TypeAlias

from ledger.facts.base import Column, Fact, InMonth, fact
from ledger.values import Code, Month, Number

Customer: TypeAlias = Annotated[Code, Column("The customer's code.", "cliente", "suscriptor", "suscritor")]


@fact(
    "customer-bills",
    key=("month", "customer"),
    spanish="consumos",
    subject="distribution",
    needs_year=False,
    currency="UYU",
)
class CustomerBilled(Fact):
    """A customer's month, as it was billed. A blank is not known."""

    month: InMonth
    customer: Customer
    consumed_kwh: Annotated[Number | None, Column("The energy consumed.", "consumo kWh")] = None
    billed_kw: Annotated[
        Number | None, Column("The power billed.", "kW facturados", "potencia facturada")
    ] = None
    billed_uyu: Annotated[
        Number | None, Column("The bill, before any discount for rationing.", "pesos facturados")
    ] = None


@fact(
    "rationing",
    key=("month", "step"),
    spanish="racionamiento",
    subject="distribution",
    needs_year=False,
    currency="UYU",
)
class RationingDecreed(Fact):
    """One step of the rationing that was in force in all or part of a month."""

    month: InMonth
    step: Annotated[Code, Column("The step's number or name.", "escalón")]
    starts_at: Annotated[
        Number,
        Column(
            "The share of normal consumption lost at which it starts: 0 for the first.",
            "desde",
            fraction=True,
        ),
    ]
    unserved_uyu_mwh: Annotated[
        Number, Column("The cost of unserved energy, in pesos per MWh.", "costo de falla")
    ]


@fact(
    "guarantees",
    key=("guarantee",),
    spanish="garantías",
    subject="distribution",
    needs_year=False,
    currency="UYU",
)
class GuaranteeLodged(Fact):
    """A permanence guarantee, with the terms on which it is given back."""

    guarantee: Annotated[Code, Column("A name for the guarantee.", "garantía")]
    customer: Customer
    month: Annotated[Month, Column("The month in which it was lodged.", "mes")]
    planned_connection: Annotated[Month, Column("The month planned for the connection.", "conexión prevista")]
    committed_kw: Annotated[Number, Column("The power committed by contract.", "potencia comprometida")]
    annual_vade: Annotated[Number, Column("The annual VADE of its voltage, in pesos per kW.", "VADE anual")]
    works_uyu: Annotated[Number, Column("The budget of the works built for it.", "obras")]
    lodged_uyu: Annotated[Number, Column("The amount of the guarantee.", "depositado")]
    repaid_in: Annotated[
        Literal["cash", "energy", "network", "bond"],
        Column("Cash, energy, network service, or the release of a bond.", "devolución"),
    ]
    term_years: Annotated[int, Column("The years over which it is given back: 1 to 5.", "plazo")]
    capital_rate: Annotated[
        Number | None,
        Column("The cost of capital of the tariffs. A bond earns none.", "tasa de capital", fraction=True),
    ] = None
    mean_tariff: Annotated[
        Number | None, Column("Pesos per kWh, or per kW, if it is repaid in kind.", "tarifa media")
    ] = None


@fact(
    "service-lines", key=("customer", "month"), spanish="acometidas", subject="distribution", needs_year=False
)
class ServiceLineLaid(Fact):
    """A customer's connection to the distribution network."""

    customer: Customer
    month: InMonth
    meter_type: Annotated[
        Code, Column("The kind of meter and line, as the fees are stated.", "tipo de medidor")
    ]
    length_m: Annotated[Number, Column("Metres from the network to the meter.", "longitud", "metros")]
    large_consumer: Annotated[
        bool, Column("Whether it is a large consumer, which pays for no meter.", "gran consumidor")
    ] = False
    instalments: Annotated[
        int | None, Column("The monthly instalments, if it is not paid at once.", "cuotas")
    ] = None
