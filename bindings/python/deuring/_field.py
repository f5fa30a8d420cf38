"""A choice of F_{p²}, and j-invariants in it."""

from typing import Any

from ._library import Handle, integers, make, pack, text
from ._options import Options, run
from ._sage_fields import characteristic, has_coefficients, prime, sage_modulus
from ._values import Plain, Sage, is_sage


def modulus_of(field: Any, p: Any) -> Handle:
    """From None for the standard field, a name, a polynomial's text or coefficients, or Sage's field."""
    if field is None or isinstance(field, str):
        return make("poly", "field_modulus", text(p), text("standard" if field is None else field))
    if is_sage(field):
        field = sage_modulus(field)
        p = prime(p, field.base_ring().characteristic())
    return make("poly", "poly_new", text(p), pack(field))


def values_in(field: Any, values: Plain, modulus: Handle) -> tuple[Plain, Any]:
    """The kind of values for results in that field, and the field as such a value."""
    if is_sage(field) and not isinstance(values, Sage):
        values = Sage()
    return values, field if is_sage(field) and hasattr(field, "modulus") else values.field(modulus)


def coordinates(x: Any) -> tuple[Any, Any]:
    """u and v, from the pair or from an integer."""
    if characteristic(x):
        raise TypeError(f"{x} is in a field of its own, so pass the element or the curve that it belongs to")
    if hasattr(x, "__index__"):
        return x, 0
    u, v = x
    return u, v


def minimal_polynomial(j: Any, p: Any, field: Any, options: Options) -> Handle:
    """From any form of a j-invariant that `endomorphism_ring` takes."""
    if is_sage(j):
        j = j.j_invariant() if hasattr(j, "j_invariant") else j
        if found := j.base_ring().characteristic() if has_coefficients(j) else characteristic(j):
            p, j, field = prime(p, found), list(j if has_coefficients(j) else j.minpoly()), None
    if p is None:
        raise TypeError("p is needed, since it does not follow from j")
    modulus = None if field is None else modulus_of(field, p)
    if modulus and integers("poly_prime", modulus) != integers("poly_prime", modulus_of(None, p)):
        raise ValueError(f"the field does not belong to p = {p}")
    if isinstance(j, str):
        return run(options, "poly", "poly_parse_j", text(p), modulus, j.encode(), len(j.encode()))
    if hasattr(j, "__index__"):
        return make("poly", "poly_new", text(p), pack([-j, 1]))
    entries = list(j)
    if len(entries) == 5:
        equation = pack(c for a in entries for c in coordinates(a))
        return make("poly", "poly_of_equation", modulus or modulus_of(None, p), equation)
    if modulus:
        return make("poly", "poly_of_element", modulus, pack(coordinates(entries)))
    return make("poly", "poly_new", text(p), pack(entries))
