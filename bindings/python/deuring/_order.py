"""Maximal orders."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any

from ._library import (
    C,
    DeuringError,
    Handle,
    fractions,
    integers,
    listed_fractions,
    make,
    pack,
    text,
    unsigned,
)
from ._options import Limits, Options, run
from ._sage_lattices import algebra_of, check_algebra, sage_order
from ._values import Plain, Sage, chunks, values_like

if TYPE_CHECKING:
    from typing import Unpack

    from ._ideal import Ideal

Rows = Iterable[Iterable[Any]]


def flatten(rows: Rows, width: int) -> Handle:
    lists = [list(row) for row in rows]
    if any(len(row) != width for row in lists):
        raise ValueError(f"each row needs {width} entries")
    return pack(x for row in lists for x in row)


def quaternion(x: Any, invariants: Sequence[Any]) -> list[Any]:
    """The coordinates of an element of the algebra with this a and b."""
    if isinstance(x, Number):
        raise TypeError(f"expected a quaternion or its four coordinates, not {x}")
    check_algebra(x, invariants)
    return list(x)


def quaternions(elements: Rows, invariants: Sequence[Any]) -> Handle:
    return flatten((quaternion(x, invariants) for x in elements), 4)


class Order:
    """A maximal order of B_p. An element is its four coordinates in 1, i, j, k.

    A number may be an int, a Fraction, a string such as "49/2", or one of Sage's.
    """

    _handle: Handle
    _values: Plain

    def __init__(self, a: Any, b: Any, basis: Rows, p: Any = None) -> None:
        """The order that four or more elements span, where i² = a and j² = b. A given p is checked."""
        self._handle = make(
            "order", "order_from_basis", text(p), text(a), text(b), quaternions(basis, (a, b))
        )
        self._values = values_like(a, b, p)

    @classmethod
    def _own(cls, values: Plain, handle: Handle) -> Order:
        order = cls.__new__(cls)
        order._handle, order._values = handle, values
        return order

    @classmethod
    def _make(cls, values: Plain, name: str, *arguments: object) -> Order:
        return cls._own(values, make("order", name, *arguments))

    @classmethod
    def from_left_ideal(cls, a: Any, b: Any, basis: Rows, p: Any = None) -> Order:
        """The right order of the ideal that four or more elements span. For a right ideal, see `Ideal`."""
        arguments = text(p), text(a), text(b), quaternions(basis, (a, b))
        return cls._make(values_like(a, b, p), "order_from_left_ideal", *arguments)

    @classmethod
    def from_gross_gram(cls, gram: Rows, p: Any = None) -> Order:
        """An order whose Gross lattice has this Gram matrix."""
        return cls._make(values_like(gram, p), "order_from_gross_gram", text(p), flatten(gram, 3))

    @classmethod
    def of_algebra(cls, a: Any, b: Any, p: Any = None) -> Order:
        """A maximal order of the algebra i² = a, j² = b. This factors a and b."""
        return cls._make(values_like(a, b, p), "order_of_algebra", text(p), text(a), text(b))

    @classmethod
    def from_sage(cls, lattice: Any, side: str | None = None) -> Order:
        """One of Sage's quaternion orders, or the order that one of its ideals stands for.

        That is the right order of a "left" ideal, and the left order of a "right" one. Without a side an
        ideal is a left one, but what looks like a right ideal gets a refusal or a warning.
        """
        return cls._own(Sage(algebra_of(lattice)), sage_order(lattice, side))

    @classmethod
    def parse(cls, source: str | bytes) -> Order:
        """From a JSON row, typed expressions, or what Sage, Magma or Hecke prints."""
        data = source.encode() if isinstance(source, str) else source
        return cls._make(Plain(), "order_parse", data, len(data))

    @classmethod
    def standard(cls, p: Any) -> Order:
        """Pizer's order."""
        return cls._make(values_like(p), "order_standard", text(p))

    @classmethod
    def ibukiyama(cls, p: Any, family: int = 1, q: Any = None) -> Order:
        """O(q, r) in family 1 and O'(q, r) in family 2, by default with the least q."""
        return cls._make(values_like(p), "order_ibukiyama", text(p), unsigned(family, 31), text(q))

    @classmethod
    def random(cls, p: Any, seed: int = 0, fp_only: bool = False, **limits: Unpack[Limits]) -> Order:
        """The same for the same seed. With `fp_only`, its j-invariant lies in F_p."""
        handle = run(limits, "order", "order_random_with", text(p), unsigned(seed), bool(fp_only))
        return cls._own(values_like(p), handle)

    def right_order(self, generators: Rows) -> Order:
        """The right order of O·x₁ + O·x₂ + …, where O is this order."""
        elements = quaternions(generators, self.invariants)
        return self._make(self._values, "order_right_order", self._handle, elements)

    def to_sage(self) -> Any:
        """As one of Sage's quaternion orders."""
        values = self._values if isinstance(self._values, Sage) else Sage()
        basis = self._own(values, self._handle).basis()
        try:
            return basis[0].parent().quaternion_order(basis)
        except TypeError as error:
            message = f"Sage has no orders in {basis[0].parent()}: it needs integers a and b"
            raise DeuringError(message, "invalid_argument") from error

    def _integers(self, query: str, *arguments: object) -> tuple[Any, ...]:
        return tuple(map(self._values.number, integers(f"order_{query}", self._handle, *arguments)))

    def _quaternions(self, query: str, *arguments: object, stride: int = 4) -> Any:
        return self._elements(make("numbers", f"order_{query}", self._handle, *arguments), stride)

    def _elements(self, numbers: Handle, stride: int = 4) -> Any:
        algebra = fractions("order_algebra", self._handle)[1:]
        return self._values.quaternions(algebra, [x[-4:] for x in chunks(listed_fractions(numbers), stride)])

    @property
    def p(self) -> Any:
        """The prime at which the algebra is ramified."""
        return self._integers("algebra")[0]

    @property
    def invariants(self) -> tuple[Any, ...]:
        """a and b."""
        return tuple(map(self._values.number, fractions("order_algebra", self._handle)[1:]))

    def basis(self) -> Any:
        """The canonical basis, whose first element is 1."""
        return self._quaternions("basis")

    def units(self) -> Any:
        """The elements of norm 1."""
        return self._quaternions("units")

    def gross_basis(self) -> Any:
        """A basis of the Gross lattice whose norms are the minima."""
        return self._quaternions("gross_basis")

    def gross_gram(self) -> Any:
        """The Gram matrix of that basis."""
        return self._values.matrix(chunks(integers("order_gross_gram", self._handle), 3))

    def minima(self) -> tuple[Any, ...]:
        """The successive minima of the Gross lattice, which identify the type."""
        return self._integers("minima")

    def short_vectors(self, count: int) -> Any:
        """The first primitive vectors of the Gross lattice in order of norm, up to sign."""
        return self._quaternions("short_vectors", unsigned(count), stride=5)

    def theta_series(self, bound: int) -> tuple[Any, ...]:
        """How many pairs y, −y of the Gross lattice have each norm from 0 to `bound`."""
        return self._integers("theta_series", unsigned(bound))

    def optimal_multiplicities(self, bound: int) -> tuple[Any, ...]:
        """The same for primitive vectors only."""
        return self._integers("optimal_multiplicities", unsigned(bound))

    def optimal_embeddings(self, discriminant: Any, **options: Unpack[Options]) -> Any:
        """The optimal embeddings of the quadratic order of a negative discriminant D.

        Each is an element of trace 0 or 1 and of discriminant D, one for each pair of conjugates.
        """
        arguments = self._handle, text(discriminant)
        return self._elements(run(options, "numbers", "order_optimal_embeddings", *arguments))

    def represent_integer(self, norm: Any, seed: int = 0, **limits: Unpack[Limits]) -> Any:
        """An element with this norm, the same for the same seed. The order must be the standard one.

        Norms well above p·log p always have one.
        """
        arguments = self._handle, text(norm), unsigned(seed)
        return self._elements(run(limits, "numbers", "order_represent_integer", *arguments))[0]

    def ideals_of_prime_norm(self, ell: int, **options: Unpack[Options]) -> tuple[Ideal, ...]:
        """The ℓ + 1 integral left ideals of a prime norm ℓ below 2¹⁶, or the only one if ℓ is p."""
        from ._ideal import Ideal  # That module needs this one.

        bases = run(options, "numbers", "order_ideals_of_prime_norm", self._handle, unsigned(ell, 32))
        return tuple(
            Ideal.from_generators(self, chunks(basis, 4)) for basis in chunks(listed_fractions(bases), 16)
        )

    def is_j_in_fp(self) -> bool:
        """Whether the j-invariant lies in F_p. This needs no solve."""
        return bool(C["order_is_j_in_fp"](self._handle))

    def has_same_type(self, other: Any) -> bool:
        """Whether the two are isomorphic."""
        return bool(C["order_has_same_type"](self._handle, as_order(other)._handle))

    def _text(self, form: int) -> str:
        return make("string", "order_to_string", self._handle, form).string()

    def __str__(self) -> str:
        return self._text(0)

    def __repr__(self) -> str:
        return f"Order.parse({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        """Whether they are the same lattice in the same presentation."""
        return isinstance(other, Order) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the JSON row, which every later release reads."""
        if isinstance(self._values, Sage):
            return Order.from_sage, (self.to_sage(),)
        return Order.parse, (self._text(1),)


def as_order(x: Any, side: str | None = None) -> Order:
    return x if isinstance(x, Order) else Order.from_sage(x, side)


def native(order: Order) -> Any:
    return order.to_sage() if isinstance(order._values, Sage) else order
