"""Whatever the library gives out prints and pickles, and finds no ring for that."""

import copy
import pickle
import unittest
from typing import Any
from unittest.mock import patch

from deuring import Curve, Ideal, Isogeny, Order
from deuring._library import C
from test_plain_objects import IDEAL, STANDARD, P


def round_trip(x: Any) -> Any:
    return pickle.loads(pickle.dumps(x))


def walk(curve: Curve, length: int) -> list[Isogeny]:
    steps = []
    for n in range(length):
        steps.append(Isogeny.from_kernel(curve, curve.torsion_basis(3)[n % 3]))
        curve = steps[-1].codomain
    return steps


class Pickles(unittest.TestCase):
    def test_every_way_to_make_an_isogeny(self) -> None:
        start = Curve(STANDARD, "montgomery", "conway", progress=lambda _: None)
        own = Curve.from_equation([0, 6, 0, 1, 0], P, "conway")
        phi = Isogeny(start, IDEAL)
        two = Isogeny.between(Curve.from_j(1728, P, field="conway"), own)
        small, _ = phi.codomain.with_small_order()
        for isogeny in (
            phi.dual(),
            two.onto(own),
            Isogeny.from_generators(small, small.torsion_basis(3)) * phi,
            Isogeny.from_kernel_polynomial(two.domain, two.kernel_polynomial()),
            Isogeny.from_path(Curve.from_equation(own.equation, P, "conway", own.order), [287496, 1728], 2),
            *Isogeny.path_between(own, small, 2).steps(),
        ):
            points = isogeny.domain.torsion_basis(P + 1)
            images, x = isogeny.map(points), isogeny.codomain.order.basis()[3]
            for other in (round_trip(isogeny), copy.deepcopy(isogeny)):
                self.assertEqual((other.map(points), other.ideal), (images, isogeny.ideal))
                self.assertEqual(other.codomain.apply(x, images), isogeny.codomain.apply(x, images))

    def test_a_path_keeps_its_seed(self) -> None:
        p = 2**61 - 1
        ends = Curve(Order.standard(p)), Curve(Order.random(p))
        first, second = (Isogeny.path_between(*ends, 2, seed=seed) for seed in (1, 2))
        self.assertNotEqual(first.ideal, second.ideal)
        self.assertEqual(round_trip(second).ideal, second.ideal)

    def test_a_long_walk_asks_for_no_ring(self) -> None:
        rings = ("curve_order", "curve_find_order", "isogeny_ideal", "isogeny_find_ideal")
        with patch.dict(C, dict.fromkeys(rings)):
            steps = walk(Curve(STANDARD), 1200)
            end = steps[-1].codomain
            self.assertEqual(repr(round_trip(end)), repr(end))
            self.assertEqual(list(map(repr, round_trip(steps[::-1]))), list(map(repr, steps[::-1])))
            self.assertLess(len(pickle.dumps(steps)), 2.2 * len(pickle.dumps(steps[:600])))

    def test_finding_a_ring_can_be_cancelled(self) -> None:
        last = walk(Curve(Order.standard(2**61 - 1)), 20)[-1]
        for find in (last.codomain.find_order, last.find_ideal):
            self.assertRaises(ZeroDivisionError, find, progress=lambda _: 1 / 0)
        self.assertEqual(last.find_ideal().right_order(), last.codomain.order)

    def test_repr(self) -> None:
        phi = Isogeny(
            Curve(STANDARD), Ideal.from_generators(STANDARD, [[1155, 0, 0, 0], [700, "1539/2", "1/2", 0]])
        )
        self.assertEqual(repr(phi), "<Isogeny of degree 1155 from j = 52 to j = (180, 250) over GF(419^2)>")
        curve = Curve(Order.standard(2**127 - 1))
        self.assertEqual(repr(curve), "<Curve with j = 1728 over GF(17014118...84105727^2)>")

    def test_numbers_past_pythons_limit_on_digits(self) -> None:
        ideal = Ideal.from_generators(STANDARD, [[2**8000, 3**5000, 1, 0]])
        order = ideal.right_order()
        for x in (ideal, order):
            self.assertEqual({eval(repr(x)), round_trip(x), type(x)(-1, -P, x.basis())}, {x})
        for x in (ideal.norm(), order.basis(), order.gross_basis()):
            self.assertGreater(min(len(repr(x)), len(f"{x}")), 4300)
            self.assertEqual(pickle.loads(pickle.dumps(x, 0)), x)
        curve = Isogeny(Curve(STANDARD), ideal).codomain
        points = curve.torsion_basis(P + 1)
        for x in order.basis():
            self.assertEqual(round_trip(curve).apply(x, points), curve.apply(x, points))
