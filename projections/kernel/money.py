"""Arithmetic: its precision, the one rounding, and allocation to the cent."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import (
    ROUND_HALF_EVEN,
    ROUND_HALF_UP,
    Context,
    Decimal,
    DivisionByZero,
    InvalidOperation,
    Overflow,
    localcontext,
)
from functools import cache, reduce

from ledger.values import plain

ZERO = Decimal(0)

CONTEXT = Context(
    prec=34, rounding=ROUND_HALF_EVEN, Emin=-999, Emax=999, traps=[InvalidOperation, DivisionByZero, Overflow]
)
_WIDE = Context(prec=1100, rounding=ROUND_HALF_UP, traps=[InvalidOperation])

# A quotient is cut at its 34th digit, so an exact half cent, or an exact tie, can come out a hair
# to either side. Dropping the last digits first restores it.
_NOISE = Decimal("1e-18")


@contextmanager
def arithmetic() -> Iterator[None]:
    """Compute with 34 digits, whatever the caller's context. It also serves as a decorator."""
    with localcontext(CONTEXT):
        yield


def total(amounts: Iterable[Decimal]) -> Decimal:
    """An exact sum, so that it is the same in any order and its parts add up to it."""
    return reduce(_WIDE.add, amounts, ZERO)


def rounded(number: Decimal, places: int) -> Decimal:
    """Halves go away from zero, and zero has no sign."""
    result = _WIDE.quantize(_WIDE.quantize(number, _NOISE), _last_place(places))
    return result if result else result.copy_abs()


@cache
def _last_place(places: int) -> Decimal:
    return _WIDE.scaleb(1, -places)


def cents(amount: Decimal) -> Decimal:
    return rounded(amount, 2)


@arithmetic()
def allocate(amount: Decimal, weights: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """Share out an amount, rounded to the cent, by largest remainder; ties go by ascending code.

    A negative amount is allocated as the positive one and negated, so a reversal cancels exactly.
    """
    whole, weight = int(abs(cents(amount)) * 100), total(weights.values())
    if weight and not whole:
        return dict.fromkeys(weights, Decimal("0.00"))
    quotas = {party: _WIDE.quantize(whole * own / weight, _NOISE) for party, own in weights.items()}
    shares = {party: int(quota) for party, quota in quotas.items()}
    queue = sorted(quotas, key=lambda party: (shares[party] - quotas[party], party))
    for party in queue[: whole - sum(shares.values())]:
        shares[party] += 1
    sign = -1 if amount < 0 else 1
    return {party: Decimal(sign * share).scaleb(-2) for party, share in shares.items()}


def displayed(value: Decimal, unit: str) -> Decimal:
    """A figure as tables show it: money to the cent, and anything else to at most six decimals."""
    if unit in ("UYU", "USD", "money"):
        return cents(value)
    short = rounded(value, 6)
    is_price_or_factor = unit == "1" or "/" in unit
    return short if is_price_or_factor else Decimal(plain(short))
