"""Where the first release had `rule` and `Fault`. They now live in `projections.kernel.rules`."""

from projections.kernel.rules import Fault, Rule, faults, not_negative, rule

__all__ = ["Fault", "Rule", "faults", "not_negative", "rule"]
