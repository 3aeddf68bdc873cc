"""The standard regulation, assembled from the modules of its figures and from `catalogue_of_checks`."""

from collections.abc import Iterable
from types import ModuleType

import projections.assets.connections
import projections.assets.delays
import projections.assets.feeds
import projections.assets.remuneration
import projections.assets.stations
import projections.assets.valuation
import projections.distribution.customers.connection_fee
import projections.distribution.customers.guarantees
import projections.distribution.customers.rationing
import projections.distribution.customers.repayment
import projections.distribution.remuneration.added_value
import projections.distribution.remuneration.electrification
import projections.distribution.remuneration.growth
import projections.distribution.remuneration.tariff_checks
import projections.distribution.remuneration.tariffs
import projections.distribution.terms
import projections.distribution.transitional.bills
import projections.distribution.transitional.powers
import projections.distribution.transitional.tolls
import projections.distribution.wholesale.balance
import projections.distribution.wholesale.deviation
import projections.distribution.wholesale.distributed
import projections.distribution.wholesale.prices
import projections.indexation.factors
import projections.kernel.corrections
import projections.kernel.stating
import projections.low_voltage.bills
import projections.low_voltage.charges
import projections.low_voltage.costs
import projections.low_voltage.losses
import projections.low_voltage.updating
import projections.low_voltage.weights
import projections.transmission.bills.causes
import projections.transmission.bills.excess
import projections.transmission.bills.injection
import projections.transmission.bills.power
import projections.transmission.bills.reconciliation
import projections.transmission.brought_forward
import projections.transmission.charges.divisors
import projections.transmission.charges.monthly
import projections.transmission.charges.proposed
import projections.transmission.charges.subtransmission
import projections.transmission.charges.transmission
import projections.transmission.connection
import projections.transmission.corrdd
import projections.transmission.corrdem
import projections.transmission.corriny
import projections.transmission.corrit
import projections.transmission.location_tolls
import projections.transmission.remuneration
import projections.transmission.requirement
import projections.transmission.revenue.bridge
import projections.transmission.revenue.outlook
import projections.transmission.revenue.streams
import projections.transmission.time_factors
from projections.kernel import Regulation

# Figures are listed in this order. A module comes after those that it imports.
MODULES = (
    projections.kernel.stating,
    projections.transmission.time_factors,
    projections.transmission.brought_forward,
    projections.indexation.factors,
    projections.assets.valuation,
    projections.assets.stations,
    projections.assets.remuneration,
    projections.transmission.remuneration,
    projections.assets.delays,
    projections.kernel.corrections,
    projections.transmission.corrdd,
    projections.transmission.charges.divisors,
    projections.transmission.corrit,
    projections.transmission.requirement,
    projections.transmission.charges.transmission,
    projections.transmission.corrdem,
    projections.transmission.corriny,
    projections.transmission.location_tolls,
    projections.assets.connections,
    projections.assets.feeds,
    projections.transmission.connection,
    projections.transmission.charges.subtransmission,
    projections.transmission.charges.monthly,
    projections.transmission.charges.proposed,
    projections.transmission.bills.power,
    projections.transmission.bills.excess,
    projections.transmission.bills.injection,
    projections.transmission.bills.reconciliation,
    projections.transmission.bills.causes,
    projections.transmission.revenue.streams,
    projections.transmission.revenue.bridge,
    projections.transmission.revenue.outlook,
    projections.low_voltage.updating,
    projections.low_voltage.costs,
    projections.low_voltage.losses,
    projections.low_voltage.charges,
    projections.low_voltage.bills,
    projections.low_voltage.weights,
    projections.distribution.terms,
    projections.distribution.wholesale.balance,
    projections.distribution.wholesale.prices,
    projections.distribution.wholesale.deviation,
    projections.distribution.wholesale.distributed,
    projections.distribution.customers.rationing,
    projections.distribution.customers.guarantees,
    projections.distribution.customers.repayment,
    projections.distribution.customers.connection_fee,
    projections.distribution.remuneration.electrification,
    projections.distribution.remuneration.added_value,
    projections.distribution.remuneration.growth,
    projections.distribution.remuneration.tariffs,
    projections.distribution.remuneration.tariff_checks,
    projections.distribution.transitional.powers,
    projections.distribution.transitional.tolls,
    projections.distribution.transitional.bills,
)


def _rules_and_checks() -> Iterable[ModuleType]:
    from projections import catalogue_of_checks

    return catalogue_of_checks.MODULES


STANDARD = Regulation(*MODULES, later=_rules_and_checks)
