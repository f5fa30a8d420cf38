//! The equations that a supersingular j-invariant gets, for p > 3, and the caller's own.

use std::sync::Arc;

use super::equation::{Curve, Fp2Element, supersingular_form};
use super::weierstrass::Weierstrass;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::error::{Error, Result, brief, refuse};

/// The shape of a curve's equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// y² = x³ + a₄x + a₆.
    #[default]
    Weierstrass,
    /// y² = x³ + Ax² + x. A supersingular curve with (p + 1)² points has one exactly when p ≡ 3 mod 4.
    Montgomery,
}

impl Model {
    /// Montgomery's if the equation has that shape, and otherwise Weierstrass's.
    pub(crate) fn of_equation(equation: &Curve, p: &rug::Integer) -> Self {
        let [a1, _, a3, a4, a6] = equation.a_invariants().each_ref().map(Fp2Element::coefficients);
        let has_shape = *a4 == [1, 0] && [a1, a3, a6].iter().all(|a| **a == [0, 0]);
        if has_shape && p.mod_u(4) == 3 { Self::Montgomery } else { Self::Weierstrass }
    }

    pub(crate) fn check(self, p: &rug::Integer) -> Result<()> {
        if self == Self::Montgomery && p.mod_u(4) != 3 {
            refuse!(
                InvalidArgument,
                "no curve with (p + 1)^2 points has Montgomery's model, since p = {} is not 3 mod 4",
                brief(p)
            );
        }
        Ok(())
    }
}

impl<F: FixedPrime> Weierstrass<Quadratic<F>> {
    /// The curve with (p + 1)² points that a supersingular j gets.
    pub fn of_j(field: &Arc<Quadratic<F>>, j: &Fp2<F>) -> Self {
        let [a, b] = supersingular_form(field, j);
        Self { field: Arc::clone(field), a, b }
    }

    /// The x of the three points of order 2 of a supersingular curve.
    pub fn two_torsion(&self) -> Result<[Fp2<F>; 3]> {
        let f = &*self.field;
        if f.is_zero(&self.b)
            && let Some(root) = f.sqrt(&f.neg(&self.a))
        {
            return Ok([f.zero(), root, f.neg(&root)]);
        }
        let (p, q) = (f.div(&self.a, &f.int(3)), f.neg(&f.half(&self.b)));
        f.cube_roots().cardano(f, &p, &q).ok_or_else(not_supersingular)
    }

    pub fn four_torsion(&self) -> Result<FourTorsion<F>> {
        let f = &*self.field;
        let roots = self.two_torsion()?;
        let squares = f.values(roots).map(|e| (3 * e.sqr() + f.value(self.a)).elem);
        let offsets = f.square_roots(&squares).ok_or_else(not_supersingular)?;
        Ok([0, 1, 2].map(|n| [roots[n], offsets[n]]))
    }

    /// A δ that scales this curve to `other`, which has the same j.
    ///
    /// Where Frobenius is −p on both, it commutes with every isomorphism, and δ is a square.
    pub fn scale_to(&self, other: &Self) -> Result<Fp2<F>> {
        let f = &*self.field;
        let [a, b, other_a, other_b] = f.values([self.a, self.b, other.a, other.b]);
        let delta = match (a.is_zero(), b.is_zero()) {
            _ if a == other_a && b == other_b => Some(f.one()),
            (true, _) => f.cube_roots().root(f, &(other_b / b).elem),
            (_, true) => f.sqrt(&(other_a / a).elem),
            _ => Some((a * other_b / (b * other_a)).elem),
        };
        delta.filter(|delta| f.is_square(delta)).ok_or_else(not_supersingular)
    }
}

/// For each root e of the cubic, \[e, s\] with s² = 3e² + a. The points of order 4 have x = e ± s.
pub type FourTorsion<F> = [[Fp2<F>; 2]; 3];

pub fn not_supersingular() -> Error {
    Error::internal("a curve has not the points of a supersingular one")
}
