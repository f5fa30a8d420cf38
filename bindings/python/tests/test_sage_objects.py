import pickle
import unittest
import warnings

import any_sage  # noqa: F401
import deuring
from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.modular.quatalg.brandt import BrandtModule
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

B = QuaternionAlgebra(QQ, -1, -419, names="u,v,w")
i, j, k = B.gens()
O0 = B.quaternion_order([1, i, (i + j) / 2, (1 + k) / 2])
X = GF(419)["X"].gen()
ANSWER = X**2 + 15 * X + 418
FIELD = GF((419, 2), "z", modulus=X**2 - X + 2)


def left_ideal() -> object:
    return O0.left_ideal([B(29), 22 + (49 * i + j) / 2])


class Sides(unittest.TestCase):
    def test_a_brandt_module_gives_every_curve(self) -> None:
        for p in (101, 103, 113):
            ideals = BrandtModule(p).right_ideals()
            found = [deuring.solve(ideal, side="right").minpoly for ideal in ideals]
            # Each supersingular j once, so a quadratic twice.
            self.assertTrue(all(found.count(f) == f.degree() for f in found))

    def test_a_right_ideal_never_gets_its_base_orders_curve_in_silence(self) -> None:
        for p in (101, 103, 113):
            for ideal in BrandtModule(p).right_ideals():
                for _ in ("as it comes", "once Sage knows its left order"):
                    with warnings.catch_warnings():
                        warnings.simplefilter("error", UserWarning)
                        try:
                            self.assertEqual(deuring.solve(ideal), deuring.solve(ideal, side="right"))
                        except (deuring.DeuringError, UserWarning) as doubt:
                            self.assertIn("side='right'", str(doubt))
                    ideal.left_order()

    def test_a_right_ideal_of_any_order(self) -> None:
        basis = deuring.Ideal.random(left_ideal().right_order(), 3).conjugate().basis()
        ideal = left_ideal().right_order().right_ideal(basis)
        self.assertRaisesRegex(deuring.DeuringError, "right ideal", deuring.solve, ideal)
        self.assertEqual(deuring.solve(ideal, side="left").minpoly, ANSWER)
        self.assertRaises(ValueError, deuring.solve, ideal, side="both")

    def test_a_left_ideal_stands_for_its_right_order(self) -> None:
        bare = B.ideal(left_ideal().basis())
        onward = deuring.Ideal.random(left_ideal().right_order(), 3).to_sage()
        with warnings.catch_warnings():
            warnings.simplefilter("error", UserWarning)
            for ideal in (left_ideal(), bare, onward):
                before = deuring.solve(ideal)
                self.assertEqual([deuring.solve(ideal.right_order()), deuring.solve(ideal)], [before, before])
        with self.assertWarnsRegex(UserWarning, "right ideal"):
            back = left_ideal().right_order().left_ideal(left_ideal().conjugate().basis())
            self.assertEqual(deuring.solve(back).minpoly, X - 1728)


class Objects(unittest.TestCase):
    def test_ideals(self) -> None:
        ideal = deuring.Ideal.from_sage(left_ideal())
        self.assertEqual(pickle.loads(pickle.dumps(ideal)).to_sage(), left_ideal())
        self.assertEqual((ideal * left_ideal().conjugate()).to_sage(), O0.unit_ideal().scale(29))
        smooth = ideal.equivalent_of_smooth_norm(3)
        self.assertEqual(left_ideal().scale(ideal.equivalence(smooth)), smooth.to_sage())
        self.assertLessEqual(set(smooth.norm().prime_factors()), {2, 3})

    def test_isogenies_agree_with_sages(self) -> None:
        for field in (None, FIELD):
            phi = deuring.Isogeny(deuring.Curve(O0, "montgomery", field), left_ideal())
            curve = phi.codomain
            self.assertEqual((phi.ideal, curve.order), (left_ideal(), left_ideal().right_order()))
            self.assertEqual((curve.j_invariant.minpoly("X"), curve.equation.order()), (ANSWER, 420**2))
            p, q, difference = phi.domain.torsion_basis(60)
            self.assertEqual([p - q, phi(p) - phi(q)], [difference, phi(difference)])
            self.assertEqual(phi(p).weil_pairing(phi(q), 60), p.weil_pairing(q, 60) ** 29)
            self.assertEqual(phi.map([p[0], 60 * p]), (phi(p)[0], curve.equation(0)))

            psi = deuring.Isogeny.from_kernel(curve, phi(p))
            self.assertEqual(psi.codomain.j_invariant, curve.equation.isogeny_codomain(phi(p)).j_invariant())
            alpha, basis = curve.order.basis()[3], phi.map([p, q])
            (a, b), (c, d) = curve.matrix(alpha, 60, basis)
            self.assertEqual(
                curve.apply(alpha, basis), (a * basis[0] + c * basis[1], b * basis[0] + d * basis[1])
            )

    def test_the_callers_field(self) -> None:
        solution = deuring.solve(left_ideal(), field=FIELD)
        self.assertIs(solution.curve.base_field(), FIELD)
        self.assertEqual(solution.curve.j_invariant().minpoly("X"), ANSWER)
        self.assertEqual(deuring.solve(O0, field="conway").field.modulus(), GF((419, 2), "z").modulus())
        self.assertEqual(deuring.Table(Integer(419)).find_j(solution.curve).minpoly, ANSWER)

    def test_no_field_is_guessed(self) -> None:
        standard, chosen = deuring.Curve(O0), deuring.Curve(O0, field=FIELD)
        point = chosen.torsion_basis(60)[0]
        self.assertRaisesRegex(ValueError, "another curve", standard.apply, i, [point])
        self.assertRaisesRegex(ValueError, "curve's field", standard.apply, i, [FIELD.gen()])
        self.assertRaises(TypeError, chosen.apply, i, point)
        self.assertRaises(TypeError, deuring.endomorphism_ring, chosen.equation.a_invariants(), 419)
        self.assertRaisesRegex(deuring.DeuringError, "431", deuring.Curve, O0, field=GF((431, 2), "z"))
