"""The rest of the standard regulation: the modules of its rules and its checks."""

import projections.admission.closed_years
import projections.admission.closing.findings
import projections.assets.findings
import projections.assets.first_formula
import projections.assets.rules
import projections.distribution.customers.rules
import projections.distribution.findings
import projections.distribution.remuneration.rules
import projections.distribution.transitional.rules
import projections.distribution.wholesale.rules
import projections.indexation.findings
import projections.indexation.rules
import projections.low_voltage.rules
import projections.review.checks.completeness
import projections.review.checks.consistency
import projections.transmission.charges.rules
import projections.transmission.findings.billing
import projections.transmission.findings.charges
import projections.transmission.findings.contracts
import projections.transmission.findings.duplicates
import projections.transmission.findings.estimated
import projections.transmission.findings.inputs
import projections.transmission.findings.readings
import projections.transmission.findings.recovery
import projections.transmission.findings.regularity
import projections.transmission.rules

# Rules are checked in this order.
MODULES = (
    projections.transmission.rules,
    projections.transmission.charges.rules,
    projections.assets.rules,
    projections.indexation.rules,
    projections.low_voltage.rules,
    projections.distribution.wholesale.rules,
    projections.distribution.customers.rules,
    projections.distribution.remuneration.rules,
    projections.distribution.transitional.rules,
    projections.admission.closed_years,
    projections.transmission.findings.billing,
    projections.transmission.findings.charges,
    projections.transmission.findings.contracts,
    projections.transmission.findings.duplicates,
    projections.transmission.findings.inputs,
    projections.transmission.findings.estimated,
    projections.transmission.findings.readings,
    projections.transmission.findings.recovery,
    projections.transmission.findings.regularity,
    projections.assets.findings,
    projections.assets.first_formula,
    projections.admission.closing.findings,
    projections.indexation.findings,
    projections.distribution.findings,
    projections.review.checks.completeness,
    projections.review.checks.consistency,
)
