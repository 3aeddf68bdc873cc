# TEMPORARY: delete once nothing imports it.
from projections.kernel.currency import EXCHANGE_RATE, converted, in_years_currency

__all__ = ["EXCHANGE_RATE", "converted", "in_years_currency"]
