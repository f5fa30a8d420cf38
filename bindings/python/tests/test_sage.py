import pickle
import subprocess
import unittest

import any_sage  # noqa: F401
import deuring
from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.matrix.constructor import matrix
from sage.repl.preparse import preparse_file
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.schemes.elliptic_curves.cm import hilbert_class_polynomial
from sage.schemes.elliptic_curves.constructor import EllipticCurve

X = GF(419)["X"].gen()
ANSWER = X**2 + 15 * X + 418


def left_ideal(names="i,j,k"):
    algebra = QuaternionAlgebra(QQ, -1, -419, names=names)
    i, j, k = algebra.gens()
    return algebra.ideal([algebra(29), 29 * i, 22 + (49 * i + j) / 2, 22 * i + (9 + k) / 2])


def pasted(arguments, source=""):
    command = ["deuring", *arguments.split(), "--format", "sage"]
    script = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
    names = dict(Integer=Integer, QQ=QQ, GF=GF, Matrix=matrix)
    names.update(EllipticCurve=EllipticCurve, QuaternionAlgebra=QuaternionAlgebra)
    exec(preparse_file(script), names)
    return names


class Sage(unittest.TestCase):
    def test_an_order_or_an_ideal_gives_a_curve(self):
        for lattice in (left_ideal(), left_ideal().right_order()):
            solution = deuring.solve(lattice)
            self.assertEqual((solution.minpoly, solution.minpoly.parent()), (ANSWER, X.parent()))
            self.assertEqual(solution.curve.j_invariant(), solution.j_invariants[0])
            self.assertEqual(solution.j_invariants[1].minpoly("X"), ANSWER)
            self.assertTrue(solution.curve.is_supersingular())

    def test_sages_own_maximal_orders(self):
        for p in (2, 3, 5, 73, 1009, 2**61 - 1, Integer(2**64).next_prime()):
            curve = deuring.solve(QuaternionAlgebra(Integer(p)).maximal_order()).curve
            self.assertTrue(curve.is_supersingular() and curve.base_field().order() == p**2)

    def test_queries_stay_in_the_callers_algebra(self):
        ideal = left_ideal("u,v,w")
        order = deuring.Order.from_sage(ideal)
        self.assertEqual(order.to_sage(), ideal.right_order())
        self.assertIs(order.basis()[0].parent(), ideal.quaternion_algebra())
        self.assertEqual([y.reduced_norm() for y in order.short_vectors(3)], list(order.minima()))
        self.assertEqual(order.gross_gram().det(), 4 * order.p**2)
        self.assertTrue(order.p.is_prime() and pickle.loads(pickle.dumps(order)).p.is_prime())
        self.assertEqual(deuring.Order.from_sage(ideal.left_order()).right_order(ideal.basis()), order)

    def test_class_polynomials_and_tables(self):
        p = Integer(419)
        self.assertEqual(deuring.class_polynomial(-1056, p), X.parent()(hilbert_class_polynomial(-1056)))
        table, curve = deuring.Table(p), deuring.solve(left_ideal()).curve
        self.assertEqual({row.order.discriminant() for row in table}, {419})
        self.assertEqual(table.find_order(left_ideal()).minpoly, ANSWER)
        for j in (curve, curve.j_invariant(), ANSWER):
            self.assertEqual(table.find_j(j).minima, (47, 107, 144))
            self.assertEqual(deuring.solve(deuring.endomorphism_ring(j)).minpoly, ANSWER)
        self.assertEqual([table.find_j(j).minima[0] for j in (GF(419)(1728), Integer(0))], [4, 3])

    def test_refusals(self):
        algebra = left_ideal().quaternion_algebra()
        with self.assertRaisesRegex(deuring.DeuringError, "not maximal"):
            deuring.solve(algebra.quaternion_order(algebra.basis()))
        self.assertRaises(TypeError, deuring.solve, algebra)

    def test_what_sage_prints_is_read(self):
        for names in ("i,j,k", "a,b,c", "ii,jj,kk"):
            ideal = left_ideal(names)
            for text in (f"{ideal.quaternion_algebra()}\n{ideal}", str(ideal.right_order())):
                self.assertEqual(deuring.solve(deuring.Order.parse(text)).minpoly, tuple(ANSWER))

    def test_what_the_command_prints_is_run(self):
        order = left_ideal().right_order()
        names = pasted("solve --trace", str(order))
        self.assertEqual([names["f"], names["jE"].minpoly("X")], [ANSWER, ANSWER])
        self.assertEqual(names["E"].j_invariant(), names["jE"])
        self.assertTrue(pasted("solve", str(deuring.Order.standard(2)))["E"].is_supersingular())
        names = pasted("info --theta 50", str(order))
        self.assertEqual([names["O"], names["gross_gram"].det()], [order, 4 * 419**2])
        self.assertEqual([y.reduced_norm() for y in names["gross_basis"]], names["minima"])
        self.assertEqual(
            pasted("classpoly -1056 --mod 419")["f"], X.parent()(hilbert_class_polynomial(-1056))
        )
        for row_order, _, minpoly in pasted("table 419")["types"]:
            self.assertEqual(deuring.solve(row_order).minpoly, minpoly)
        self.assertEqual(pasted("lookup 419 1728")["f"], X - 1728)
