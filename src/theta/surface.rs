//! Doubling and tripling on one surface, and the watch for zeros that would spoil them.
//!
//! With 0 for the null point, Riemann's relations say (P + Q)·(P − Q) = H(HS(P)·HS(Q)/HS(0)), coordinate by
//! coordinate.

use crate::arith::field::FixedPrime;
use crate::arith::quad::{Factor, Quad, Quads};

/// The product of all that a chain has divided by. A zero there means that it met a product of curves, or an
/// unlucky point, and that nothing after it can be trusted.
#[derive(Default)]
pub struct Divisors(Option<Quad>);

impl Divisors {
    pub fn include(&mut self, q: &Quads, divisor: &Quad) {
        self.0 =
            Some(self.0.take().map_or_else(|| divisor.clone(), |product| q.mul(product, divisor)));
    }

    pub fn are_nonzero<F: FixedPrime>(&self, q: &Quads, f: &F) -> bool {
        self.0.iter().all(|product| !q.store(f, product).contains(&[f.zero(); 2]))
    }
}

/// HS. 1S.
pub fn squared(q: &Quads, x: Quad) -> Quad {
    q.hadamard(q.sqr(x))
}

pub struct Surface {
    pub null: Quad,
    /// 1/0 and 1/HS(0).
    inverses: [Factor; 2],
}

impl Surface {
    /// 1S + 6M.
    pub fn new(q: &Quads, null: &Quad, divisors: &mut Divisors) -> Self {
        let constants = [null.clone(), squared(q, null.clone())];
        constants.iter().for_each(|constant| divisors.include(q, constant));
        Self {
            null: null.clone(),
            inverses: constants.map(|constant| q.prepare(&q.others(constant))),
        }
    }

    /// 2S + 2M.
    pub fn double(&self, q: &Quads, x: Quad) -> Quad {
        let dual = q.scale(q.sqr(squared(q, x)), &self.inverses[1]);
        q.scale(q.hadamard(dual), &self.inverses[0])
    }

    /// 3P = 2P + P, whose difference is P. 2S + 8M.
    pub fn triple(&self, q: &Quads, x: Quad, divisors: &mut Divisors) -> Quad {
        divisors.include(q, &x);
        let dual = squared(q, x.clone());
        let ratio = q.prepare(&q.scale(dual.clone(), &self.inverses[1]));
        let double = q.scale(q.hadamard(q.scale(dual, &ratio)), &self.inverses[0]);
        q.mul(q.hadamard(q.scale(squared(q, double), &ratio)), &q.others(x))
    }
}
