//! Points over an extension field.
//!
//! Any x belongs to a point of y² = x³ + ax + b or of its quadratic twist. With δ = x³ + ax + b, the
//! curve Y² = X³ + aδ²·X + bδ³ is whichever of the two that is, and has the point (δx, δ²). So no square
//! root is ever taken.

use rug::Integer;

use super::jacobian::{Jacobian, Sum};
use super::straus;
use super::weierstrass::Weierstrass;
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// A finite point, as \[x, y\].
pub type TwistPoint<F> = [Element<F>; 2];

/// A scalar, and P, 3P, 5P, … for its point P. Their number is a power of 2, and may be 1.
pub type Term<'a, F> = (Integer, &'a [TwistPoint<F>]);

/// n·P, with no table.
pub fn times<P>(n: Integer, point: &P) -> (Integer, &[P]) {
    (n, std::slice::from_ref(point))
}

/// x³ + ax + b.
pub fn cubic<F: FixedPrime>(
    field: &Extension<F>,
    [a, b]: &[Element<F>; 2],
    x: &Element<F>,
) -> Element<F> {
    field.add_to(field.mul(&field.add_to(field.sqr(x), a), x), b)
}

/// \[a, b\] in an extension.
pub fn coefficients_in<F: FixedPrime>(
    field: &Extension<F>,
    curve: &Weierstrass<Quadratic<F>>,
) -> [Element<F>; 2] {
    [&curve.a, &curve.b].map(|c| field.embed(c))
}

pub fn too_small() -> Error {
    Error::internal("a kernel point has too small an order")
}

/// The x of n times a point whose order does not divide n, and is above 2 unless n is 1.
pub fn multiple<F: FixedPrime>(
    field: &Extension<F>,
    curve: &Weierstrass<Quadratic<F>>,
    x: &Element<F>,
    n: Integer,
    job: &Job,
) -> Result<Element<F>> {
    if n == 1 {
        return Ok(x.clone());
    }
    let (twist, point) = DeltaTwist::through(field, &coefficients_in(field, curve), x);
    twist.abscissa(field, &[times(n, &point)], job)?.ok_or_else(too_small)
}

/// The twist by δ.
pub struct DeltaTwist<F: FixedPrime> {
    pub delta: Element<F>,
    /// aδ².
    a: Element<F>,
}

impl<F: FixedPrime> DeltaTwist<F> {
    /// The curve itself.
    pub fn trivial(field: &Extension<F>, [a, _]: &[Element<F>; 2]) -> Self {
        Self { delta: field.one(), a: a.clone() }
    }

    /// The twist that has a point above x, and that point, which must not have order 2.
    pub fn through(
        field: &Extension<F>,
        curve: &[Element<F>; 2],
        x: &Element<F>,
    ) -> (Self, TwistPoint<F>) {
        let delta = cubic(field, curve, x);
        let point = [field.mul(&delta, x), field.sqr(&delta)];
        (Self { a: field.mul(&curve[0], &point[1]), delta }, point)
    }

    pub fn over<'a>(&'a self, field: &'a Extension<F>) -> Jacobian<'a, Extension<F>> {
        Jacobian { field, a: &self.a }
    }

    /// Σ nᵢ·Pᵢ.
    fn sum<'a>(
        &'a self,
        field: &'a Extension<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Sum<'a, Extension<F>>> {
        let terms: Vec<_> = terms.iter().map(|(n, table)| (n, *table)).collect();
        let step = |sum, step| job.checkpoint().map(|()| self.over(field).apply(sum, step));
        straus::steps(&terms).into_iter().try_fold(None, step)
    }

    /// Σ nᵢ·Pᵢ, unless that is neutral.
    pub fn combination(
        &self,
        field: &Extension<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Option<TwistPoint<F>>> {
        Ok(self.over(field).normalised(Vec::from_iter(self.sum(field, terms, job)?)).pop())
    }

    /// Whether Σ nᵢ·Pᵢ is neutral.
    pub fn vanishes(&self, field: &Extension<F>, terms: &[Term<F>], job: &Job) -> Result<bool> {
        Ok(self.sum(field, terms, job)?.is_none())
    }

    /// The x of Σ nᵢ·Pᵢ on the curve that was twisted, unless that is neutral.
    pub fn abscissa(
        &self,
        field: &Extension<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Option<Element<F>>> {
        Ok(self.sum(field, terms, job)?.map(|sum| (sum.x / sum.z.sqr().times(&self.delta)).elem))
    }
}
