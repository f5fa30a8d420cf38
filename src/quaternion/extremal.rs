//! The orders O₀ that isogenies start from.
//!
//! Let q be 1, 2 or a prime ≡ 3 mod 4, with p inert in Q(√−q). Then B_p is the algebra i² = −q, j² = −p. O₀ is
//! a maximal order above R + jR, for the integers R of Q(i), which makes its norm equations easy.

use rug::Integer;

use super::norm_form::NormForm;
use super::{Algebra, Ideal, MaximalOrder, Quaternion};
use crate::arith::integer::{is_prime, sqrt_mod};
use crate::error::Result;

#[derive(Clone)]
pub struct Extremal {
    pub q: u32,
    pub order: MaximalOrder,
}

/// Every such q but 2, in ascending order.
pub fn suitable_qs(p: &Integer) -> impl Iterator<Item = u32> + '_ {
    let primes = (3..).step_by(4).filter(|&q| is_prime(&q.into()));
    std::iter::once(1).chain(primes).filter(|&q| Integer::from(-i64::from(q)).kronecker(p) == -1)
}

pub fn algebra(p: &Integer, q: u32) -> Result<Algebra> {
    Algebra::new(-i64::from(q), -p.clone())
}

impl Extremal {
    /// For q = 1 it is ⟨1, i, (i + j)/2, (1 + k)/2⟩. For any other q there are two, and `character` picks one.
    ///
    /// - For an odd q it is ⟨1, (1 + i)/2, (j + k)/2, (λi + k)/q⟩, where λ² ≡ −p modulo q. One of the two λ is
    ///   itself a square modulo q, and `character` is (λ/q).
    /// - For q = 2 it is ⟨1, i, (1 + bi + j)/2, (2b + λi + k)/4⟩, where λ is `character`, and b is 1 for
    ///   p ≡ 5 mod 8 and 0 for p ≡ 7. It is the one in which i³ divides j − (λ + bi).
    pub fn new(p: &Integer, q: u32, character: i32) -> Result<Self> {
        let basis = if q == 1 {
            [([1, 0, 0, 0], 1), ([0, 1, 0, 0], 1), ([0, 1, 1, 0], 2), ([1, 0, 0, 1], 2)]
        } else if q == 2 {
            let b = i32::from(p.mod_u(8) == 5);
            [([1, 0, 0, 0], 1), ([0, 1, 0, 0], 1), ([1, b, 1, 0], 2), ([2 * b, character, 0, 1], 4)]
        } else {
            let root = sqrt_mod(&p.as_neg(), &q.into()).expect("p is inert in Q(√−q)");
            let lambda = root.jacobi(&q.into()) * character * root.to_i32_wrapping();
            [([1, 0, 0, 0], 1), ([1, 1, 0, 0], 2), ([0, 0, 1, 1], 2), ([0, lambda, 0, 1], q)]
        };
        let basis = basis.map(|(above, below)| Quaternion::new(above).scaled((1, below)));
        let lattice = super::lattice::Lattice::unchecked_span(&basis);
        Ok(Self { q, order: MaximalOrder::unchecked(p, &algebra(p, q)?, lattice) })
    }

    /// One with the first of [`suitable_qs`].
    pub fn first(p: &Integer) -> Result<Self> {
        Self::new(p, suitable_qs(p).next().expect("the range has no end"), 1)
    }

    /// A multiple of the denominators of its elements.
    pub fn denominator(&self) -> u32 {
        2 * self.q
    }

    pub fn form(&self) -> NormForm {
        NormForm::new(self.q)
    }

    /// O₀·O, a left O₀-ideal whose right order is O. Its norm is prime to p.
    pub fn ideal_to(&self, order: &MaximalOrder) -> Ideal {
        Ideal::unit(&self.order).times(&Ideal::unit(order))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lattice_is_a_maximal_order() {
        for p in crate::arith::integer::primes_up_to(300).into_iter().map(Integer::from) {
            let qs = suitable_qs(&p).take(4).chain(matches!(p.mod_u(8), 5 | 7).then_some(2));
            for (q, character) in qs.flat_map(|q| [(q, 1), (q, -1)]) {
                let order = Extremal::new(&p, q, character).unwrap().order;
                MaximalOrder::from_basis(order.algebra(), &order.basis(), Some(&p)).unwrap();
            }
        }
    }
}
