# TEMPORARY: delete once nothing imports it.
from projections.transmission.findings.readings import CHOICES

__all__ = ["CHOICES"]
