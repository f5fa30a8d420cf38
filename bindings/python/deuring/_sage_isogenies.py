"""Sage's isogenies as the library's, and back.

A kernel and a codomain fix an isogeny only up to an automorphism. The image of one point settles the rest.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from random import Random
from typing import TYPE_CHECKING, Any

from ._library import DeuringError
from ._options import Options
from ._sage_fields import is_a
from ._values import is_sage, sage

if TYPE_CHECKING:
    from ._isogeny import Isogeny

# Each succeeds with a chance of about 1 in 4, or better.
MAX_DETOURS = 1000


def telling_point(f: Any) -> Any:
    """A point whose image only the identity fixes. For a degree of 1 or a prime, most points will do."""
    automorphisms = f.codomain().automorphisms()
    while True:
        point = f.domain().random_point()
        image = f(point)
        if sum(w(image) == image for w in automorphisms) == 1:
            return point


def of_step(step: Isogeny, options: Options) -> Any:
    """Sage's form of an isogeny whose degree is 1 or a prime."""
    curve = step.domain.equation
    if step.degree == 1:
        f = curve.identity_morphism()
    else:
        f = curve.isogeny(step.kernel_polynomial(**options), check=False)
    point = telling_point(f)
    image, wanted = f(point), step(point, **options)
    (landing,) = (w for w in f.codomain().isomorphisms(step.codomain.equation) if w(image) == wanted)
    return landing * f


def composite(steps: Iterable[Isogeny], options: Options) -> Any:
    composites = sage("schemes.elliptic_curves.hom_composite.EllipticCurveHom_composite")
    return composites.from_factors([of_step(step, options) for step in steps])


def agreeing_with(f: Any, step: Isogeny, options: Options) -> tuple[Isogeny, Any]:
    """From an isogeny with f's kernel: a φ and an automorphism w with f = w∘φ and w³ = 1.

    `onto` takes one of the isomorphisms. Square roots cannot be chosen multiplicatively, so a detour through
    two other equations may end with another one, and needs no ring. Cube roots can be, which leaves w.
    """
    codomain, point, random = f.codomain(), telling_point(f), Random(0)
    field, wanted = codomain.base_ring(), f(point)
    p = int(field.characteristic())

    def scaled() -> list[Any]:
        u = random.randrange(p) + random.randrange(1, p) * field.gen()
        return [a * u**weight for a, weight in zip(codomain.a_invariants(), (1, 2, 3, 4, 6), strict=True)]

    turns = [w for w in codomain.automorphisms() if w.scaling_factor() ** 3 == 1]
    detour = step
    for _ in range(MAX_DETOURS):
        candidate = detour.onto(codomain, **options)
        image = candidate(point, **options)
        for w in turns:
            if w(image) == wanted:
                return candidate, w
        detour = step.onto(scaled(), **options).onto(scaled(), **options)
    raise DeuringError(f"no isomorphism gives the map of {f}", "internal")


def prime_factors(curve: Any, isogenies: Any) -> Iterator[Any]:
    """Isogenies of degree 1 or a prime whose composite is exactly that of one or several, from this curve."""
    for f in [isogenies] if is_sage(isogenies) and not isinstance(isogenies, list) else isogenies:
        if not is_a(f, "schemes.elliptic_curves.hom.EllipticCurveHom"):
            raise TypeError(f"expected one of Sage's isogenies, not {f}")
        if f.domain() != curve:
            raise ValueError(f"the isogeny starts on {f.domain()}, not on {curve}")
        if not f.degree() or not f.is_separable():
            raise DeuringError(f"this is no separable isogeny: {f}", "invalid_argument")
        if hasattr(f, "factors"):
            yield from prime_factors(curve, f.factors())
        elif f.degree() == 1 or f.degree().is_prime():
            yield f
        else:
            yield from split(f)
        curve = f.codomain()


def split(f: Any) -> Iterator[Any]:
    """The same for one that Sage keeps in one piece. Each factor takes the rest of the kernel along."""
    curve, kernel, scaling = f.domain(), f.kernel_polynomial(), f.scaling_factor()
    ring = kernel.parent()
    for ell in (ell for ell, exponent in f.degree().factor() for _ in range(exponent)):
        torsion = kernel.gcd(ring(curve.division_polynomial(ell)))
        is_cyclic = torsion.degree() == ell // 2
        factor = curve.isogeny(torsion) if is_cyclic else curve.isogenies_prime_degree(ell)[0]
        yield factor
        curve, scaling = factor.codomain(), scaling / factor.scaling_factor()
        kernel //= ring(factor.kernel_polynomial())
        if kernel.degree():
            x, roots = factor.x_rational_map(), ring.quotient(kernel)
            image = roots(ring(x.numerator())) / roots(ring(x.denominator()))
            kernel = ring(image.charpoly(ring.variable_name()).radical())
    yield from (w for w in curve.isomorphisms(f.codomain()) if w.scaling_factor() == scaling)
