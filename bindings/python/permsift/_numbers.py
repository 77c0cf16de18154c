"""Big integers to and from the library's forms. `int(text)` and `str(number)` refuse over 4300 digits."""

import operator
from collections.abc import Mapping
from decimal import Decimal

# sys.set_int_max_str_digits accepts no lower limit.
_SAFE_DIGITS = 640


def from_decimal(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    low = len(digits) // 2
    scale: int = 10**low
    return from_decimal(digits[:-low]) * scale + from_decimal(digits[-low:])


def to_decimal(number: int) -> bytes:
    return str(Decimal(operator.index(number))).encode()


def from_factors(factors: Mapping[int, int]) -> int:
    """Multiplies in pairs, since a running product takes quadratic time."""
    terms: list[int] = [prime**exponent for prime, exponent in factors.items()] or [1]
    while len(terms) > 1:
        unpaired = terms[-1:] if len(terms) % 2 else []
        terms = [*map(operator.mul, terms[::2], terms[1::2]), *unpaired]
    return terms[0]
