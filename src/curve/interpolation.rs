//! The kernel polynomial ψ of an isogeny of odd prime degree ℓ, from the images of 2ℓ values of x.
//!
//! The map is N/ψ² for an N of degree ℓ. With wₙ = 1/∏(xₙ − xₘ), the sum of the wₙ·g(xₙ) vanishes for every polynomial g of
//! degree below 2ℓ − 1. Take g = Xᵗ·N: the sums sₖ = Σ wₙ·xₙᵏ·N(xₙ)/ψ(xₙ)² obey the linear recurrence of ψ² as far as
//! k = 2ℓ − 3, and that is enough to find it.

use crate::arith::field::Field;
use crate::arith::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// The weights, the sums and the recurrence each take about (2ℓ)² products.
pub fn products(ell: u32) -> f64 {
    3.0 * (2.0 * f64::from(ell)).powi(2)
}

/// For distinct x, each with its image.
pub fn kernel_polynomial<K: Field>(f: &K, values: &[[K::Elem; 2]], job: &Job) -> Result<Poly<K>> {
    let mut terms = job.map(values, |[x, _]| {
        let others = values.iter().filter(|[other, _]| other != x);
        Ok(others.fold(f.one(), |product, [other, _]| f.mul(&product, &f.sub(x, other))))
    })?;
    f.invert_each(&mut terms);
    terms.iter_mut().zip(values).for_each(|(term, [_, image])| *term = f.mul(term, image));
    let mut sums = Vec::new();
    for _ in 0..values.len() - 2 {
        job.checkpoint()?;
        sums.push(terms.iter().fold(f.zero(), |sum, term| f.add(&sum, term)));
        terms.iter_mut().zip(values).for_each(|(term, [x, _])| *term = f.mul(term, x));
    }
    let square = PolyRing(f).shortest_recurrence(&sums);
    let psi = PolyRing(f).root(&square, 2).filter(|_| square.len() == values.len() / 2);
    psi.ok_or_else(|| Error::internal("an isogeny's denominator is no square of its degree"))
}
