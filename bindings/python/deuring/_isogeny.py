"""Isogenies."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _sage_isogenies
from ._curve import Curve, handle_of
from ._declarations import ROUTES
from ._digits import brief
from ._history import Recorded
from ._ideal import Ideal, as_ideal
from ._library import C, integers, listed_integers, unsigned
from ._options import UNLIMITED, Options, run
from ._values import Sage

if TYPE_CHECKING:
    from typing import Unpack


class Isogeny:
    """The isogeny of an integral left ideal of a curve's order.

    Calling it maps one point, and `psi * phi` is `phi.then(psi)`. It pickles as a `Curve` does.
    """

    _handle: Recorded
    domain: Curve
    """The curve that it starts from."""

    def __init__(self, domain: Curve, ideal: Any, **options: Unpack[Options]) -> None:
        """From an `Ideal` or one of Sage's."""
        self._handle = Recorded(
            options, "isogeny", "isogeny_from_ideal", handle_of(domain), as_ideal(ideal)._handle
        )
        self.domain = domain

    @classmethod
    def _own(cls, domain: Curve, handle: Recorded) -> Isogeny:
        isogeny = cls.__new__(cls)
        isogeny._handle, isogeny.domain = handle, domain
        return isogeny

    @classmethod
    def _make(cls, domain: Curve, options: Options | None, name: str, *arguments: object) -> Isogeny:
        return cls._own(domain, Recorded(options, "isogeny", f"isogeny_{name}", *arguments))

    @classmethod
    def from_kernel(cls, domain: Curve, point: Any, **options: Unpack[Options]) -> Isogeny:
        """The isogeny whose kernel a point of smooth order generates."""
        return cls._make(domain, options, "from_kernel", handle_of(domain), domain._pack([point]))

    @classmethod
    def from_generators(cls, domain: Curve, points: Iterable[Any], **options: Unpack[Options]) -> Isogeny:
        """The same for the kernel that several points generate. It need not be cyclic."""
        return cls._make(domain, options, "from_generators", handle_of(domain), domain._pack(points))

    @classmethod
    def from_kernel_polynomial(cls, domain: Curve, polynomial: Any, **options: Unpack[Options]) -> Isogeny:
        """The isogeny of prime degree with this `kernel_polynomial`."""
        arguments = handle_of(domain), domain._pack_elements(polynomial)
        return cls._make(domain, options, "from_kernel_polynomial", *arguments)

    @classmethod
    def from_path(cls, domain: Curve, path: Iterable[Any], ell: int, **options: Unpack[Options]) -> Isogeny:
        """The cyclic isogeny along a list of j-invariants, in steps of the prime degree `ell`.

        The first is that of `domain`. A list that is no path is refused at its first bad step.
        """
        arguments = handle_of(domain), domain._pack_elements(path), unsigned(ell, 32)
        return cls._make(domain, options, "from_path", *arguments)

    @classmethod
    def between(cls, domain: Curve, codomain: Curve, **options: Unpack[Options]) -> Isogeny:
        """An isogeny of the least degree between two curves in one field."""
        return cls._make(domain, options, "between", handle_of(domain), handle_of(codomain))

    @classmethod
    def path_between(cls, domain: Curve, codomain: Curve, ell: int, **options: Unpack[Options]) -> Isogeny:
        """One whose degree is a power of the prime `ell`, so that its `steps` are a path between the curves.

        Its ideal is as from `Ideal.equivalent_of_power_norm`, and varies with the seed.
        """
        arguments = handle_of(domain), handle_of(codomain), unsigned(ell, 32)
        return cls._make(domain, options, "path_between", *arguments)

    @classmethod
    def from_sage(cls, domain: Curve, isogeny: Any, **options: Unpack[Options]) -> Isogeny:
        """A separable isogeny of Sage's that starts on `domain.equation`, with the same codomain and map.

        A list of them stands for their composite, with the first applied first. Only where the codomain has
        j = 0, the two maps may differ by an automorphism of order 3.
        """
        handle_of(domain)
        whole, turn = None, None
        for factor in _sage_isogenies.prime_factors(domain.equation, isogeny):
            start = whole.codomain if whole else domain
            f = factor if turn is None else factor * turn
            if f.degree() == 1:
                step = cls.from_kernel(start, (), **options)
            else:
                step = cls.from_kernel_polynomial(start, f.kernel_polynomial(), **options)
            step, turn = _sage_isogenies.agreeing_with(f, step, options)
            whole = whole.then(step, **options) if whole else step
        return whole or cls.from_kernel(domain, (), **options)

    def to_sage(self, **options: Unpack[Options]) -> Any:
        """Sage's own isogeny with the same equations and exactly the same map.

        Unless its degree is 1 or a prime, it is the composite of the `steps`.
        """
        isogeny = self._own(self.domain._in_sage(), self._handle)
        if isogeny.degree == 1 or isogeny.degree.is_pseudoprime():
            return _sage_isogenies.of_step(isogeny, options)
        return _sage_isogenies.composite(isogeny.steps(**options), options)

    def onto(self, equation: Any, **options: Unpack[Options]) -> Isogeny:
        """This isogeny and then an isomorphism onto the caller's own codomain. The ideal stays.

        `equation` is a `Curve`, one of Sage's curves, or a1, a2, a3, a4 and a6. It must have the codomain's
        j-invariant and (p + 1)² points.
        """
        return self._make(self.domain, options, "onto", self._handle, self.domain._pack_equation(equation))

    def dual(self) -> Isogeny:
        """From the codomain to the domain. After this isogeny, it is exactly multiplication by the degree."""
        return self._make(self.codomain, None, "dual", self._handle)

    def then(self, other: Isogeny, **options: Unpack[Options]) -> Isogeny:
        """This isogeny and then the other, which must start on the equation where this one ends."""
        if not isinstance(other, Isogeny):
            raise TypeError(f"expected a deuring.Isogeny, such as Isogeny.from_sage makes, not {other}")
        return self._make(self.domain, options, "then", self._handle, other._handle)

    def __mul__(self, first: Isogeny) -> Isogeny:
        return first.then(self) if isinstance(first, Isogeny) else NotImplemented

    @cached_property
    def codomain(self) -> Curve:
        """The curve that it reaches, whose order is the ideal's right order."""
        return self.domain._like(Recorded(None, "curve", "isogeny_codomain", self._handle))

    @cached_property
    def degree(self) -> Any:
        """The ideal's norm."""
        return self.domain._values.number(integers("isogeny_degree", self._handle)[0])

    @cached_property
    def ideal(self) -> Any:
        """The left ideal of the domain's order. It is `find_ideal` with no limits."""
        return self.find_ideal(**UNLIMITED)

    def find_ideal(self, **options: Unpack[Options]) -> Any:
        """The left ideal of the domain's order. It may have to find both rings: see `Curve.find_order`."""
        ideal = Ideal._own(self.domain._values, run(options, "ideal", "isogeny_find_ideal", self._handle))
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

    def steps(self, **options: Unpack[Options]) -> tuple[Isogeny, ...]:
        """Isogenies of prime degree whose composite is exactly this one, with the least degree first.

        No prime of the degree may be p or above 2¹⁶. A degree of 1 has no steps.
        """
        degrees = run(options, "numbers", "isogeny_step_degrees", self._handle)
        steps: list[Isogeny] = []
        for index in range(C["numbers_count"](degrees)):
            start = steps[-1].codomain if steps else self.domain
            steps.append(self._make(start, {}, "step", self._handle, index))
        return tuple(steps)

    def kernel(self, **options: Unpack[Options]) -> tuple[Any, ...] | None:
        """Points that generate the kernel, or None if no such points have their x in F_{p²}.

        A cyclic kernel takes one point, or one on the curve and one on its twist.
        """
        points = self.domain._points(run(options, "numbers", "isogeny_kernel", self._handle))
        return points if points or self.degree == 1 else None

    def kernel_polynomial(self, **options: Unpack[Options]) -> Any:
        """For a prime degree, as each step has: the monic polynomial whose roots are the x of the kernel.

        Without Sage, it is its coefficients with the constant first.
        """
        coefficients = listed_integers(run(options, "numbers", "isogeny_kernel_polynomial", self._handle))
        return self.domain._values.polynomial_over(self.domain.field, coefficients)

    def __repr__(self) -> str:
        ends = f"from {self.domain._brief_j()} to {self.codomain._brief_j()}"
        return f"<Isogeny of degree {brief(int(self.degree))} {ends} over {self.domain._brief_field()}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"domain": self.domain, "_handle": self._handle}
