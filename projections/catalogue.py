"""The regulation's table of contents. Importing it declares every figure, rule and finding."""

from importlib import import_module

CHAPTERS = (
    "stating",
    "transmission.time_factors",
    "transmission.remuneration",
    "transmission.corrdd",
    "transmission.corrdem",
    "transmission.corriny",
    "transmission.location_tolls",
    "transmission.connection",
    "transmission.bills.causes",
    "transmission.rules",
    "assets.rules",
    "indexation.rules",
    "low_voltage.rules",
    "distribution.wholesale.deviation",
    "distribution.wholesale.rules",
    "distribution.wholesale.distributed",
    "distribution.customers.rationing",
    "distribution.customers.repayment",
    "distribution.customers.connection_fee",
    "distribution.customers.rules",
    "distribution.remuneration.electrification",
    "distribution.remuneration.tariff_checks",
    "distribution.remuneration.rules",
    "distribution.transitional.tolls",
    "distribution.transitional.rules",
    "closing.guard",
    "assets.findings",
    "indexation.findings",
    "distribution.findings",
    "findings.billing",
    "findings.completeness",
    "findings.consistency",
    "findings.readings",
    "findings.recovery",
)

for chapter in CHAPTERS:
    import_module(f"projections.{chapter}")
