"""The capital recovery factor, which turns a sum invested into equal yearly payments."""

from decimal import Decimal


def frc(rate: Decimal, years: Decimal | int) -> Decimal:
    """The share of a sum that, paid at the end of each of so many years, repays it with interest."""
    if not rate:
        return 1 / Decimal(years)
    growth = (1 + rate) ** years
    return rate * growth / (growth - 1)
