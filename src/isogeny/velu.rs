//! The piece that Vélu's formulas give, and when they are the best route.

use rug::Integer;

use super::kani::Room;
use super::piece::{Direction, Formula};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::integer::{Factors, log2, product_of, smooth_part};
use crate::curve::point::CurvePoint;
use crate::curve::walk::{KernelPoint, Walk};
use crate::curve::weierstrass::Weierstrass;
use crate::error::Result;
use crate::params::{MAX_WALK_PRIME, PASS_PRODUCTS_PER_BIT};
use crate::runtime::cost::{Cost, quadratic_product_seconds};
use crate::runtime::job::Job;

/// Where dimension 2 has room, a walk is faster only while its primes add up to less than this share of the bits of p.
const WALK_SHARE: f64 = 0.25;

/// Whether a walk is the best route for a degree with these factors.
pub fn is_best(p: &Integer, factors: &[(u32, u32)]) -> bool {
    let length: f64 = factors.iter().map(|&(ell, e)| f64::from(ell) * f64::from(e)).sum();
    let is_short = length <= WALK_SHARE * f64::from(p.significant_bits());
    factors.iter().all(|&(ell, _)| ell <= MAX_WALK_PRIME) && (is_short || Room::of(p).is_none())
}

/// The factors of n, if they are small and each divides p + 1 or p − 1. The n-torsion then has its x in F_{p²}.
pub fn rational_factors(p: &Integer, n: &Integer, job: &Job) -> Result<Option<Factors>> {
    if !(p.clone() + 1u32).lcm(&(p.clone() - 1u32)).is_divisible(n) {
        return Ok(None);
    }
    Ok(Some(smooth_part(n, MAX_WALK_PRIME, job)?).filter(|factors| product_of(factors) == *n))
}

/// A walk, times an integer. With neither, it only changes the equation.
pub struct Velu<F: FixedPrime> {
    domain: Weierstrass<Quadratic<F>>,
    multiple: Integer,
    pub walk: Walk<F>,
}

impl<F: FixedPrime> Velu<F> {
    pub fn new(
        domain: &Weierstrass<Quadratic<F>>,
        multiple: &Integer,
        kernel: &[KernelPoint<F>],
        job: &Job,
    ) -> Result<Self> {
        let p = domain.field.base.prime();
        // A multiple at each level of the walk's tree.
        let bits: f64 = kernel.iter().map(|x| log2(&product_of(&[(x.ell, x.exponent)]))).sum();
        let products = PASS_PRODUCTS_PER_BIT * bits * (bits + 1.0).log2();
        let cost = Cost::seconds(products * quadratic_product_seconds(p));
        job.admit(cost, || "the walk along this kernel".into())?;
        // p² − 1 kills the points of both twists.
        let multiple = multiple % (p.clone().square() - 1u32);
        Ok(Self { domain: domain.clone(), multiple, walk: Walk::new(domain, kernel, job)? })
    }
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
            Direction::Dual => self.walk.pull(&mut points, job).map(|()| &self.domain)?,
        };
        if self.multiple == 1 {
            return Ok(points);
        }
        job.map(&points, |point| Ok(point.times(&self.multiple, curve)))
    }

    fn seconds_per_point(&self) -> f64 {
        let multiple = PASS_PRODUCTS_PER_BIT * f64::from(self.multiple.significant_bits());
        let each = quadratic_product_seconds(self.domain.field.base.prime());
        (multiple + self.walk.products_per_point()) * each
    }
}
