"""Which of Sage's objects stand for a field or for one of its elements.

Nearly all of them can be iterated, some without end. So each is recognised, or refused, before it is read.
"""

from typing import Any

from ._library import DeuringError, text
from ._values import is_sage, sage


def is_a(x: object, *classes: str) -> bool:
    return is_sage(x) and isinstance(x, tuple(map(sage, classes)))


def has_coefficients(x: object) -> bool:
    return is_a(x, "rings.polynomial.polynomial_element.Polynomial", "structure.element.Vector")


def characteristic(x: Any) -> Any:
    """That of a finite field's element. It is 0 for a rational, and for whatever is not Sage's."""
    if not is_sage(x) or is_a(x, "rings.integer.Integer", "rings.rational.Rational"):
        return 0
    if is_a(x, "structure.element.RingElement") and x.parent().characteristic():
        return x.parent().characteristic()
    raise TypeError(f"expected an integer or an element of a finite field, not {x}")


def prime(given: Any, found: Any) -> Any:
    """The characteristic that was found, or the given p if that is 0."""
    if found and given is not None and text(given) != text(found):
        raise DeuringError(f"the field is for p = {found}, not {given}", "prime_mismatch")
    return found or given


def sage_modulus(field: Any) -> Any:
    """The polynomial of a quadratic extension, or that polynomial itself."""
    if has_coefficients(field):
        return field
    is_quotient = is_a(field, "structure.parent.Parent") and hasattr(field, "modulus")
    modulus = field.modulus() if is_quotient and field.characteristic() else None
    if modulus is None or not has_coefficients(modulus) or modulus.degree() != 2:
        raise DeuringError(f"expected a field with p^2 elements, not {field}", "invalid_argument")
    return modulus
