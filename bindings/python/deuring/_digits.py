"""Numbers of any length in decimal.

Python's `str` refuses an int of more than 4,300 digits. That limit is the application's to set, so we leave
it alone and go through `Decimal`, which has none.
"""

from decimal import Decimal
from fractions import Fraction
from typing import Any

# Up to so many bits are within the limit.
PRINTABLE_BITS = 14_000


def decimal(x: int | Fraction) -> str:
    return f"{Decimal(int(x.numerator))}/{Decimal(int(x.denominator))}".removesuffix("/1")


def fraction(digits: str) -> Fraction:
    return Fraction(*(int(Decimal(part)) for part in digits.split("/")))


def brief(n: int) -> str:
    digits = decimal(n)
    return digits if len(digits) <= 20 else f"{digits[:8]}...{digits[-8:]}"


class LongInt(int):
    """An int that prints and pickles at any length."""

    def __repr__(self) -> str:
        return decimal(self)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return LongInt, (hex(self), 16)


class LongFraction(Fraction):
    """A Fraction that prints and pickles at any length."""

    def __str__(self) -> str:
        return decimal(self)

    def __repr__(self) -> str:
        return f"Fraction({decimal(self.numerator)}, {decimal(self.denominator)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return LongFraction, (LongInt(self.numerator), LongInt(self.denominator))


def printable(x: int | Fraction) -> int | Fraction:
    if max(x.numerator.bit_length(), x.denominator.bit_length()) <= PRINTABLE_BITS:
        return x
    return LongInt(x) if isinstance(x, int) else LongFraction(x)
