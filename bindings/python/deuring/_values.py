"""Results as plain Python values, or as Sage's. Sage is imported only once it has been seen."""

from collections.abc import Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any

from ._digits import printable
from ._library import Handle, integers


def chunks(items: Sequence[Any], size: int) -> list[tuple[Any, ...]]:
    return [tuple(items[start : start + size]) for start in range(0, len(items), size)]


def sage(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(f"sage.{module}"), name)


class Plain:
    def number(self, x: int | Fraction) -> Any:
        return printable(x)

    def matrix(self, rows: list[tuple[int, ...]]) -> Any:
        return tuple(tuple(map(printable, row)) for row in rows)

    def quaternions(self, algebra: Sequence[Fraction], elements: list[tuple[Fraction, ...]]) -> Any:
        return tuple(tuple(map(printable, x)) for x in elements)

    def polynomial(self, poly: Handle) -> Any:
        return tuple(integers("poly_coefficients", poly))

    def field(self, modulus: Handle) -> Any:
        return self.polynomial(modulus)

    def elements(self, field: Any, coefficients: list[int]) -> Any:
        return tuple(chunks(coefficients, 2))

    def curve(self, field: Any, coefficients: list[int]) -> Any:
        return self.elements(field, coefficients)

    def polynomial_over(self, field: Any, coefficients: list[int]) -> Any:
        return self.elements(field, coefficients)

    def point(self, curve: Any, coordinates: tuple[Any, ...]) -> Any:
        return coordinates


class Sage(Plain):
    def __init__(self, algebra: Any = None) -> None:
        """Quaternions go into `algebra`, which keeps the caller's names for its generators."""
        self.algebra = algebra

    def number(self, x: int | Fraction) -> Any:
        return sage("rings.integer.Integer")(x) if isinstance(x, int) else sage("rings.rational.Rational")(x)

    def matrix(self, rows: list[tuple[int, ...]]) -> Any:
        return sage("matrix.constructor.matrix")(rows)

    def quaternions(self, algebra: Sequence[Fraction], elements: list[tuple[Fraction, ...]]) -> Any:
        parent = self.algebra
        if parent is None:
            parent = sage("algebras.quatalg.quaternion_algebra.QuaternionAlgebra")(*map(self.number, algebra))
        return tuple(parent([self.number(c) for c in x]) for x in elements)

    def polynomial(self, poly: Handle) -> Any:
        (p,) = integers("poly_prime", poly)
        field = sage("rings.finite_rings.finite_field_constructor.GF")(p)
        return field["X"](integers("poly_coefficients", poly))

    def field(self, modulus: Handle) -> Any:
        f = self.polynomial(modulus)
        size = (f.base_ring().characteristic(), 2)
        return sage("rings.finite_rings.finite_field_constructor.GF")(size, "t", modulus=f)

    def elements(self, field: Any, coefficients: list[int]) -> Any:
        return tuple(field(u) + field(v) * field.gen() for u, v in chunks(coefficients, 2))

    def curve(self, field: Any, coefficients: list[int]) -> Any:
        invariants = list(self.elements(field, coefficients))
        return sage("schemes.elliptic_curves.constructor.EllipticCurve")(field, invariants)

    def polynomial_over(self, field: Any, coefficients: list[int]) -> Any:
        return field["x"](list(self.elements(field, coefficients)))

    def point(self, curve: Any, coordinates: tuple[Any, ...]) -> Any:
        return coordinates[0] if len(coordinates) == 1 else curve(coordinates or 0)


def is_sage(x: object) -> bool:
    return type(x).__module__.startswith("sage.")


def values_like(*inputs: object) -> Plain:
    return Sage() if any(map(is_sage, inputs)) else Plain()
