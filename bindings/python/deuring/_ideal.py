"""Ideals of maximal orders."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._digits import decimal
from ._library import Handle, fractions, make, text, unsigned
from ._options import Limits, Options, run
from ._order import Order, Rows, as_order, quaternions
from ._sage_lattices import algebra_of, sage_ideal
from ._values import Plain, Sage, chunks, values_like

if TYPE_CHECKING:
    from typing import Unpack


class Ideal:
    """A lattice whose left and right orders are maximal. It may be fractional.

    Wherever an order or an ideal is an argument, one of Sage's will do.
    """

    _handle: Handle
    _values: Plain

    def __init__(self, a: Any, b: Any, basis: Rows, p: Any = None) -> None:
        """The ideal that four or more elements span, where i² = a and j² = b. A given p is checked."""
        self._handle = make(
            "ideal", "ideal_from_basis", text(p), text(a), text(b), quaternions(basis, (a, b))
        )
        self._values = values_like(a, b, p)

    @classmethod
    def _own(cls, values: Plain, handle: Handle) -> Ideal:
        ideal = cls.__new__(cls)
        ideal._handle, ideal._values = handle, values
        return ideal

    @classmethod
    def from_generators(cls, order: Any, generators: Rows) -> Ideal:
        """The left ideal O·x₁ + O·x₂ + …, such as the one that N and α generate."""
        order = as_order(order)
        elements = quaternions(generators, order.invariants)
        return cls._own(order._values, make("ideal", "ideal_from_generators", order._handle, elements))

    @classmethod
    def from_sage(cls, ideal: Any) -> Ideal:
        """One of Sage's quaternion ideals."""
        return cls._own(Sage(algebra_of(ideal)), sage_ideal(ideal))

    @classmethod
    def random(cls, order: Any, norm: Any, seed: int = 0, **limits: Unpack[Limits]) -> Ideal:
        """An integral left ideal of the order with this norm, the same for the same seed."""
        order = as_order(order)
        return cls._own(
            order._values, run(limits, "ideal", "ideal_random", order._handle, text(norm), unsigned(seed))
        )

    @classmethod
    def connecting(cls, left: Any, right: Any, **options: Unpack[Options]) -> Ideal:
        """An integral ideal of least norm with these orders.

        If `right` is written in another presentation, the ideal's right order is only isomorphic to it.
        """
        left, right = as_order(left), as_order(right)
        return cls._own(left._values, run(options, "ideal", "ideal_connecting", left._handle, right._handle))

    def to_sage(self) -> Any:
        """As one of Sage's quaternion ideals."""
        order = self.left_order().to_sage()
        algebra = order.quaternion_algebra()
        return algebra.ideal(self._own(Sage(algebra), self._handle).basis(), left_order=order)

    def _derive(self, name: str, *arguments: object) -> Ideal:
        return self._own(self._values, make("ideal", f"ideal_{name}", self._handle, *arguments))

    def _search(self, options: Options, name: str, *arguments: object) -> Ideal:
        return self._own(self._values, run(options, "ideal", f"ideal_{name}", self._handle, *arguments))

    def _invariants(self) -> list[Any]:
        return fractions("order_algebra", self.left_order()._handle)[1:]

    def _quaternions(self, name: str, *arguments: object) -> Any:
        elements = chunks(fractions(f"ideal_{name}", self._handle, *arguments), 4)
        return self._values.quaternions(self._invariants(), elements)

    def norm(self) -> Any:
        """The reduced norm, which is an integer if the ideal is integral."""
        (norm,) = fractions("ideal_norm", self._handle)
        return self._values.number(norm.numerator if norm.denominator == 1 else norm)

    def basis(self) -> Any:
        """The canonical basis."""
        return self._quaternions("basis")

    def left_order(self) -> Order:
        """The order to solve for a right ideal."""
        return Order._make(self._values, "ideal_left_order", self._handle)

    def right_order(self) -> Order:
        """The order to solve for a left ideal."""
        return Order._make(self._values, "ideal_right_order", self._handle)

    def conjugate(self) -> Ideal:
        """It has the two orders exchanged."""
        return self._derive("conjugate")

    def __mul__(self, other: Any) -> Ideal:
        return self._derive("product", as_ideal(other)._handle)

    def intersection(self, other: Any) -> Ideal:
        """The two must have the same left order or the same right order."""
        return self._derive("intersection", as_ideal(other)._handle)

    def pushforward(self, through: Any) -> Ideal:
        """J⁻¹·(I ∩ J), for this ideal I and J = `through`: a left ideal of J's right order, with I's norm.

        The two are integral, with the same left order and coprime norms.
        """
        return self._derive("pushforward", as_ideal(through)._handle)

    def pullback(self, through: Any) -> Ideal:
        """It undoes `pushforward`. The right order of `through` is this ideal's left order."""
        return self._derive("pullback", as_ideal(through)._handle)

    def equivalence(self, other: Any) -> Any:
        """An x with other = self·x, or None if there is none. The two must have the same left order."""
        return next(iter(self._quaternions("equivalence", as_ideal(other)._handle)), None)

    def equivalent_of_least_norm(self) -> Ideal:
        """An equivalent integral ideal. Here and in the next three methods, the left order stays."""
        return self._derive("equivalent_of_least_norm")

    def equivalent_of_prime_norm(self, **options: Unpack[Options]) -> Ideal:
        """One whose norm is an odd prime other than p."""
        return self._search(options, "equivalent_of_prime_norm")

    def equivalent_of_smooth_norm(self, bound: int, **options: Unpack[Options]) -> Ideal:
        """One whose norm has no prime factor above `bound`."""
        return self._search(options, "equivalent_of_smooth_norm", unsigned(bound, 32))

    def equivalent_of_power_norm(self, ell: int, **options: Unpack[Options]) -> Ideal:
        """A cyclic one whose norm is a power of the prime `ell`, which is below 256 and not p.

        Up to 32 bits of p, its norm is the least possible. Beyond that it comes from KLPT, and varies with
        the seed.
        """
        return self._search(options, "equivalent_of_power_norm", unsigned(ell, 32))

    def _arguments(self) -> tuple[Any, ...]:
        """Those of the constructor, as plain values."""
        return *self._invariants(), self._own(Plain(), self._handle).basis()

    def __repr__(self) -> str:
        a, b, basis = self._arguments()
        return f"Ideal({decimal(a)!r}, {decimal(b)!r}, {[list(map(decimal, x)) for x in basis]})"

    def __eq__(self, other: object) -> bool:
        """Whether they are the same lattice in the same presentation."""
        return isinstance(other, Ideal) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._values, Sage):
            return Ideal.from_sage, (self.to_sage(),)
        return Ideal, self._arguments()


def as_ideal(x: Any) -> Ideal:
    return x if isinstance(x, Ideal) else Ideal.from_sage(x)
