//! A (3,3)-step.
//!
//! It commutes with the translations by 2-torsion, so its coordinate 0 is the cubic
//! x₀·(a₀x₀² + a₁x₁² + a₂x₂² + a₃x₃²) + a₄·x₁x₂x₃, and coordinate k has each index xor k.
//!
//! Of these cubics, those that translation by one point T of order 3 fixes form a plane. The step is the line in which
//! the planes of two points of its kernel meet.

use super::basis::{Vector, hadamard};
use super::surface::{Divisors, Surface, squared};
use crate::arith::field::{Field, Fixed, FixedPrime, Quadratic, Value};
use crate::arith::quad::{Factor, Quad, Quads};
use crate::error::{Error, Result};

/// The orders of the coordinates that keep the shape of the cubic, and put each of the others beside the first.
const ROTATIONS: [[usize; 4]; 3] = [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];

pub struct ThreeStep {
    /// H(a₀, a₁, a₂, a₃), and 4a₄ in each coordinate.
    coefficients: [Factor; 2],
}

/// (a₀, a₁, a₂, a₃, a₄).
type Cubic<'a, K> = [Value<'a, K>; 5];

/// For each point T, two cubics of its plane, times one factor.
///
/// Whatever is symmetric in x, y = x + T and z = x − T lies in it. Let P± = x₀x₁ ± x₂x₃. By Riemann's relations,
///
/// ```text
///       yₖzₖ = Σ dₙ·x²_(k xor n)                   for d = H(HS(T)/HS(0))/4
/// y₀z₁ + y₁z₀ = (ρ₊ + ρ₋)·x₀x₁ + (ρ₊ − ρ₋)·x₂x₃    for ρ± = P±(T)/P±(0)
/// ```
///
/// The two are x₀y₀z₀ and x₀y₁z₁ + x₁·(y₀z₁ + y₁z₀).
fn planes<'a, K: Fixed>(
    f: &'a K,
    null: Vector<K>,
    points: [Vector<K>; 2],
) -> [[Cubic<'a, K>; 2]; 2] {
    let quadrics = |x: Vector<K>| {
        let [x0, x1, x2, x3] = f.values(x);
        let [first, second] = [x0 * x1, x2 * x3];
        (f.values(hadamard(f, &x.map(|c| f.sqr(&c)))), [first + second, first - second])
    };
    // The factor is the product of all denominators.
    let ([a, b, c, d], [plus, minus]) = quadrics(null);
    let [ab, cd, both] = [a * b, c * d, plus * minus];
    let [without_ab, without_cd, without_both] = [cd * both, ab * both, 4 * (ab * cd)];
    let over_squares = [b * without_ab, a * without_ab, d * without_cd, c * without_cd];
    let over_products = [minus * without_both, plus * without_both];
    points.map(|point| {
        let (squares, products) = quadrics(point);
        let ratios = [0, 1, 2, 3].map(|k| (squares[k] * over_squares[k]).elem);
        let [d0, d1, d2, d3] = f.values(hadamard(f, &ratios));
        let [plus, minus] = [0, 1].map(|k| products[k] * over_products[k]);
        [[d0, d1, d2, d3, f.value(f.zero())], [d1, d0 + plus + minus, d3, d2, plus - minus]]
    })
}

/// The cubic of each plane for which both have the same a₂, a₃ and a₄. They are zero if that leaves them open.
///
/// With σ = d₂ + d₃, δ = d₂ − d₃ and γ = ρ₊ − ρ₋, λ times the first cubic plus μ times the second has a₂ + a₃ = (λ + μ)·σ,
/// a₂ − a₃ = (λ − μ)·δ and a₄ = μ·γ. By Cramer's rule, λ + μ = σ′·(δ′γ − γ′δ) and λ − μ = δ′·(σ′γ − γ′σ).
fn meeting<'a, K: Fixed>(planes: [[Cubic<'a, K>; 2]; 2]) -> [[K::Elem; 5]; 2] {
    let [[sigma, delta, gamma], [other_sigma, other_delta, other_gamma]] =
        planes.map(|[[_, _, d2, d3, _], [.., gamma]]| [d2 + d3, d2 - d3, gamma]);
    let r = other_delta * gamma - other_gamma * delta;
    let s = other_sigma * gamma - other_gamma * sigma;
    let cubic =
        |[first, second]: [Cubic<'a, K>; 2], sum: Value<'a, K>, difference: Value<'a, K>| {
            let [lambda, mu] = [sum + difference, sum - difference];
            std::array::from_fn(|n| (lambda * first[n] + mu * second[n]).elem)
        };
    [cubic(planes[0], other_sigma * r, other_delta * s), cubic(planes[1], sigma * r, delta * s)]
}

impl ThreeStep {
    /// The step whose kernel two points of order 3 generate, unless they leave the a's open.
    ///
    /// If the two cubics differ in a₀ or a₁, the points are no kernel. That is an error, unless a division by zero has
    /// spoilt them.
    pub fn new<F: FixedPrime>(
        q: &Quads,
        f: &Quadratic<F>,
        surface: &Surface,
        kernel: &[Quad; 2],
        divisors: &Divisors,
    ) -> Result<Option<Self>> {
        let points = [&surface.null, &kernel[0], &kernel[1]].map(|x| q.store(&f.base, x));
        for rotation in ROTATIONS {
            let [null, first, second] = points.map(|x| rotation.map(|k| x[k]));
            let [cubic, same] = meeting(planes(f, null, [first, second]));
            if cubic != same {
                return match divisors.are_nonzero(q, &f.base) {
                    true => Err(Error::internal("a step of a chain of surfaces has no kernel")),
                    false => Ok(None),
                };
            } else if cubic != [f.zero(); 5] {
                let mut a = [f.zero(); 4];
                rotation.into_iter().zip(cubic).for_each(|(k, c)| a[k] = c);
                let coefficients = [hadamard(f, &a), [f.double(&f.double(&cubic[4])); 4]];
                return Ok(Some(Self {
                    coefficients: coefficients.map(|x| q.prepare(&q.load::<F>(&x))),
                }));
            }
        }
        Ok(None)
    }

    /// The sum of squares is a convolution, which H turns into a product. 1S + 5M.
    pub fn map(&self, q: &Quads, x: Quad) -> Quad {
        let convolution = q.hadamard(q.scale(squared(q, x.clone()), &self.coefficients[0]));
        q.add(q.mul(convolution, &x), &q.scale(q.others(x), &self.coefficients[1]))
    }
}
