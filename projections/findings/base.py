"""The first release's name for `projections.kernel.checks` and `projections.review.findings`."""

from projections.kernel.checks import Check, Found, check
from projections.kernel.regulation import StandardRegistry
from projections.review.findings import Finding, Findings, findings

__all__ = ["CHECKS", "Check", "Finding", "Findings", "Found", "check", "findings"]

CHECKS = StandardRegistry(lambda regulation: regulation.checks)
