//! The way to an order that is too close to a CM curve for any chain: to a neighbour, and back by Vélu.
//!
//! For a random cyclic K of norm n | p + 1, the right order of I·K is n steps from that curve, and its first minimum
//! is about n² times as large. A bridge to it for β, and then the isogeny of K̄, is the isogeny of β as an element
//! of I. Its degree has the factor n, so it takes two of them to make a bridge ([`super::sum`]).

use rug::Integer;

use super::room::Length;
use crate::arith::field::{FixedPrime, Quadratic};
use crate::curve::point::CurvePoint;
use crate::curve::walk::{KernelPoint, Walk};
use crate::curve::weierstrass::Abscissa;
use crate::error::Result;
use crate::isogeny::bridge::{Bridge, XMap};
use crate::isogeny::piece::Formula;
use crate::isogeny::start::action::E0;
use crate::quaternion::Ideal;
use crate::runtime::cost::quadratic_product_seconds;
use crate::runtime::job::Job;

struct Detour<F: FixedPrime> {
    to_neighbour: Bridge<F>,
    back: Walk<F>,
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
    let beta = to_neighbour.beta.clone();
    let generator = ideal.algebra().conjugated(&aside.conjugate().generator(&factors), &beta);
    let mut x = [e0.kernel(&generator, factors.clone(), job)?.abscissa()];
    to_neighbour.push_xs(&mut x, job)?;
    let kernel = KernelPoint::split(&to_neighbour.codomain, x[0], &factors);
    let back = Walk::new(&to_neighbour.codomain, &kernel, job)?;
    let reached = back.codomain.clone();
    Bridge::new(&e0.start, ideal, beta, Some(Box::new(Detour { to_neighbour, back })), &reached)
}

/// Applies a map of points to their x.
fn on_xs<F: FixedPrime>(
    xs: &mut [Abscissa<Quadratic<F>>],
    map: impl FnOnce(&mut [CurvePoint<F>]) -> Result<()>,
) -> Result<()> {
    let mut points: Vec<_> = xs.iter().copied().map(CurvePoint::above).collect();
    map(&mut points)?;
    xs.iter_mut().zip(points).for_each(|(x, point)| *x = point.abscissa());
    Ok(())
}

impl<F: FixedPrime> XMap<F> for Detour<F> {
    fn push(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        self.to_neighbour.push_xs(xs, job)?;
        on_xs(xs, |points| self.back.push(points, job))
    }

    fn pull(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        on_xs(xs, |points| self.back.pull(points, job))?;
        self.to_neighbour.pull_xs(xs, job)
    }

    fn seconds_per_point(&self, p: &Integer) -> f64 {
        self.to_neighbour.seconds_per_point()
            + self.back.products_per_point() * quadratic_product_seconds(p)
    }
}
