"""The first release's name for `projections.admission.closing.restatements`."""

from projections.admission.closing.restatements import Restatement, carrying, restatements

__all__ = ["Restatement", "carrying", "restatements"]
