//! A (3,3)-step.
//!
//! It commutes with the translations by 2-torsion, so its coordinate 0 is the cubic
//! x₀·(a₀x₀² + a₁x₁² + a₂x₂² + a₃x₃²) + a₄·x₁x₂x₃, and coordinate k has each index xor k.

use super::basis::solve;
use super::surface::{Divisors, Surface, squared};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::quad::{Factor, Quad, Quads};
use crate::error::{Error, Result};

pub struct ThreeStep {
    /// H(a₀, a₁, a₂, a₃), and 4a₄ in each coordinate.
    coefficients: [Factor; 2],
}

/// The five cubics that the a's multiply. 1S + 6M.
fn cubics(q: &Quads, x: &Quad) -> [Quad; 5] {
    let squares = q.sqr(x.clone());
    let factor = q.prepare(x);
    std::array::from_fn(|n| match n {
        4 => q.others(x.clone()),
        _ => q.scale(q.swap(squares.clone(), n), &factor),
    })
}

/// Four linear equations in the a's for each point of the kernel, as five columns.
///
/// Doubling has degree 4 and takes a kernel point T to μ·T, where it takes 0 to 0. Scaled so that μ = 1, T
/// is exactly of order 3, and the step φ of degree 3 takes it exactly to φ(0). So φ(T) = μ·φ(0).
fn equations(q: &Quads, surface: &Surface, kernel: &[Quad; 2]) -> [[Quad; 5]; 2] {
    let null = &surface.null;
    let double_null = surface.double(q, null.clone());
    let at_null = cubics(q, null);
    kernel.each_ref().map(|point| {
        let left = q.prepare(&q.mul(point.clone(), &double_null));
        let right = q.prepare(&q.mul(surface.double(q, point.clone()), null));
        let mut at_null = at_null.iter().map(|cubic| q.scale(cubic.clone(), &right));
        cubics(q, point)
            .map(|cubic| q.sub(q.scale(cubic, &left), &at_null.next().expect("there are five")))
    })
}

impl ThreeStep {
    /// The step whose kernel two points of order 3 generate, unless they leave the a's open, as on a product.
    ///
    /// There are more equations than it takes. If the last one fails, the points are no kernel. That is an error,
    /// unless a division by zero has spoilt them.
    pub fn new<F: FixedPrime>(
        q: &Quads,
        f: &Quadratic<F>,
        surface: &Surface,
        kernel: &[Quad; 2],
        divisors: &Divisors,
    ) -> Result<Option<Self>> {
        let rows = equations(q, surface, kernel).into_iter().flat_map(|columns| {
            let columns = columns.map(|column| q.store(&f.base, &column));
            (0..4).map(move |k| columns.each_ref().map(|column| column[k]))
        });
        let rows: Vec<_> = rows.collect();
        let Some([a0, a1, a2, a3, a4]) = solve(f, rows.iter().copied()) else { return Ok(None) };
        if !f.is_zero(&f.cross(&rows[rows.len() - 1], &[a4, a3, a2, a1, a0])) {
            return match divisors.are_nonzero(q, &f.base) {
                true => Err(Error::internal("a step of a chain of surfaces has no kernel")),
                false => Ok(None),
            };
        }
        let coefficients = [
            q.hadamard(q.load::<F>(&[a0, a1, a2, a3])),
            q.load::<F>(&[f.double(&f.double(&a4)); 4]),
        ];
        Ok(Some(Self { coefficients: coefficients.map(|x| q.prepare(&x)) }))
    }

    /// The sum of squares is a convolution, which H turns into a product. 1S + 5M.
    pub fn map(&self, q: &Quads, x: Quad) -> Quad {
        let convolution = q.hadamard(q.scale(squared(q, x.clone()), &self.coefficients[0]));
        q.add(q.mul(convolution, &x), &q.scale(q.others(x), &self.coefficients[1]))
    }
}
