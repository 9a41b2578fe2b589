"""Functions of integers. A ValueError means that an argument is outside the domain."""

import math

from .values import MAX_BITS, Fault, checked, too_large


def lcm(*values: int) -> int:
    multiple = 1
    for value in values:
        multiple = checked(math.lcm(multiple, value))
    return multiple


def factorial(count: int) -> int:
    if factorial_bits(count) > MAX_BITS + 1:
        raise too_large()
    return checked(math.factorial(max(count, -1)))


def factorial_bits(count: float) -> float:
    """Return about how many bits a factorial has."""
    return math.inf if count > MAX_BITS else math.lgamma(max(count, 1) + 1) / math.log(2)


def comb(count: int, chosen: int) -> int:
    if comb_bits(count, chosen) > MAX_BITS + 64:
        raise too_large()
    return checked(math.comb(count, chosen))


def comb_bits(count: int, chosen: int) -> float:
    """Return a little more than the size of `comb`, by Stirling's formula."""
    few = min(chosen, count - chosen)
    if not 0 < few <= 2 * MAX_BITS:
        return 0 if few <= 0 else math.inf
    odds = max(few / (count - few), 1e-9)
    return few * (math.log2(count) - math.log2(few) + math.log2(1 + odds) / odds)


def modular_power(base: int, exponent: int, modulus: int) -> int:
    """Return `base**exponent % modulus`, which as with `%` has the sign of the power."""
    if not modulus:
        raise ZeroDivisionError
    try:
        size = pow(abs(base), exponent, abs(modulus))
    except ValueError:
        raise Fault(
            "a negative power needs a base that shares no factor with the modulus"
        ) from None
    return -size if base < 0 and exponent % 2 else size
