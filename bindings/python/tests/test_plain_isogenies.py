"""Own curves, duals, composites, steps and paths, and the operations on ideals that go with them."""

import json
import unittest
from functools import reduce
from typing import Any

from deuring import Curve, DeuringError, Ideal, Isogeny, Order
from test_plain_objects import CONWAY, IDEAL, STANDARD, VECTORS, P, element

START = Curve(STANDARD, "montgomery")
BASIS = START.torsion_basis(P + 1)


def rows(name: str) -> list[Any]:
    """Those of a small prime."""
    found = map(json.loads, (VECTORS / f"{name}.jsonl").read_text().splitlines())
    return [row for row in found if int(row["p"]) < 2**15]


def product(x: Any, y: Any) -> tuple[Any, ...]:
    """In the algebra (−1, −P)."""
    return (
        x[0] * y[0] - x[1] * y[1] - P * (x[2] * y[2] + x[3] * y[3]),
        x[0] * y[1] + x[1] * y[0] + P * (x[2] * y[3] - x[3] * y[2]),
        x[0] * y[2] + x[2] * y[0] - x[1] * y[3] + x[3] * y[1],
        x[0] * y[3] + x[3] * y[0] + x[1] * y[2] - x[2] * y[1],
    )


def conjugate(x: Any) -> tuple[Any, ...]:
    return x[0], -x[1], -x[2], -x[3]


class OwnCurves(unittest.TestCase):
    def test_an_equation_with_its_order(self) -> None:
        """y² = x³ + 6x² + x is 2-isogenous to j = 1728."""
        p = 2**127 - 1
        orders = [ideal.right_order() for ideal in Order.standard(p).ideals_of_prime_norm(2)]
        order = next(order for order in orders if len(order.units()) == 2)
        curve = Curve.from_equation([0, 6, 0, 1, 0], order=order)
        self.assertEqual((curve.order, curve.j_invariant, curve.equation[1]), (order, (287496, 0), (6, 0)))
        with self.assertRaisesRegex(DeuringError, "not the curve's ring"):
            Curve.from_equation([0, 0, 0, 1, 0], order=order)
        self.assertRaisesRegex(DeuringError, "419", Curve.from_equation, [0, 6, 0, 1, 0], P, order=order)

    def test_a_small_order_is_a_conjugate(self) -> None:
        curve = Isogeny(START, Ideal.random(STANDARD, 2**89 - 1)).codomain
        small, c = curve.with_small_order()
        self.assertEqual(small.equation, curve.equation)
        self.assertLess(len(str(small.order)), len(str(curve.order)))
        points, norm = curve.torsion_basis(P + 1), product(c, conjugate(c))[0]
        for x in curve.order.basis():
            moved = [entry / norm for entry in product(product(c, x), conjugate(c))]
            self.assertEqual(small.apply(moved, points), curve.apply(x, points))

    def test_onto(self) -> None:
        phi = Isogeny(START, IDEAL)
        own = Curve(IDEAL.right_order())
        for target in (own, own.equation):
            psi = phi.onto(target)
            self.assertEqual((psi.codomain.equation, psi.ideal), (own.equation, IDEAL))
        self.assertRaises(DeuringError, phi.onto, START)
        self.assertRaisesRegex(DeuringError, "two fields", phi.onto, Curve(own.order, field=CONWAY))

    def test_several_generators(self) -> None:
        points = START.torsion_basis(6)[:2]
        six = Isogeny.from_generators(START, points)
        self.assertEqual(
            (six.ideal, six.map(points)), (Ideal.from_generators(STANDARD, [[6, 0, 0, 0]]), ((), ()))
        )


