"""The first release's names for `projections.review.corrections`."""

from projections.review.corrections import CorrectionStatus, correction_statuses

Standing = CorrectionStatus
standings = correction_statuses
