//! The way to an order that is too close to a CM curve for any chain: to a neighbour, and back by Vélu.
//!
//! For a random cyclic K of norm n | p + 1, the right order of I·K is n steps from that curve, and its first minimum
//! is about n² times as large. A bridge to it for β, and then the isogeny of K̄, is the isogeny of β as an element
//! of I. Its degree has the factor n, so it takes two of them to make a bridge ([`super::sum`]).

use rug::Integer;

use super::room::Length;
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::integer::{Factors, product_of};
use crate::curve::twists::{Group, Twist};
use crate::curve::walk::{RationalKernel, Walk, scale_each};
use crate::curve::weierstrass::{Abscissa, Weierstrass};
use crate::error::{Error, Result};
use crate::isogeny::bridge::{Bridge, XMap};
use crate::isogeny::kernel::kernel_points;
use crate::isogeny::start::action::E0;
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::Ideal;
use crate::runtime::cost::quadratic_product_seconds;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

struct Detour<F: FixedPrime> {
    start: Group<F>,
    to_neighbour: Bridge<F>,
    back: Walk<F>,
    reached: Weierstrass<Quadratic<F>>,
    /// Those of n.
    factors: Factors,
    forth: Lazy<Walk<F>>,
}

/// The isogeny for the neighbour's β in `ideal`, where `aside` is K and has this length.
pub fn through<F: FixedPrime>(
    e0: &E0<F>,
    ideal: &Ideal,
    (aside, length): (&Ideal, Length),
    to_neighbour: Bridge<F>,
    job: &Job,
) -> Result<Bridge<F>> {
    let factors: Vec<_> = length.factors().into_iter().filter(|factor| factor.1 > 0).collect();
    let kernel = kernel_points(e0, &to_neighbour, &aside.conjugate(), &factors, job)?;
    let (back, reached) = Walk::rational(&to_neighbour.codomain, kernel, job)?;
    let beta = to_neighbour.beta.clone();
    let detour = Detour {
        start: e0.twists.group(Twist::Trivial).clone(),
        to_neighbour,
        back,
        reached: reached.clone(),
        factors,
        forth: Lazy::default(),
    };
    Bridge::new(ideal, beta, Some(Box::new(detour)), &reached)
}

impl<F: FixedPrime> Detour<F> {
    /// The dual of the way back, up to a scaling by n². Its kernel is the image of the n-torsion.
    fn forth(&self, job: &Job) -> Result<Walk<F>> {
        let generator = |&(ell, exponent): &(u32, u32)| {
            let order = product_of(&[(ell, exponent)]);
            for point in self.start.points().take(MAX_TORSION_ATTEMPTS) {
                let mut x = [self.start.abscissa(
                    self.start.curve.mul(&(self.start.exponent.clone() / &order), point),
                )];
                self.push(&mut x, job)?;
                if self.reached.mul_abscissa(&(order.clone() / ell), x[0]).is_some() {
                    return Ok(RationalKernel { ell, exponent, x: x[0] });
                }
            }
            Err(Error::internal("a cyclic isogeny has no dual"))
        };
        Ok(Walk::rational(&self.reached, job.map(&self.factors, generator)?, job)?.0)
    }
}

impl<F: FixedPrime> XMap<F> for Detour<F> {
    fn push(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        self.to_neighbour.push_xs(xs, job)?;
        self.back.map(xs, job)
    }

    fn pull(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        let (f, square): (_, Integer) = (&*self.reached.field, product_of(&self.factors).square());
        self.forth.get(|| self.forth(job))?.map(xs, job)?;
        scale_each(f, xs, &f.inv(&f.embed(f.base.reduce(&square))));
        self.to_neighbour.pull_xs(xs, job)
    }

    fn seconds_per_point(&self, p: &Integer) -> f64 {
        self.to_neighbour.seconds_per_point(p)
            + self.back.products_per_point() * quadratic_product_seconds(p)
    }
}
