//! A (2,2)-step, whose kernel is the two points that change signs of the null point.
//!
//! With (a : b : c : d) for H of the codomain's null point, the map is P ↦ H(HS(P)/(a : b : c : d)). Its dual is
//! Q ↦ HS(H(Q))/0 for the domain's null point 0, so that the two make up a doubling.

use super::surface::{Divisors, squared};
use crate::arith::quad::{Factor, Quad, Quads, Sums};

// The coordinates of HS(T₁) and of HS(T₂).
const X: i8 = 1;
const Y: i8 = 2;
const Z: i8 = 3;
const T: i8 = 4;

pub struct TwoStep {
    pub domain: Quad,
    /// 1/(a : b : c : d).
    inverse: Factor,
}

impl TwoStep {
    /// The step and its codomain's null point, from two points of order 8 above the kernel. 2S + 4M.
    ///
    /// With HS(Tₖ) = (xₖ, yₖ, zₖ, tₖ), we have b/a = y₁/x₁, c/a = z₂/x₂ and d/b = t₂/y₂. So
    ///
    /// ```text
    ///   (a : b : c : d) = (x₁·x₂·y₂ : y₁·x₂·y₂ : x₁·z₂·y₂ : y₁·x₂·t₂)
    /// 1/(a : b : c : d) = (y₁·z₂·t₂ : x₁·z₂·t₂ : y₁·x₂·t₂ : x₁·y₂·z₂)
    /// ```
    pub fn new(q: &Quads, domain: Quad, above: [Quad; 2], divisors: &mut Divisors) -> (Self, Quad) {
        let [first, second] = above.map(|point| squared(q, point));
        let xzxz = q.sums(second.clone(), const { &Sums::new([[X], [Z], [X], [Z]]) });
        let pairs = q.scale(xzxz, &q.lend(&second, [Y, Y, T, T]));
        let [xy, zy, xt, zt] = [1, 2, 3, 4];
        let xyxy = q.sums(first, const { &Sums::new([[X], [Y], [X], [Y]]) });
        let inverse = q.scale(q.swap(xyxy.clone(), 1), &q.lend(&pairs, [zt, zt, xt, zy]));
        let dual = q.scale(xyxy, &q.lend(&pairs, [xy, xy, zy, xt]));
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
