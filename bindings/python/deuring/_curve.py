"""Curves with their rings."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._declarations import MODELS
from ._digits import brief
from ._field import coordinates, modulus_of, values_in
from ._history import Recorded
from ._library import DeuringError, Handle, constant, integers, listed_integers, make, pack, text
from ._options import UNLIMITED, Options, run
from ._order import Order, as_order, native, quaternion
from ._sage_fields import characteristic, has_coefficients, is_a, prime
from ._values import Plain, Sage, chunks, is_sage, values_like

if TYPE_CHECKING:
    from typing import Unpack

# In deuring.h, a point is its number of coordinates and then x and y, filled up with zeros.
POINT_SIZE = 5


class Curve:
    """A supersingular curve with (p + 1)² points over F_{p²}, on which a maximal order acts.

    A point is `(x, y)`; `(x,)` for a point up to sign, of the curve or of its twist; or `()` for the neutral
    element. A coordinate is `(u, v)` for u + v·t, or an integer. With Sage, a point is one of `equation`, or
    an element of `field` for an x alone.

    A pickle holds the calls that led to the curve, and loading it makes them again.
    """

    _handle: Recorded
    _values: Plain
    field: Any
    """F_{p²} = F_p(t). Without Sage, the polynomial of t."""

    def __init__(
        self, order: Any, model: str = "weierstrass", field: Any = None, **options: Unpack[Options]
    ) -> None:
        """The curve of an order for p ≥ 5, in the model "weierstrass" or "montgomery".

        For p ≡ 3 mod 4 the standard order gives y² = x³ + x, where i(x, y) = (−x, t·y) and j is Frobenius.
        `field` is as for `solve`, and the curves that isogenies reach keep it.
        """
        order = as_order(order)
        modulus = modulus_of(field, order.p)
        self._values, self.field = values_in(field, order._values, modulus)
        self._handle = Recorded(
            options, "curve", "curve_new", order._handle, constant("model", model, MODELS), modulus
        )

    @classmethod
    def from_equation(
        cls, equation: Any, p: Any = None, field: Any = None, order: Any = None, **options: Unpack[Options]
    ) -> Curve:
        """The caller's own curve with its ring.

        `equation` is one of Sage's curves over F_{p²}, or a1, a2, a3, a4 and a6 with a `field` as for `solve`
        and with `p` or `order`. It must have (p + 1)² points.

        A given `order` must be isomorphic to the ring, and then p may have any size. Without one, the ring is
        found as by `endomorphism_ring`.
        """
        if is_sage(equation):
            equation, field = a_invariants(equation), equation.base_ring()
        if order is None:
            curve, modulus = cls._blank(values_like(p), p, field)
            arguments: tuple[Any, ...] = "curve_from_equation", modulus
        else:
            order = as_order(order)
            curve, modulus = cls._blank(order._values, order.p if p is None else p, field)
            arguments = "curve_with_equation", order._handle, modulus
        curve._handle = Recorded(options, "curve", *arguments, curve._pack_elements(equation))
        return curve

    @classmethod
    def from_j(
        cls, j: Any, p: Any = None, model: str = "weierstrass", field: Any = None, **options: Unpack[Options]
    ) -> Curve:
        """Like `from_equation`, for the library's equation of one j-invariant, which may be Sage's."""
        p = prime(p, characteristic(j))
        if characteristic(j) and j.parent().degree() > 1:
            field = j.parent()
        shape = constant("model", model, MODELS)
        curve, modulus = cls._blank(values_like(p), p, field)
        curve._handle = Recorded(options, "curve", "curve_from_j", modulus, curve._pack_elements([j]), shape)
        return curve

    @classmethod
    def _blank(cls, values: Plain, p: Any, field: Any) -> tuple[Curve, Handle]:
        """A curve that has only its field so far, and the modulus of that."""
        if p is None and not is_sage(field):
            raise TypeError("p is needed, since it does not follow from the curve")
        curve, modulus = cls.__new__(cls), modulus_of(field, p)
        curve._values, curve.field = values_in(field, values, modulus)
        return curve, modulus

    def _like(self, handle: Recorded) -> Curve:
        curve = Curve.__new__(Curve)
        curve._handle, curve._values, curve.field = handle, self._values, self.field
        return curve

    def _in_sage(self) -> Curve:
        if isinstance(self._values, Sage):
            return self
        curve = self._like(self._handle)
        curve._values, curve.field = Sage(), Sage().field(self._modulus())
        return curve

    def with_small_order(self, **options: Unpack[Options]) -> tuple[Curve, Any]:
        """The same curve with a small order, and the element c of this curve's order O that makes it c·O·c⁻¹.

        Each x of O acts on this curve as c·x·c⁻¹ does on that one. Along a chain of isogenies the orders grow
        by twice the bits of each degree, and this brings them back to about the size of p.
        """
        curve = self._like(Recorded(options, "curve", "curve_with_small_order", self._handle))
        conjugator = run(options, "numbers", "curve_small_order_conjugator", self._handle)
        return curve, curve._order(options)._elements(conjugator)[0]

    @cached_property
    def order(self) -> Any:
        """The endomorphism ring. It is `find_order` with no limits."""
        return self.find_order(**UNLIMITED)

    def find_order(self, **options: Unpack[Options]) -> Any:
        """The endomorphism ring.

        A curve that Vélu's formulas reached from a kernel or a path finds it on first use, which can take as
        long as several isogenies of random ideals.
        """
        return native(self._order(options))

    def _order(self, options: Options) -> Order:
        return Order._own(self._values, run(options, "order", "curve_find_order", self._handle))

    @cached_property
    def equation(self) -> Any:
        """Sage's elliptic curve. Without Sage, a1, a2, a3, a4 and a6."""
        return self._values.curve(self.field, integers("curve_equation", self._handle))

    @cached_property
    def j_invariant(self) -> Any:
        """The one j-invariant."""
        return self._values.elements(self.field, integers("curve_j_invariant", self._handle))[0]

    def apply(
        self, element: Iterable[Any], points: Iterable[Any], **options: Unpack[Options]
    ) -> tuple[Any, ...]:
        """The images of the points under an element of the order."""
        arguments = self._handle, self._element(element, options), self._pack(points)
        return self._points(run(options, "numbers", "curve_apply", *arguments))

    def torsion_basis(self, n: Any, **options: Unpack[Options]) -> tuple[Any, ...]:
        """P, Q and P − Q, for a smooth n that divides p + 1. If it divides p − 1, their x on the twist."""
        return self._points(run(options, "numbers", "curve_torsion_basis", self._handle, text(n)))

    def matrix(self, element: Iterable[Any], n: Any, basis: Iterable[Any], **options: Unpack[Options]) -> Any:
        """The matrix modulo n whose columns are the images of P and Q under an element of the order.

        The basis is P and Q, or P, Q and P − Q, which may then be given by x alone.
        """
        arguments = self._handle, self._element(element, options), text(n), self._pack(basis)
        entries = run(options, "numbers", "curve_matrix", *arguments)
        return self._values.matrix(chunks(listed_integers(entries), 2))

    def __repr__(self) -> str:
        return f"<Curve with {self._brief_j()} over {self._brief_field()}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_handle": self._handle, "_values": self._values, "field": self.field}

    def _brief_j(self) -> str:
        u, v = integers("curve_j_invariant", self._handle)
        return f"j = ({brief(u)}, {brief(v)})" if v else f"j = {brief(u)}"

    def _brief_field(self) -> str:
        return f"GF({brief(integers('poly_prime', self._modulus())[0])}^2)"

    def _modulus(self) -> Handle:
        return make("poly", "curve_field", self._handle)

    def _element(self, element: Iterable[Any], options: Options) -> Handle:
        return pack(quaternion(element, self._order(options).invariants))

    def _pack_elements(self, elements: Any) -> Handle:
        if is_sage(elements) and not (has_coefficients(elements) or isinstance(elements, list)):
            raise TypeError(f"expected a list of the field's elements, not {elements}")
        return pack(c for x in elements for c in self._coordinates(x))

    def _pack_equation(self, equation: Any) -> Handle:
        """Another equation in this curve's field."""
        if not isinstance(equation, Curve):
            return self._pack_elements(a_invariants(equation) if is_sage(equation) else equation)
        for part, code in (("poly_prime", "prime_mismatch"), ("poly_coefficients", "invalid_argument")):
            if integers(part, self._modulus()) != integers(part, equation._modulus()):
                raise DeuringError("the curves are in two fields", code)
        return make("numbers", "curve_equation", equation._handle)

    def _coordinates(self, x: Any) -> tuple[Any, Any]:
        if not characteristic(x):
            return coordinates(x)
        # Two fields of one size have two isomorphisms, so an element of another one is never moved.
        if not isinstance(self._values, Sage) or x.parent() not in (self.field, self.field.prime_subfield()):
            raise ValueError(f"{x} is not in the curve's field: make the curve with field= its parent")
        polynomial = self.field(x).polynomial()
        return polynomial[0], polynomial[1]

    def _numbers(self, point: Any) -> list[Any]:
        if is_sage(point) and hasattr(point, "curve"):
            if point.curve() != self.equation:
                raise ValueError(f"{point} is on another curve")
            point = () if point.is_zero() else point.xy()
        elif is_sage(point):
            point = (point,)
        if len(point) > 2:
            raise ValueError("a point is (x, y), (x,) or ()")
        return [len(point), *(c for x in point for c in self._coordinates(x)), 0, 0, 0, 0][:POINT_SIZE]

    def _pack(self, points: Iterable[Any]) -> Handle:
        if is_a(points, "structure.element.RingElement") or (is_sage(points) and hasattr(points, "curve")):
            raise TypeError("expected a list of points, not one point")
        return pack(number for point in points for number in self._numbers(point))

    def _points(self, numbers: Handle) -> tuple[Any, ...]:
        points = chunks(listed_integers(numbers), POINT_SIZE)
        elements = (self._values.elements(self.field, rest[: 2 * count]) for count, *rest in points)
        return tuple(self._values.point(self.equation, point) for point in elements)


def a_invariants(curve: Any) -> Any:
    if not hasattr(curve, "a_invariants"):
        raise TypeError(f"expected an elliptic curve, not {curve}")
    return curve.a_invariants()


def handle_of(curve: Any) -> Recorded:
    if not isinstance(curve, Curve):
        raise TypeError(f"expected a deuring.Curve, such as Curve.from_equation makes, not {curve}")
    return curve._handle
