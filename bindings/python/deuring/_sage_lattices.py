"""Sage's orders and ideals as the library's, and which order an ideal stands for.

Sage has one class for left and right ideals. Without a `side`, an ideal is a left one and stands for its
right order, unless there is a sign that it was made as a right ideal.
"""

import warnings
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ._library import C, DeuringError, Handle, fractions, make, pack, text
from ._values import is_sage, sage

UNCLEAR_SIDE = (
    "this looks like a right ideal, as those of a Brandt module are: pass side='right' or its left_order() "
    "for the curve that it reaches, and side='left' or its right_order() if it is a left ideal"
)


def algebra_of(lattice: Any) -> Any:
    if not (is_sage(lattice) and hasattr(lattice, "quaternion_algebra")):
        raise TypeError(f"expected an order or a quaternion ideal, not {type(lattice).__name__}")
    algebra = lattice.quaternion_algebra()
    if algebra.base_ring() is not sage("rings.rational_field.QQ"):
        raise TypeError("the quaternion algebra must be over the rationals")
    return algebra


def check_algebra(x: Any, invariants: Sequence[Any]) -> None:
    """Refuses a quaternion of Sage's whose coordinates are for another a and b."""
    if is_sage(x) and hasattr(x, "reduced_norm"):
        a, b = (sage("rings.rational.Rational")(str(c)) for c in invariants)
        if x.parent().invariants() != (a, b):
            raise DeuringError(f"{x} is in {x.parent()}, not in ({a}, {b})", "invalid_argument")


def from_basis(kind: str, lattice: Any) -> Handle:
    a, b = map(text, algebra_of(lattice).invariants())
    return make(kind, f"{kind}_from_basis", None, a, b, pack(c for x in lattice.basis() for c in x))


def sage_ideal(ideal: Any) -> Handle:
    return from_basis("ideal", ideal)


def is_base_order(order: Handle) -> bool:
    """Whether it holds i and j, made integral. Sage's maximal_order() and Pizer's order do."""
    _, a, b = fractions("order_algebra", order)
    generators = pack([1, 0, 0, 0, 0, a.denominator, 0, 0, 0, 0, b.denominator, 0])
    return fractions("ideal_norm", make("ideal", "ideal_from_generators", order, generators)) == [Fraction(1)]


def knows_order(ideal: Any, side: str) -> bool:
    """Whether Sage has noted that order: the ideal was made from it, or it was asked for."""
    return getattr(ideal, f"_QuaternionFractionalIdeal_rational__{side}_order", None) is not None


def check_is_left(ideal: Any, left: Handle, right: Handle) -> None:
    """Refuses what looks like a right ideal. If it may come from its left order, this only warns."""
    if C["order_has_same_type"](left, right):
        return
    if knows_order(ideal, "left"):
        if is_base_order(right):
            warnings.warn(UNCLEAR_SIDE, stacklevel=2)
    elif is_base_order(right) or (knows_order(ideal, "right") and not is_base_order(left)):
        raise DeuringError(UNCLEAR_SIDE, "invalid_argument")


def sage_order(lattice: Any, side: str | None) -> Handle:
    """The order itself, or the one that an ideal on this side stands for."""
    if side not in (None, "left", "right"):
        raise ValueError(f"the side is left or right, not {side!r}")
    if not (is_sage(lattice) and hasattr(lattice, "right_order")):
        return from_basis("order", lattice)
    ideal = sage_ideal(lattice)
    left, right = make("order", "ideal_left_order", ideal), make("order", "ideal_right_order", ideal)
    if side is None:
        check_is_left(lattice, left, right)
    return left if side == "right" else right
