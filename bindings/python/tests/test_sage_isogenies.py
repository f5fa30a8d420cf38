import pickle
import unittest
from typing import Any

from any_sage import GF, EllipticCurve, QuaternionAlgebra
from deuring import Curve, DeuringError, Ideal, Isogeny, Order

B = QuaternionAlgebra(-1, -419, names="u,v,w")
i, j, k = B.gens()
O0 = B.quaternion_order([1, i, (i + j) / 2, (1 + k) / 2])
FIELD = GF((419, 2), "z")
E0 = EllipticCurve(FIELD, [1, 0])
START = Curve.from_equation(E0, order=O0)


class Conversions(unittest.TestCase):
    def assert_same(self, ours: Isogeny, theirs: Any) -> None:
        self.assertEqual(
            (ours.domain.equation, ours.codomain.equation, ours.degree),
            (theirs.domain(), theirs.codomain(), theirs.degree()),
        )
        points = ours.domain.torsion_basis(ours.domain.field.characteristic() + 1)
        self.assertEqual(ours.map(points), tuple(map(theirs, points)))

    def test_to_sage(self) -> None:
        for norm in (1, 2, 11, 13, 2**5 * 9):
            phi = Isogeny(START, Ideal.random(O0, norm))
            for isogeny in (phi, phi.dual(), *phi.steps()):
                self.assert_same(isogeny, isogeny.to_sage())

    def test_to_sage_from_plain_values(self) -> None:
        phi = Isogeny(Curve(Order.standard(419)), Ideal.random(Order.standard(419), 6))
        f = phi.to_sage()
        t = f.domain().base_ring().gen()
        point = phi.domain.torsion_basis(35)[0]
        before, after = ([u + v * t for u, v in xy] for xy in (point, phi(point)))
        self.assertEqual(f(f.domain()(before)), f.codomain()(after))

    def test_from_sage_with_every_automorphism(self) -> None:
        for p, equation in ((419, [1, 0]), (419, [0, 1]), (5, [0, 1]), (7, [1, 0])):
            curve = EllipticCurve(GF((p, 2), "z"), equation)
            onward = curve.isogenies_prime_degree(2)[0]
            # Not every Sage has duals in characteristic 5.
            ways = onward.codomain().isogenies_prime_degree(2)
            back = next(f for f in ways if f.codomain().is_isomorphic(curve))
            for f in (curve.identity_morphism(), back.codomain().isomorphism_to(curve) * back):
                start = Curve.from_equation(f.domain())
                points = start.torsion_basis(p + 1)
                turns = [w for w in curve.automorphisms() if w.scaling_factor() ** 3 == 1]
                for w in curve.automorphisms():
                    images = Isogeny.from_sage(start, w * f).map(points)
                    self.assertIn(images, [tuple(map(turn * w * f, points)) for turn in turns])
                    if onward.codomain().j_invariant():
                        self.assert_same(Isogeny.from_sage(start, [w * f, onward]), onward * w * f)

    def test_from_sage_in_factors(self) -> None:
        point = START.torsion_basis(60)[0]
        factored = E0.isogeny(point, algorithm="factored")
        for f in (
            factored,
            -E0.isogeny(5 * point),
            E0.scalar_multiplication(-2),
            E0.scalar_multiplication(3),
        ):
            self.assert_same(Isogeny.from_sage(START, f), f)
        self.assert_same(Isogeny.from_sage(START, list(factored.factors())), factored)
        self.assert_same(Isogeny.from_sage(START, []), E0.identity_morphism())

    def test_refusals(self) -> None:
        f = E0.isogenies_prime_degree(3)[0]
        self.assertRaisesRegex(ValueError, "starts on", Isogeny.from_sage, START, [f, f])
        self.assertRaisesRegex(DeuringError, "separable", Isogeny.from_sage, START, E0.frobenius_isogeny())
        self.assertRaisesRegex(TypeError, "Sage's isogenies", Isogeny.from_sage, START, E0)
        self.assertRaisesRegex(TypeError, "list of", Isogeny.from_path, START, FIELD, 2)
        self.assertRaisesRegex(TypeError, "elliptic curve", Isogeny.from_sage(START, f).onto, FIELD)


class Values(unittest.TestCase):
    def test_kernel_polynomials_and_paths(self) -> None:
        for f in E0.isogenies_prime_degree(5):
            phi = Isogeny.from_kernel_polynomial(START, f.kernel_polynomial()).onto(f.codomain())
            self.assertEqual(
                (phi.kernel_polynomial(), phi.codomain.equation), (f.kernel_polynomial(), f.codomain())
            )
            self.assertEqual(Isogeny.from_generators(START, phi.kernel()).ideal, phi.ideal)
            path = [E0.j_invariant(), f.codomain().j_invariant()]
            self.assertEqual(Isogeny.from_path(START, path, 5).codomain.j_invariant, path[1])

    def test_quaternions(self) -> None:
        order = Order.from_sage(O0)
        self.assertEqual([x**2 for x in order.optimal_embeddings(-4)], [-1])
        self.assertEqual(order.represent_integer(10**9 + 7).reduced_norm(), 10**9 + 7)
        self.assertEqual([ideal.to_sage().norm() for ideal in order.ideals_of_prime_norm(3)], [3] * 4)
        curve = Isogeny(START, Ideal.random(O0, 2**89 - 1)).codomain
        small, c = curve.with_small_order()
        self.assertEqual(small.order, B.quaternion_order([c * x / c for x in curve.order.basis()]))

    def test_pickles(self) -> None:
        phi = Isogeny(START, Ideal.from_generators(O0, [2**8000 + 3**5000 * i + j]))
        other, points = pickle.loads(pickle.dumps(phi)), START.torsion_basis(420)
        self.assertEqual((other.map(points), other.ideal), (phi.map(points), phi.ideal))
        order = Order.from_sage(phi.codomain.order)
        self.assertEqual(pickle.loads(pickle.dumps(order)), order)