class Laws(unittest.TestCase):
    def test_the_dual_after_an_isogeny_is_its_degree(self) -> None:
        for norm in (2, 29, 1155):
            phi = Isogeny(START, Ideal.random(STANDARD, norm))
            self.assertEqual((phi.dual() * phi).map(BASIS), START.apply([norm, 0, 0, 0], BASIS))
            self.assertEqual(phi.dual().ideal, phi.ideal.conjugate())

    def test_composites(self) -> None:
        phi = Isogeny(START, IDEAL)
        psi = Isogeny.from_kernel(phi.codomain, phi(BASIS[0]))
        self.assertEqual(phi.then(psi).map(BASIS), psi.map(phi.map(BASIS)))
        self.assertEqual((psi * phi).ideal, phi.ideal * psi.ideal)
        self.assertRaisesRegex(DeuringError, "ends on", psi.then, phi)
        self.assertRaises(TypeError, phi.then, IDEAL)
        self.assertRaises(TypeError, lambda: phi * 2)

    def test_steps(self) -> None:
        phi = Isogeny(START, Ideal.random(STANDARD, 2**5 * 3 * 13))
        steps = phi.steps()
        self.assertEqual([step.degree for step in steps], [2, 2, 2, 2, 2, 3, 13])
        self.assertEqual(reduce(Isogeny.then, steps).map(BASIS), phi.map(BASIS))
        for step in steps:
            polynomial = step.kernel_polynomial()
            self.assertEqual(len(polynomial) - 1, step.degree // 2)
            self.assertEqual(Isogeny.from_kernel_polynomial(step.domain, polynomial).ideal, step.ideal)
        self.assertRaisesRegex(DeuringError, "prime", phi.kernel_polynomial)

    def test_kernels(self) -> None:
        phi = Isogeny(START, Ideal.random(STANDARD, 21 * 11))
        self.assertEqual(Isogeny.from_generators(START, phi.kernel()).ideal, phi.ideal)
        self.assertIsNone(Isogeny(START, IDEAL).kernel())
        identity = Isogeny.from_kernel(START, ())
        self.assertEqual((identity.kernel(), identity.steps()), ((), ()))


class Paths(unittest.TestCase):
    def test_known_answers(self) -> None:
        self.assertTrue(rows("paths"))
        for row in rows("paths"):
            start, path = Curve(Order.standard(int(row["p"]))), list(map(element, row["path"]))
            phi = Isogeny.from_path(start, path, row["ell"])
            self.assertEqual(phi.ideal.norm(), int(row["degree"]))
            self.assertEqual([step.codomain.j_invariant for step in phi.steps()], path[1:])
            self.assertRaises(DeuringError, Isogeny.from_path, start, [path[0], path[-1]], row["ell"])

    def test_between_two_curves(self) -> None:
        end = Curve(IDEAL.right_order())
        steps = Isogeny.path_between(START, end, 3).steps()
        self.assertEqual(({step.degree for step in steps}, steps[-1].codomain.equation), ({3}, end.equation))


class Quaternions(unittest.TestCase):
    def test_embeddings(self) -> None:
        self.assertTrue(rows("embeddings"))
        for row in rows("embeddings"):
            order = Order(row["a"], row["b"], row["basis"])
            a, b = order.invariants
            found = order.optimal_embeddings(row["discriminant"])
            discriminants = [4 * (a * x * x + b * y * y - a * b * z * z) for _, x, y, z in found]
            self.assertEqual(discriminants, [int(row["discriminant"])] * row["count"])

    def test_represent_integer(self) -> None:
        found = {STANDARD.represent_integer(10**9 + 7, seed) for seed in range(4)}
        self.assertEqual({product(x, conjugate(x))[0] for x in found}, {10**9 + 7})
        self.assertGreater(len(found), 1)
        self.assertRaises(DeuringError, STANDARD.represent_integer, 3)

    def test_ideals_of_prime_norm_go_forward_and_back(self) -> None:
        ideals = STANDARD.ideals_of_prime_norm(5)
        self.assertEqual([ideal.norm() for ideal in set(ideals)], [5] * 6)
        for ideal in ideals:
            pushed = ideal.pushforward(IDEAL)
            self.assertEqual((IDEAL * pushed, pushed.pullback(IDEAL)), (IDEAL.intersection(ideal), ideal))
        self.assertRaises(DeuringError, STANDARD.ideals_of_prime_norm, 4)

    def test_a_power_norm(self) -> None:
        other = IDEAL.equivalent_of_power_norm(2)
        self.assertEqual(other.norm().bit_count(), 1)
        self.assertIsNotNone(IDEAL.equivalence(other))
