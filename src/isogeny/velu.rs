//! The piece that Vélu's formulas give, and when they are the best route.

use rug::Integer;

use super::kani::Room;
use super::piece::{Direction, Formula};
use crate::arith::field::FixedPrime;
use crate::arith::integer::{Factors, log2, product_of, smooth_part};
use crate::curve::Point;
use crate::curve::chart::Chart;
use crate::curve::point::CurvePoint;
use crate::curve::twists::is_rational;
use crate::curve::walk::{KernelPoint, Walk};
use crate::error::Result;
use crate::params::{MAX_WALK_PRIME, PASS_PRODUCTS_PER_BIT};
use crate::runtime::cost::{Cost, quadratic_product_seconds};
use crate::runtime::job::Job;

/// Where dimension 2 has room, a walk is faster only while its primes add up to less than this share of the bits of p.
const WALK_SHARE: f64 = 0.25;

/// A point, and the factors of its order.
pub type Cyclic = (Point, Factors);

/// Whether a walk is the best route for a degree with these factors.
pub fn is_best(p: &Integer, factors: &[(u32, u32)]) -> bool {
    let length: f64 = factors.iter().map(|&(ell, e)| f64::from(ell) * f64::from(e)).sum();
    let is_short = length <= WALK_SHARE * f64::from(p.significant_bits());
    factors.iter().all(|&(ell, _)| ell <= MAX_WALK_PRIME) && (is_short || Room::of(p).is_none())
}

/// The factors of n, if they are small and the n-torsion has its x in F_{p²}.
pub fn rational_factors(p: &Integer, n: &Integer, job: &Job) -> Result<Option<Factors>> {
    if !is_rational(p, n) {
        return Ok(None);
    }
    Ok(Some(smooth_part(n, MAX_WALK_PRIME, job)?).filter(|factors| product_of(factors) == *n))
}

/// The most steps of a prime degree whose kernel has its x in F_{p²}.
pub fn rational_exponent(p: &Integer, ell: u32) -> u32 {
    let exponent = |n: Integer| n.remove_factor(&ell.into()).1;
    exponent(p.clone() + 1).max(exponent(p.clone() - 1))
}

/// The walk whose kernel these points generate, with the least primes first.
pub fn walk<F: FixedPrime>(domain: &Chart<F>, kernel: &[Cyclic], job: &Job) -> Result<Walk<F>> {
    let mut points = Vec::new();
    for (point, factors) in kernel {
        points.extend(KernelPoint::split(&domain.curve, domain.read(point)?.abscissa(), factors));
    }
    points.sort_by_key(|point| point.ell);
    // A multiple at each level of the walk's tree.
    let bits: f64 = kernel.iter().map(|(_, factors)| log2(&product_of(factors))).sum();
    let products = PASS_PRODUCTS_PER_BIT * bits * (bits + 1.0).log2();
    let cost = Cost::seconds(products * quadratic_product_seconds(domain.curve.field.base.prime()));
    job.admit(cost, || "the walk along this kernel".into())?;
    Walk::new(&domain.curve, &points, job)
}

/// A walk, times an integer. With neither, it only changes the equation.
pub struct Velu<F: FixedPrime> {
    pub walk: Walk<F>,
    pub multiple: Integer,
}

impl<F: FixedPrime> Formula<F> for Velu<F> {
    fn images(
        &self,
        direction: Direction,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>> {
        let mut points = points.to_vec();
        let curve = match direction {
            Direction::Forward => self.walk.push(&mut points, job).map(|()| &self.walk.codomain)?,
            Direction::Dual => self.walk.pull(&mut points, job).map(|()| &self.walk.domain)?,
        };
        if self.multiple == 1 {
            return Ok(points);
        }
        // p² − 1 kills the points of both twists.
        let multiple = &self.multiple % (curve.field.base.prime().clone().square() - 1u32);
        job.map(&points, |point| Ok(point.times(&multiple, curve)))
    }

    fn seconds_per_point(&self) -> f64 {
        let p = self.walk.domain.field.base.prime();
        let bits = self.multiple.significant_bits().min(2 * p.significant_bits());
        let products = PASS_PRODUCTS_PER_BIT * f64::from(bits) + self.walk.products_per_point();
        products * quadratic_product_seconds(p)
    }
}
