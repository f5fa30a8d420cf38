//! The algebra (a, b) and its multiplication.

use rug::ops::NegAssign;
use rug::{Assign, Integer, Rational};

use super::Quaternion;
use crate::arith::integer::check_fraction_size;
use crate::arith::lattice::Row;
use crate::error::{Result, brief, refuse};

/// The definite algebra with i² = a, j² = b and k = ij = −ji.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebra {
    a: Rational,
    b: Rational,
    /// The norms of 1, i, j, k, times the denominators of a and b.
    weights: Row,
}

impl Algebra {
    /// Takes any negative rationals: they need not be integers or squarefree.
    pub fn new(a: impl Into<Rational>, b: impl Into<Rational>) -> Result<Self> {
        let (a, b) = (a.into(), b.into());
        for (name, value) in [("a", &a), ("b", &b)] {
            check_fraction_size(value)?;
            if value.is_zero() {
                refuse!(InvalidAlgebra, "{name} is zero; i^2 = a and j^2 = b must be negative");
            }
            if value.is_positive() {
                refuse!(
                    InvalidAlgebra,
                    "the algebra is indefinite: {name} = {}, but i^2 = a and j^2 = b must be negative",
                    brief(value)
                );
            }
        }
        let (minus_a, minus_b) = (-a.numer().clone(), -b.numer().clone());
        let weights = [
            (a.denom() * b.denom()).into(),
            (&minus_a * b.denom()).into(),
            (&minus_b * a.denom()).into(),
            minus_a * minus_b,
        ];
        Ok(Self { a, b, weights })
    }

    /// i².
    pub fn a(&self) -> &Rational {
        &self.a
    }

    /// j².
    pub fn b(&self) -> &Rational {
        &self.b
    }

    /// The product xy.
    pub fn mul(&self, x: &Quaternion, y: &Quaternion) -> Quaternion {
        let (m, n) = (x.denominator(), y.denominator());
        Quaternion::over(
            self.scaled_mul(&x.numerators(&m), &y.numerators(&n)),
            &(m * n * self.scale()),
        )
    }

    /// c·x·c⁻¹, for c ≠ 0.
    pub(crate) fn conjugated(&self, x: &Quaternion, c: &Quaternion) -> Quaternion {
        self.mul(&self.mul(c, x), &self.inverse(c))
    }

    /// For x ≠ 0.
    pub(crate) fn inverse(&self, x: &Quaternion) -> Quaternion {
        x.conjugate().scaled(self.norm(x).recip())
    }

    /// x·y − y·x.
    pub(crate) fn commutator(&self, x: &Quaternion, y: &Quaternion) -> Quaternion {
        &self.mul(x, y) - &self.mul(y, x)
    }

    /// The reduced norm.
    pub fn norm(&self, x: &Quaternion) -> Rational {
        let n = x.denominator();
        let row = x.numerators(&n);
        Rational::from((self.scaled_inner(&row, &row), n.square() * self.scale()))
    }

    /// The integer that clears the denominators of the multiplication table.
    pub(crate) fn scale(&self) -> &Integer {
        &self.weights[0]
    }

    /// xy times the scale.
    pub(crate) fn scaled_mul(&self, x: &Row, y: &Row) -> Row {
        let [w, wi, wj, _] = &self.weights;
        let mut product = Row::default();
        let mut part = Integer::new();
        // With scalar parts s, t and pure parts u, v, it is st − ⟨u, v⟩ + s·v + t·u + u × v.
        product[0] = self.scaled_inner(x, y);
        part.assign(&x[0] * &y[0]);
        part <<= 1;
        product[0] -= &part * w;
        product[0].neg_assign();
        for (axis, [m, n], weight) in [(1, [2, 3], wj), (2, [3, 1], wi), (3, [1, 2], w)] {
            part.assign(&x[m] * &y[n]);
            part -= &x[n] * &y[m];
            product[axis].assign(&part * weight);
            part.assign(&x[0] * &y[axis]);
            part += &x[axis] * &y[0];
            product[axis] += &part * w;
        }
        product
    }

    /// Tr(x·ȳ)/2 times the scale.
    pub(crate) fn scaled_inner(&self, x: &Row, y: &Row) -> Integer {
        let mut sum = Integer::new();
        let mut term = Integer::new();
        for n in (0..4).rev() {
            term.assign(&x[n] * &y[n]);
            sum += &term * &self.weights[n];
        }
        sum
    }

    /// Whether the Hilbert symbol (a, b) is −1 at a prime (Serre, *A Course in Arithmetic*, III.1).
    pub(crate) fn is_ramified_at(&self, prime: &Integer) -> bool {
        let split = |x: &Rational| Integer::from(x.numer() * x.denom()).remove_factor(prime);
        let ((u, alpha), (v, beta)) = (split(&self.a), split(&self.b));
        let (alpha, beta) = (alpha % 2 == 1, beta % 2 == 1);
        let three_mod_four = |n: &Integer| n.mod_u(4) == 3;
        let shared = match *prime == 2 {
            true => three_mod_four(&u) && three_mod_four(&v),
            false => alpha && beta && three_mod_four(prime),
        };
        shared ^ (beta && u.kronecker(prime) == -1) ^ (alpha && v.kronecker(prime) == -1)
    }
}
