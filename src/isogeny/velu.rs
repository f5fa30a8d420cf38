//! The piece that Vélu's formulas give, and when they are the best route.

use rug::Integer;

use super::kani::Room;
use super::piece::{Direction, Formula, TEST_POINTS};
use crate::arith::field::{Field, FixedPrime};
use crate::arith::integer::{Factors, log2, product_of, smooth_part};
use crate::curve::chart::Chart;
use crate::curve::path::PRODUCTS_PER_POINT;
use crate::curve::point::CurvePoint;
use crate::curve::twists::{Group, is_rational};
use crate::curve::walk::{KernelPoint, Walk};
use crate::curve::weierstrass::Weierstrass;
use crate::curve::{Model, Point};
use crate::error::Result;
use crate::params::{MAX_WALK_PRIME, PASS_PRODUCTS_PER_BIT};
use crate::runtime::cost::{Cost, quadratic_product_seconds};
use crate::runtime::job::Job;

/// A walk's length is the sum of its primes. Up to this share of the bits of p, it takes less time than dimension 2 does for
/// an ideal, and less than that route does for a kernel, whose ideal it must first find.
const IDEAL_SHARE: f64 = 0.25;
const KERNEL_SHARE: f64 = 4.0;

/// A point, and the factors of its order.
pub type Cyclic = (Point, Factors);

fn length_per_bit(p: &Integer, factors: &[(u32, u32)]) -> f64 {
    let length: f64 = factors.iter().map(|&(ell, e)| f64::from(ell) * f64::from(e)).sum();
    length / f64::from(p.significant_bits())
}

/// Whether an ideal whose norm has these factors is walked in less time than any route takes.
pub fn is_short(p: &Integer, factors: &[(u32, u32)]) -> bool {
    length_per_bit(p, factors) <= IDEAL_SHARE
}

/// Whether a walk is the best route for such an ideal.
pub fn suits_ideal(p: &Integer, factors: &[(u32, u32)]) -> bool {
    is_short(p, factors) || Room::of(p).is_none()
}

/// The same for points whose orders have these factors.
pub fn suits_kernel(p: &Integer, factors: &[(u32, u32)]) -> bool {
    let is_quick = length_per_bit(p, factors) <= KERNEL_SHARE || Room::of(p).is_none();
    is_quick && factors.iter().all(|&(ell, _)| ell <= MAX_WALK_PRIME)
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
    // A multiple at each level of the walk's tree, and half of each step's kernel.
    let bits: f64 = kernel.iter().map(|(_, factors)| log2(&product_of(factors))).sum();
    let halves: f64 = points.iter().map(|x| f64::from(x.ell / 2) * f64::from(x.exponent)).sum();
    let products = PASS_PRODUCTS_PER_BIT * bits * (bits + 1.0).log2() + PRODUCTS_PER_POINT * halves;
    let cost = Cost::seconds(products * quadratic_product_seconds(domain.curve.field.base.prime()));
    job.admit(cost, || "the walk along this kernel".into())?;
    Walk::new(&domain.curve, &points, job)
}

/// The chart of a walk's codomain on the library's equation. Its sign gives the lesser y on the library's short equation
/// to the first random point whose image has an order above 2.
pub fn landing<F: FixedPrime>(walk: &Walk<F>, model: Model, job: &Job) -> Result<Chart<F>> {
    let f = &walk.domain.field;
    let own = Chart::new(&Weierstrass::of_j(f, &walk.codomain.j_invariant()), model, None)?;
    let chart = Chart::of_equation(&walk.codomain, &own.equation)?;
    for point in Group::of_curve(walk.domain.clone()).points().take(TEST_POINTS) {
        let mut image = [CurvePoint::Whole(point)];
        walk.push(&mut image, job)?;
        if let Some([_, y]) =
            own.read(&chart.write(&image[0]))?.whole().filter(|[_, y]| !f.is_zero(y))
        {
            let mut turned = chart.turned();
            return Ok(turned.swap_remove(if y == f.lesser_sign(&y) {
                0
            } else {
                turned.len() / 2
            }));
        }
    }
    Ok(chart)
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
