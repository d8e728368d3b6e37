"""Rounding, half away from zero: `r4` keeps four places."""

from collections.abc import Callable
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal

ZERO = Decimal(0)
ONE = Decimal(1)

_CONTEXT = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)


def rounding_to(places: int) -> Callable[[Decimal], Decimal]:
    step, quantize = ONE.scaleb(-places), _CONTEXT.quantize
    return lambda number: quantize(number, step)


r2 = rounding_to(2)
r3 = rounding_to(3)
r4 = rounding_to(4)
r6 = rounding_to(6)
r12 = rounding_to(12)
