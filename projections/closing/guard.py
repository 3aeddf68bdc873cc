# TEMPORARY: delete once nothing imports it.
from projections.admission.closed_years import changed_years, closed_years, own_year

__all__ = ["changed_years", "closed_years", "own_year"]
