import unittest

from any_sage import GF, QQ, ZZ, EllipticCurve, QuadraticField, QuaternionAlgebra
from deuring import Curve, DeuringError, Ideal, Isogeny, Order, endomorphism_ring, solve

B = QuaternionAlgebra(QQ, -1, -419)
i, j, k = B.gens()
O0 = B.quaternion_order([1, i, (i + j) / 2, (1 + k) / 2])
FIELD = GF((419, 2), "z")
CURVE = Curve(O0, field=FIELD)
POINT = CURVE.torsion_basis(60)[0]


class Refusals(unittest.TestCase):
    def test_a_field_has_p_squared_elements(self) -> None:
        for field in (GF(419), GF((419, 3), "w"), QQ, QuadraticField(-1)):
            with self.assertRaisesRegex(DeuringError, r"field with p\^2 elements, not .*Field"):
                solve(O0, field=field)
            with self.assertRaisesRegex(DeuringError, r"field with p\^2 elements, not .*Field"):
                Curve.from_equation(EllipticCurve(field, [1, 0]))

    def test_a_given_prime_is_the_fields(self) -> None:
        for call, x in (
            (endomorphism_ring, FIELD(1728)),
            (Curve.from_j, GF(419)(1728)),
            (Curve.from_equation, CURVE.equation),
        ):
            with self.assertRaisesRegex(DeuringError, "p = 419, not 431") as caught:
                call(x, 431)
            self.assertEqual(caught.exception.code, "prime_mismatch")

    def test_the_prime_follows_from_a_j_in_the_prime_field(self) -> None:
        self.assertEqual(Curve.from_j(GF(419)(1728)).equation.j_invariant(), 1728)

    def test_a_quaternion_is_in_the_orders_algebra(self) -> None:
        other = QuaternionAlgebra(QQ, -1, -431).gens()[1]
        for call in (
            lambda: CURVE.apply(other, [POINT]),
            lambda: CURVE.matrix(other, 60, CURVE.torsion_basis(60)),
            lambda: Ideal.from_generators(O0, [other]),
            lambda: Order.from_sage(O0).right_order([other]),
            lambda: Order(-1, -431, O0.basis()),
        ):
            self.assertRaisesRegex(DeuringError, r"is in Quaternion Algebra .* not in \(-1, ", call)

    def test_what_sage_cannot_hold(self) -> None:
        order = Order("-1/4", -419, [[1, 0, 0, 0], [0, 2, 0, 0], [0, 1, "1/2", 0], ["1/2", 0, 0, 1]])
        self.assertRaisesRegex(DeuringError, "integers a and b", order.to_sage)

    def test_the_wrong_kind_of_object(self) -> None:
        for words, call in (
            ("element of a finite field", lambda: endomorphism_ring(QuadraticField(5).gen(), 419)),
            ("element of a finite field", lambda: endomorphism_ring(FIELD)),
            ("element of a finite field", lambda: Curve.from_j(CURVE.equation)),
            ("element of a finite field", lambda: Isogeny.from_kernel(CURVE, [POINT])),
            ("an elliptic curve", lambda: Curve.from_equation(FIELD(1728))),
            ("Curve.from_equation", lambda: Isogeny.from_kernel(CURVE.equation, POINT)),
            ("Curve.from_equation", lambda: Isogeny.between(CURVE, CURVE.equation)),
            ("list of points", lambda: CURVE.apply(i, FIELD.gen())),
            ("four coordinates", lambda: Ideal.from_generators(O0, [ZZ(29), i])),
            ("integer", lambda: solve(O0, max_seconds=0.5)),
        ):
            self.assertRaisesRegex(TypeError, words, call)
