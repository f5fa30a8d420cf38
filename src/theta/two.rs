//! A (2,2)-step, whose kernel is the two points that change signs of the null point.
//!
//! With (a : b : c : d) for H of the codomain's null point, the map is P ↦ H(HS(P)/(a : b : c : d)). Its dual is
//! Q ↦ HS(H(Q))/0 for the domain's null point 0, so that the two make up a doubling.

use super::surface::{Divisors, squared};
use crate::arith::quad::{Factor, Quad, Quads, Sums};

// The coordinates of HS(T₁) and HS(T₂) that a step needs.
const X1: i8 = 1;
const Y1: i8 = 2;
const X2: i8 = 5;
const Y2: i8 = 6;
const Z2: i8 = 7;
const T2: i8 = 8;

pub struct TwoStep {
    pub domain: Quad,
    /// 1/(a : b : c : d).
    inverse: Factor,
}

impl TwoStep {
    /// The step and its codomain's null point, from two points of order 8 above the kernel. 2S + 5M.
    ///
    /// With HS(Tₖ) = (xₖ, yₖ, zₖ, tₖ), we have b/a = y₁/x₁, c/a = z₂/x₂ and d/b = t₂/y₂. So
    ///
    /// ```text
    ///   (a : b : c : d) = (x₁·x₂·y₂ : y₁·x₂·y₂ : x₁·z₂·y₂ : y₁·x₂·t₂)
    /// 1/(a : b : c : d) = (y₁·z₂·t₂ : x₁·z₂·t₂ : y₁·x₂·t₂ : x₁·y₂·z₂)
    /// ```
    pub fn new(q: &Quads, domain: Quad, above: [Quad; 2], divisors: &mut Divisors) -> (Self, Quad) {
        const fn factors([a, b, c, d]: [[i8; 3]; 4]) -> [Sums; 3] {
            [
                Sums::new([[a[0]], [b[0]], [c[0]], [d[0]]]),
                Sums::new([[a[1]], [b[1]], [c[1]], [d[1]]]),
                Sums::new([[a[2]], [b[2]], [c[2]], [d[2]]]),
            ]
        }
        let [first, second] = above.map(|point| squared(q, point));
        let product = |factors: &[Sums; 3]| {
            let [u, v, w] =
                factors.each_ref().map(|choice| q.mixed_sums(first.clone(), &second, choice));
            q.mul(q.mul(u, &v), &w)
        };
        let dual =
            product(const { &factors([[X1, X2, Y2], [Y1, X2, Y2], [X1, Z2, Y2], [Y1, X2, T2]]) });
        let inverse =
            product(const { &factors([[Y1, Z2, T2], [X1, Z2, T2], [Y1, X2, T2], [X1, Y2, Z2]]) });
        divisors.include(q, &dual);
        (Self { domain, inverse: q.prepare(&inverse) }, q.hadamard(dual))
    }

    /// 1S + 1M.
    pub fn map(&self, q: &Quads, x: Quad) -> Quad {
        q.hadamard(q.scale(squared(q, x), &self.inverse))
    }
}

/// The dual of a step, given the inverse of its domain's null point. 1S + 1M.
pub fn map_back(q: &Quads, inverse: &Factor, x: Quad) -> Quad {
    q.scale(squared(q, q.hadamard(x)), inverse)
}
