//! F_p\[z\] modulo a monic quadratic z² + c₁z + c₀, for any prime p.

use rug::Integer;

use crate::arith::field::bits;
use crate::arith::poly::Polynomial;

/// u + v·z as `[u, v]`.
pub type Pair = [Integer; 2];

/// The ring of this modulus. Its results are reduced, and its arguments need not be.
#[derive(Clone, Copy)]
pub struct Residues<'a>(pub &'a Polynomial);

impl Residues<'_> {
    pub fn reduce(self, x: Pair) -> Pair {
        x.map(|c| c.modulo(self.0.p()))
    }

    pub fn number(self, n: impl Into<Integer>) -> Pair {
        self.reduce([n.into(), Integer::new()])
    }

    pub fn generator() -> Pair {
        [0, 1].map(Integer::from)
    }

    pub fn add(self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        self.reduce([(a + c).into(), (b + d).into()])
    }

    /// (a + bz)(c + dz) = ac + (ad + bc)·z + bd·z², and z² = −c₁z − c₀.
    pub fn mul(self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        let (modulus, bd) = (self.0.coefficients(), Integer::from(b * d));
        self.reduce([
            Integer::from(a * c) - &bd * &modulus[0],
            Integer::from(a * d) + b * c - &bd * &modulus[1],
        ])
    }

    pub fn pow(self, x: &Pair, exponent: &Integer) -> Pair {
        bits(exponent).fold(self.number(1), |power, bit| {
            let square = self.mul(&power, &power);
            if bit { self.mul(&square, x) } else { square }
        })
    }

    /// The sum of these products, each with a whole coefficient.
    pub fn sum(self, terms: &[(i32, &[&Pair])]) -> Pair {
        terms.iter().fold(Pair::default(), |sum, &(coefficient, factors)| {
            let term = factors.iter().fold(self.number(coefficient), |x, y| self.mul(&x, y));
            self.add(&sum, &term)
        })
    }

    /// The two roots of the modulus add up to −c₁.
    fn conjugate(self, [u, v]: &Pair) -> Pair {
        self.reduce([u.clone() - v * &self.0.coefficients()[1], -v.clone()])
    }

    pub fn inverse(self, x: &Pair) -> Option<Pair> {
        let conjugate = self.conjugate(x);
        let [norm, _] = self.mul(x, &conjugate);
        Some(self.mul(&conjugate, &self.number(norm.invert(self.0.p()).ok()?)))
    }

    /// The minimal polynomial over F_p of a reduced element.
    pub fn minimal_polynomial(self, x: &Pair) -> Polynomial {
        let (p, conjugate) = (self.0.p(), self.conjugate(x));
        let ([trace, _], [norm, _]) = (self.add(x, &conjugate), self.mul(x, &conjugate));
        let coefficients = match x[1].is_zero() {
            true => vec![-x[0].clone(), 1.into()],
            false => vec![norm, -trace, 1.into()],
        };
        Polynomial::from_reduced(p.clone(), coefficients.into_iter().map(|c| c.modulo(p)).collect())
    }
}
