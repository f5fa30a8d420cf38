"""Curves with their rings, and isogenies."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._declarations import MODELS, ROUTES
from ._field import coordinates, modulus_of, values_in
from ._ideal import Ideal, as_ideal
from ._library import C, Handle, constant, integers, listed_integers, make, pack, text
from ._options import Options, run
from ._order import Order, as_order, native, quaternion
from ._sage_fields import characteristic, is_a, prime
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
    """

    _handle: Handle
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
        self._handle = run(
            options, "curve", "curve_new", order._handle, constant("model", model, MODELS), modulus
        )

    @classmethod
    def from_equation(
        cls, equation: Any, p: Any = None, field: Any = None, **options: Unpack[Options]
    ) -> Curve:
        """The caller's own curve with its ring, which is found as by `endomorphism_ring`.

        `equation` is one of Sage's curves over F_{p²}, or a1, a2, a3, a4 and a6 with `p` and a `field` as for
        `solve`. It must have (p + 1)² points.
        """
        if is_sage(equation):
            if not hasattr(equation, "a_invariants"):
                raise TypeError(f"expected an elliptic curve, not {equation}")
            equation, field = equation.a_invariants(), equation.base_ring()
        return cls._found("curve_from_equation", equation, (), p, field, options)

    @classmethod
    def from_j(
        cls, j: Any, p: Any = None, model: str = "weierstrass", field: Any = None, **options: Unpack[Options]
    ) -> Curve:
        """Like `from_equation`, for the library's equation of one j-invariant, which may be Sage's."""
        p = prime(p, characteristic(j))
        if characteristic(j) and j.parent().degree() > 1:
            field = j.parent()
        return cls._found("curve_from_j", [j], (constant("model", model, MODELS),), p, field, options)

    @classmethod
    def _found(
        cls, name: str, elements: Any, rest: tuple[int, ...], p: Any, field: Any, options: Options
    ) -> Curve:
        if p is None and not is_sage(field):
            raise TypeError("p is needed, since it does not follow from the curve")
        curve, modulus = cls.__new__(cls), modulus_of(field, p)
        curve._values, curve.field = values_in(field, values_like(p), modulus)
        numbers = pack(c for x in elements for c in curve._coordinates(x))
        curve._handle = run(options, "curve", name, modulus, numbers, *rest)
        return curve

    def _like(self, handle: Handle) -> Curve:
        curve = Curve.__new__(Curve)
        curve._handle, curve._values, curve.field = handle, self._values, self.field
        return curve

    @cached_property
    def order(self) -> Any:
        """The endomorphism ring."""
        return native(Order._make(self._values, "curve_order", self._handle))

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
        arguments = self._handle, self._element(element), self._pack(points)
        return self._points(run(options, "numbers", "curve_apply", *arguments))

    def torsion_basis(self, n: Any, **options: Unpack[Options]) -> tuple[Any, ...]:
        """P, Q and P − Q, for a smooth n that divides p + 1. If it divides p − 1, their x on the twist."""
        return self._points(run(options, "numbers", "curve_torsion_basis", self._handle, text(n)))

    def matrix(self, element: Iterable[Any], n: Any, basis: Iterable[Any], **options: Unpack[Options]) -> Any:
        """The matrix modulo n whose columns are the images of P and Q under an element of the order.

        The basis is P and Q, or P, Q and P − Q, which may then be given by x alone.
        """
        arguments = self._handle, self._element(element), text(n), self._pack(basis)
        entries = run(options, "numbers", "curve_matrix", *arguments)
        return self._values.matrix(chunks(listed_integers(entries), 2))

    def _element(self, element: Iterable[Any]) -> Handle:
        return pack(quaternion(element, Order._make(Plain(), "curve_order", self._handle).invariants))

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


def handle_of(curve: Any) -> Handle:
    if not isinstance(curve, Curve):
        raise TypeError(f"expected a deuring.Curve, such as Curve.from_equation makes, not {curve}")
    return curve._handle


class Isogeny:
    """The isogeny of an integral left ideal of a curve's order. Calling it maps one point."""

    _handle: Handle
    domain: Curve
    """The curve that it starts from."""

    def __init__(self, domain: Curve, ideal: Any, **options: Unpack[Options]) -> None:
        """From an `Ideal` or one of Sage's."""
        self._handle = run(
            options, "isogeny", "isogeny_from_ideal", handle_of(domain), as_ideal(ideal)._handle
        )
        self.domain = domain

    @classmethod
    def from_kernel(cls, domain: Curve, point: Any, **options: Unpack[Options]) -> Isogeny:
        """The isogeny whose kernel a point of smooth order generates."""
        isogeny = cls.__new__(cls)
        isogeny._handle = run(
            options, "isogeny", "isogeny_from_kernel", handle_of(domain), domain._pack([point])
        )
        isogeny.domain = domain
        return isogeny

    @classmethod
    def between(cls, domain: Curve, codomain: Curve, **options: Unpack[Options]) -> Isogeny:
        """An isogeny of the least degree between two curves in one field."""
        isogeny = cls.__new__(cls)
        isogeny._handle = run(options, "isogeny", "isogeny_between", handle_of(domain), handle_of(codomain))
        isogeny.domain = domain
        return isogeny

    @cached_property
    def codomain(self) -> Curve:
        """The curve that it reaches, whose order is the ideal's right order."""
        return self.domain._like(make("curve", "isogeny_codomain", self._handle))

    @cached_property
    def degree(self) -> Any:
        """The ideal's norm."""
        return self.domain._values.number(integers("isogeny_degree", self._handle)[0])

    @cached_property
    def ideal(self) -> Any:
        """The left ideal of the domain's order."""
        ideal = Ideal._own(self.domain._values, make("ideal", "isogeny_ideal", self._handle))
        return ideal.to_sage() if isinstance(ideal._values, Sage) else ideal

    @property
    def route(self) -> str:
        """How it was computed: "smooth", "dimension2" or "velu"."""
        return str(ROUTES[C["isogeny_route"](self._handle)])

    def map(self, points: Iterable[Any], **options: Unpack[Options]) -> tuple[Any, ...]:
        """The images of the points, which share much of the work."""
        return self.codomain._points(
            run(options, "numbers", "isogeny_map", self._handle, self.domain._pack(points))
        )

    def __call__(self, point: Any, **options: Unpack[Options]) -> Any:
        return self.map([point], **options)[0]
